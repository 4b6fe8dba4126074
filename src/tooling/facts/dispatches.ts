import ts from 'typescript';
import { forEachNode, isNameChain } from '../evaluation/syntax';
import { flatten, membersOf } from '../evaluation/values';
import { bridgeApi } from './bridge-facts';
import type { CodeIndex } from './code-index';
import { type MessageUse, resolveMessages } from './messages';

const NAMING_BRIDGE_APIS = [
  'bridgeActions',
  'bridgeEvents',
  'actionToEvent',
  'eventToAction',
  'provideStoreEventsBridge',
  'provideBridgeLinks',
  'withBridgeLinks',
].map(bridgeApi);

export interface Dispatch extends MessageUse {
  readonly node: ts.Node;
}

export function findStoreDispatches(index: CodeIndex): Dispatch[] {
  return index.sites('@ngrx/store:Store#.dispatch').flatMap(({ origin, args }) => {
    // The Store also takes a function that returns the action.
    const messages = args
      .slice(0, 1)
      .map((arg) => (arg.kind === 'function' ? index.evaluator.call(arg, [], origin) : arg));
    return resolveMessages(index, messages, () => origin).map((use) => ({ ...use, node: origin }));
  });
}

/** A creator counts as used if it is called, passed as a callback, or given to `injectDispatch`. */
export function findCreations(index: CodeIndex): Dispatch[] {
  const { evaluator } = index;
  const creations: Dispatch[] = [];
  const onlyNames = new Set<ts.Node>(
    index
      .calls(
        '@ngrx/store:on',
        '@ngrx/effects:ofType',
        '@ngrx/signals/events:on',
        '@ngrx/signals/events:Events#.on',
        ...NAMING_BRIDGE_APIS,
      )
      .flatMap((call) => call.arguments.filter((arg) => !ts.isFunctionLike(arg))),
  );

  for (const file of index.project.files) {
    forEachNode(file, (node) => {
      if (onlyNames.has(node)) return false;
      const isUse =
        (ts.isCallExpression(node.parent ?? node) ||
          ts.isPropertyAssignment(node.parent ?? node)) &&
        isNameChain(node);
      const value = isUse ? evaluator.evaluate(node) : undefined;
      if (value?.kind === 'creator' && value.type)
        creations.push({ type: value.type, creator: value, node });
      return true;
    });
  }

  for (const { origin, args } of index.sites('@ngrx/signals/events:injectDispatch')) {
    const members = args
      .slice(0, 1)
      .flatMap(flatten)
      .flatMap((group) => (group.kind === 'object' ? membersOf(group) : []));
    for (const [, creator] of members) {
      if (creator.kind === 'creator' && creator.type)
        creations.push({ type: creator.type, creator, node: origin });
    }
  }
  return creations;
}
