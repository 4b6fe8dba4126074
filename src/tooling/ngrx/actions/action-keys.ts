import type { Evaluator } from '../../analysis/values/evaluator';
import { type Creator, optionsOf } from '../../analysis/values/values';
import { readCreator } from './action-creator';

/** The keys of a creator's actions, `type` aside. Absent if they cannot all be told. */
export function keysOfActions(evaluator: Evaluator, creator: Creator): string[] | undefined {
  const { form, propNames, config } = readCreator(evaluator, creator);
  if (form === 'no props') return [];
  if (form === 'props') return [...propNames];
  if (config?.kind !== 'function') return undefined;

  const results = optionsOf(evaluator.call(config, [], config.node));
  const keys = results.flatMap((one) => (one.kind === 'object' ? [...one.members.keys()] : []));
  return results.every((one) => one.kind === 'object' && !one.hasMore)
    ? [...new Set(keys)]
    : undefined;
}

/** Its actions are `{ type, payload }`, and so events as they are. */
export function makesEvents(evaluator: Evaluator, creator: Creator): boolean {
  return keysOfActions(evaluator, creator)?.join() === 'payload';
}
