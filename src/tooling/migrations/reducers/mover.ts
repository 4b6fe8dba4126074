import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { identifiersIn, isShadowed, stemOf, topLevelNames } from '../../analysis/names';
import { append, type Edit, exportDeclaration, imported, portable, replace } from '../../edits';
import type { Project } from '../../program/project';
import { isTakenInBarrel } from '../barrels';

/** Names that each reducer of a map is likely to have. */
const COMMON_NAME = /^(initialState|adapter|reducer|State)$/;

/** Carries code into one file, and collects the edits that this takes elsewhere. */
export class Mover {
  readonly edits: Edit[] = [];
  private readonly wantedExports = new Set<string>();

  constructor(
    readonly project: Project,
    readonly destination: ts.SourceFile,
    /** Several files' code comes together, so a common name gets its file's name ahead of it. */
    private readonly qualifiesNames = false,
  ) {}

  copy(node: ts.Node, innerEdits: readonly Edit[] = []): string {
    portable(node, innerEdits).edits.forEach((edit) =>
      this.wantedExports.add(JSON.stringify(edit)),
    );
    if (node.getSourceFile() === this.destination) return portable(node, innerEdits).text;

    const names = identifiersIn(node).filter((name) => !isEdited(name, innerEdits));
    const { text, edits } = portable(node, [
      ...innerEdits,
      ...names.flatMap((name) => this.rename(name)),
    ]);
    this.edits.push(...edits);
    return text;
  }

  /** Whether the copied code names something that this statement declares. */
  needs(statement: ts.Statement): boolean {
    return this.wantedExports.has(JSON.stringify(exportDeclaration(statement)));
  }

  private rename(name: ts.Identifier): Edit[] {
    const file = name.getSourceFile();
    const declaration = topLevelNames(file).get(name.text);
    const isOwn = declaration && !ts.findAncestor(declaration, ts.isImportDeclaration);
    if (!isOwn || isShadowed(name.text, name)) return [];

    const isType = ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
    const as = qualify(name);
    const key = ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ` : '';
    const isPrivate = !(
      ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Export
    );

    if (isPrivate && isTakenInBarrel(this.project, file, name.text)) {
      const alias = `${name.text} as ${as}`;
      if (!file.text.includes(alias))
        this.edits.push(append(file, `export ${isType ? 'type ' : ''}{ ${alias} };`));
      return [replace(name, key + imported(as, file, { isType }))];
    }
    if (!this.qualifiesNames || !COMMON_NAME.test(name.text)) return [];
    this.edits.push(exportDeclaration(declaration));
    return [replace(name, key + imported(name.text, file, { as, isType }))];
  }
}

/** `cartInitialState` or `CartState`, in cart.reducer.ts. */
function qualify(name: ts.Identifier): string {
  const stem = strings.camelize(stemOf(name.getSourceFile().fileName)).replace(/^(?=\d)/, '_');
  const isCapital = /^[A-Z]/.test(name.text);
  return (isCapital ? strings.capitalize(stem) : stem) + strings.capitalize(name.text);
}

export function isEdited(node: ts.Node, edits: readonly Edit[]): boolean {
  return edits.some((edit) =>
    edit.kind === 'text'
      ? edit.start < node.end && node.getStart() < edit.end
      : edit.kind === 'remove' && edit.node.pos <= node.pos && node.end <= edit.node.end,
  );
}
