import { posix } from 'node:path';
import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import {
  type Edit,
  exportDeclaration,
  identifiersIn,
  imported,
  isShadowed,
  portable,
  replace,
  topLevelNames,
} from '../../editing';

/** Names that each reducer of a map is likely to have. */
const COMMON_NAME = /^(initialState|adapter|reducer|State)$/;

/** Carries code into one file, and collects the edits that this takes elsewhere. */
export class Mover {
  readonly edits: Edit[] = [];
  private readonly wantedExports = new Set<string>();

  constructor(
    readonly destination: ts.SourceFile,
    /** Several files' code comes together, so a common name gets its file's name ahead of it. */
    private readonly qualifiesNames = false,
  ) {}

  copy(node: ts.Node, innerEdits: readonly Edit[] = []): string {
    const isLocal = node.getSourceFile() === this.destination;
    const renames = this.qualifiesNames && !isLocal ? this.qualifyNames(node, innerEdits) : [];
    const exports = portable(node, innerEdits).edits;
    exports.forEach((edit) => this.wantedExports.add(JSON.stringify(edit)));
    if (!isLocal) this.edits.push(...exports);
    return portable(node, [...innerEdits, ...renames]).text;
  }

  /** Whether the copied code names something that this statement declares. */
  needs(statement: ts.Statement): boolean {
    return this.wantedExports.has(JSON.stringify(exportDeclaration(statement)));
  }

  private qualifyNames(node: ts.Node, innerEdits: readonly Edit[]): Edit[] {
    const file = node.getSourceFile();
    const stem = strings.camelize(posix.basename(file.fileName).split('.')[0]);
    const declarations = topLevelNames(file);

    return identifiersIn(node).flatMap((name) => {
      const declaration = COMMON_NAME.test(name.text) && declarations.get(name.text);
      const isOwn = declaration && !ts.findAncestor(declaration, ts.isImportDeclaration);
      if (!isOwn || isShadowed(name.text, name) || isEdited(name, innerEdits)) return [];

      const isType = ts.isPartOfTypeNode(name);
      const as = (isType ? strings.capitalize(stem) : stem) + strings.capitalize(name.text);
      const key = ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ` : '';
      return /^\d/.test(as) ? [] : replace(name, key + imported(name.text, file, { as, isType }));
    });
  }
}

export function isEdited(node: ts.Node, edits: readonly Edit[]): boolean {
  return edits.some((edit) =>
    edit.kind === 'text'
      ? edit.start < node.end && node.getStart() < edit.end
      : edit.kind === 'remove' && edit.node.pos <= node.pos && node.end <= edit.node.end,
  );
}
