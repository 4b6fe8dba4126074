import ts from 'typescript';
import { symbolOf } from '../../../analysis/declarations';
import { usesOf } from '../../../analysis/references';
import { isAssignment } from '../../../analysis/syntax';
import type { Edit } from '../../../edits';
import type { Context } from '../change';

/** How a spec follows some of the changes. */
export interface Port {
  readonly edits: readonly Edit[];
  /** What the set-up that `list` holds is to provide. */
  providersFor(list: ts.Node): readonly string[];
  /** The spec's code that the edits take away. */
  readonly dropped: readonly ts.Node[];
}

export const NO_PORT: Port = { edits: [], providersFor: () => [], dropped: [] };

/** A spec's variable that gets its value in one place. */
export interface SpecVariable {
  readonly declaration: ts.VariableDeclaration;
  /** The statement that sets it, which may be the declaration's own. */
  readonly setter: ts.Statement;
  readonly value: ts.Expression;
  readonly reads: readonly ts.Identifier[];
}

export function variableNamed({ checker }: Context, name: ts.Node): SpecVariable | undefined {
  const declaration = ts.isIdentifier(name) ? symbolOf(checker, name)?.valueDeclaration : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return undefined;

  const references = usesOf(checker, declaration, declaration.getSourceFile());
  const assignments = references
    .map(({ parent }) => parent)
    .filter(isAssignment)
    .filter(({ left }) => references.includes(left as ts.Identifier));
  const reads = references.filter((one) => !assignments.some(({ left }) => left === one));
  const [assignment, second] = assignments;

  if (declaration.initializer)
    return assignment
      ? undefined
      : {
          declaration,
          setter: declaration.parent.parent as ts.Statement,
          value: declaration.initializer,
          reads,
        };
  return assignment && !second && ts.isExpressionStatement(assignment.parent)
    ? { declaration, setter: assignment.parent, value: assignment.right, reads }
    : undefined;
}

/** The variable that `value` is stored in. */
export function variableHolding(
  context: Context,
  { parent }: ts.Expression,
): SpecVariable | undefined {
  if (ts.isVariableDeclaration(parent)) return variableNamed(context, parent.name);
  return isAssignment(parent) ? variableNamed(context, parent.left) : undefined;
}
