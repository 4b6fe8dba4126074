/** How a file is written. */
export interface Style {
  readonly eol: string;
  readonly indent: string;
  readonly quote: string;
  readonly hasSemicolons: boolean;
  /** After the last item of an object, an array or an import that has a line of its own. */
  readonly hasTrailingCommas: boolean;
  readonly hasCommasAfterArguments: boolean;
  readonly width: number;
}
