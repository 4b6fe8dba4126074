import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { findAll } from '../../analysis/syntax';

/** The members of its class that `member` names, and those that they name, with itself first. */
export function reachOf(checker: ts.TypeChecker, member: ts.Node): Set<ts.Node> {
  const reached = new Set([member]);
  for (const one of reached) {
    for (const access of findAll(one, ts.isPropertyAccessExpression)) {
      const other = declarationOf(checker, access);
      if (other && access.expression.kind === ts.SyntaxKind.ThisKeyword) reached.add(other);
    }
  }
  return reached;
}
