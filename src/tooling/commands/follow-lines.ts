import { groupBy, memoize } from '../collections';
import { type Changes, type FileSystem, readText } from '../program/file-system';
import type { Location } from '../program/location';
import { decode } from '../program/text-file';
import type { Summary } from '../report/summary';

/** Moves each place of the summary to the line that it has after the changes. */
export function followChanges(summary: Summary, before: FileSystem, changes: Changes): Summary {
  const followerOf = memoize((file: string) => {
    const content = changes.get(`/${file}`);
    return content && followLines(readText(before, `/${file}`), decode(content).text);
  });
  const follow = ({ file, line }: Location): Location => ({
    file,
    line: followerOf(file)?.(line) ?? line,
  });
  const isGone = ({ file }: Location): boolean =>
    changes.has(`/${file}`) && !changes.get(`/${file}`);

  // What was rewritten or deleted still counts when its file is gone.
  return summary
    .filter(({ place, reason }) => !reason || !isGone(place))
    .map(({ place, reason, ...entry }) => ({
      ...entry,
      place: follow(place),
      reason: reason && { ...reason, cause: reason.cause && follow(reason.cause) },
    }));
}

/** Lines that both texts have once are anchors. Another line is looked for between its two anchors. */
export function followLines(before: string, after: string): (line: number) => number {
  if (before === after) return (line) => line;
  const [oldLines, newLines] = [before, after].map((text) =>
    text.split('\n').map((line) => line.trim()),
  );
  const [oldPlaces, newPlaces] = [oldLines, newLines].map((lines) =>
    groupBy(lines.keys(), (i) => [lines[i]]),
  );
  const anchors = oldLines.flatMap((text, from) => {
    const [to, other] = newPlaces.get(text) ?? [];
    return to !== undefined && other === undefined && oldPlaces.get(text)?.length === 1
      ? { from, to }
      : [];
  });

  return (line) => {
    const index = line - 1;
    const above = anchors.filter(({ from }) => from <= index).at(-1) ?? { from: -1, to: -1 };
    if (above.from === index) return above.to + 1;

    const below =
      anchors.find(({ from, to }) => from > index && to > above.to)?.to ?? newLines.length;
    const rank = oldLines
      .slice(above.from + 1, index)
      .filter((text) => text === oldLines[index]).length;
    const same = newPlaces.get(oldLines[index])?.filter((to) => to > above.to && to < below)[rank];
    return (same ?? Math.max(0, Math.min(above.to + index - above.from, below - 1))) + 1;
  };
}
