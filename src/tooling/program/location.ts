import type ts from 'typescript';
import type { Reason } from '../reason';

export interface Location {
  /** Relative to the planned folder. */
  readonly file: string;
  readonly line: number;
}

export const at = ({ file, line }: Location): string => `${file}:${line}`;

export const compareLocations = (a: Location, b: Location): number =>
  a.file.localeCompare(b.file) || a.line - b.line;

/** A place that could not be read or followed. */
export interface Gap {
  readonly node: ts.Node;
  readonly reason: Reason;
}

export function locateIn(node: ts.Node, relative: (path: string) => string): Location {
  const file = node.getSourceFile();
  return {
    file: relative(file.fileName),
    line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1,
  };
}
