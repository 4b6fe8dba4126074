import ts from 'typescript';
import { flatten } from '../../analysis/values/values';
import type { Link } from '../../ngrx/bridge-facts';
import type { Context } from './change';

/**
 * A translator that may match this type. It sees a message only on the side where that was
 * dispatched, so it would start or stop running if the action became an event.
 */
export function findTranslator(
  { index, apps }: Pick<Context, 'index' | 'apps'>,
  type: string,
): Link | undefined {
  const hasPredicate = ({ node, types }: Link): boolean =>
    !ts.isCallExpression(node) ||
    index.evaluator.evaluateList(node.arguments.slice(0, -1)).flatMap(flatten).length >
      types.length;

  return apps
    .flatMap(({ facts }) => facts.links)
    .find((link) => link.results && (link.types.includes(type) || hasPredicate(link)));
}
