import type { Tree } from '@angular-devkit/schematics';
import { groupBy } from '../collections';
import { applyEdits, type Edit, readText } from '../edits';
import type { Account } from '../report/summary';

/** Applies the edits, and moves each note to the line that its place has afterwards. */
export async function applyAndFollow(
  tree: Tree,
  edits: readonly Edit[],
  account: Account,
): Promise<Account> {
  if (!edits.length) return account;
  const files = new Set(account.map(({ place }) => place.file));
  const before = new Map([...files].map((file) => [file, readText(tree, `/${file}`)]));
  await applyEdits(tree, edits);

  const followers = new Map(
    [...before].map(([file, text]) => [file, followLines(text, readText(tree, `/${file}`))]),
  );
  return account.flatMap((note) => {
    const { file, line } = note.place;
    // What was rewritten still counts when its file is gone.
    if (!tree.exists(`/${file}`)) return note.kind === 'rewritten' ? note : [];
    return { ...note, place: { file, line: followers.get(file)?.(line) ?? line } };
  });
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
