export interface Location {
  /** Relative to the planned folder. */
  readonly file: string;
  readonly line: number;
}

/** A place that could not be read or followed. */
export interface Unresolved extends Location {
  readonly code: string;
  readonly reason: string;
}
