import ts from 'typescript';
import { keysNamed, mentions } from '../../analysis/names';
import { findReferences } from '../../analysis/references';
import { unwrap, writeTo } from '../../analysis/syntax';
import type { Workspace } from '../part';

/**
 * Where a spec takes an injected field from an instance that `TestBed` has made, as in
 * `(cart as any).store`. It can ask `TestBed` for the same value.
 */
export function findSpecPeeks(
  { project, checker }: Workspace,
  field: ts.PropertyDeclaration,
): ts.Expression[] {
  const { parent: owner } = field;
  const name = field.name.getText();
  const { uses } = findReferences(project, owner);
  const isMadeByHand = (spec: ts.SourceFile): boolean =>
    uses.some((use) => use.getSourceFile() === spec && ts.isNewExpression(use.parent));
  const specs = [...new Set(uses.map((use) => use.getSourceFile()))].filter(
    (file) => project.isSpec(file) && mentions(file, 'TestBed') && !isMadeByHand(file),
  );

  return specs
    .flatMap((spec) => keysNamed(spec, name))
    .flatMap((key) => {
      const { parent: access } = key;
      const isPeek =
        (ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access)) &&
        access.expression !== key &&
        !writeTo(access) &&
        checker.getTypeAtLocation(unwrap(access.expression)).symbol?.valueDeclaration === owner;
      return isPeek ? access : [];
    });
}
