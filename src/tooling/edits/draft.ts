export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Splice extends Range {
  readonly text: string;
}

/** The text of a file on its way to being written, and which parts of it are new. */
export interface Draft {
  readonly path: string;
  readonly text: string;
  readonly written: readonly Range[];
}

/** Equal splices count once, and insertions at one place keep their order. Overlaps throw. */
export function splice(draft: Draft, splices: readonly Splice[]): Draft {
  const distinct = new Map(splices.map((one) => [`${one.start} ${one.end} ${one.text}`, one]));
  const sorted = [...distinct.values()]
    .filter(({ start, end, text }) => text || end > start)
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const written: Range[] = [];
  let text = '';
  let position = 0;

  function keepUpTo(end: number): void {
    const shift = text.length - position;
    for (const range of draft.written) {
      const [from, to] = [Math.max(range.start, position), Math.min(range.end, end)];
      if (from < to) markWritten(from + shift, to + shift);
    }
    text += draft.text.slice(position, end);
  }

  function markWritten(start: number, end: number): void {
    const joined = written.at(-1)?.end === start ? written.pop() : undefined;
    written.push({ start: joined?.start ?? start, end });
  }

  for (const next of sorted) {
    if (next.start < position) {
      const line = draft.text.slice(0, next.start).split('\n').length;
      throw new Error(`Two edits overlap at ${draft.path}:${line}. Please report this as a bug.`);
    }
    keepUpTo(next.start);
    if (next.text) markWritten(text.length, text.length + next.text.length);
    text += next.text;
    position = next.end;
  }
  keepUpTo(draft.text.length);
  return { path: draft.path, text, written };
}

export function isWritten({ written }: Draft, start: number, end = start + 1): boolean {
  return written.some((range) => range.start <= start && end <= range.end);
}

export const lineStartOf = (text: string, position: number): number =>
  position && text.lastIndexOf('\n', position - 1) + 1;

/** The indentation of the line that holds `position`. */
export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartOf(text, position), position + 200))?.[0] ?? '';
}

export function startsLine(text: string, position: number): boolean {
  return !text.slice(lineStartOf(text, position), position).trim();
}
