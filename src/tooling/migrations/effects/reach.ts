import ts from 'typescript';
import { findAll } from '../../analysis/syntax';
import { declarationOf } from './syntax';

/** The members of its class that `member` names, and those that they name, with itself first. */
export function reachOf(checker: ts.TypeChecker, member: ts.Node): Set<ts.Node> {
  const reached = new Set([member]);
  for (const one of reached) {
    for (const access of findAll(one, ts.isPropertyAccessExpression)) {
      const other = declarationOf(checker, access);
      if (other) reached.add(other);
    }
  }
  return reached;
}
