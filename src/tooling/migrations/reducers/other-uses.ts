import ts from 'typescript';
import { findReferences } from '../../analysis/references';
import type { Job } from '../part';
import type { Link } from '../../ngrx/reducers/read-hosted';

/** Who else names a declaration on the way to a reducer. */
export interface Uses {
  readonly inApp: ts.Node[];
  readonly inSpecs: ts.Node[];
  /** `export { reducer } from …`, which goes with the declaration. */
  readonly exports: ts.ExportSpecifier[];
}

/** `followed` are the references of the way itself. */
export function findOtherUses({ project }: Job, link: Link, followed: ReadonlySet<ts.Node>): Uses {
  const search = (declaration: ts.Node): ts.Node[] => findReferences(project, declaration).uses;
  const { uses, possibleUses, entryPoints, exports } = findReferences(project, link.declaration);
  const code = [
    ...(link.isFeature ? uses.flatMap((use) => reducerUses(use, search)) : uses),
    ...possibleUses,
    ...entryPoints,
  ].filter((node) => !followed.has(node));
  return {
    inApp: code.filter((node) => !project.isSpec(node)),
    inSpecs: code.filter(project.isSpec),
    exports,
  };
}

/** The uses of a feature's reducer behind one use of the feature. */
function reducerUses(
  use: ts.Node,
  search: (declaration: ts.NamedDeclaration) => ts.Node[],
): ts.Node[] {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'reducer' ? [parent] : [];
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return [use];

  return parent.name.elements.flatMap((element) => {
    if (element.dotDotDotToken) return use;
    return (element.propertyName ?? element.name).getText() === 'reducer' ? search(element) : [];
  });
}
