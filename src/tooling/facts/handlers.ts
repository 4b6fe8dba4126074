import ts from 'typescript';
import { enclosingName, findAll, isReference } from '../evaluation/syntax';
import {
  apiOf,
  calledApiOf,
  flatten,
  type Scope,
  type Value,
  type ValueOf,
} from '../evaluation/values';
import { findActionTests } from './action-tests';
import type { CodeIndex } from './code-index';
import { followCalls } from './follow-calls';
import { type MessageUse, resolveArguments, toMessageUse } from './messages';
import { keysReadBy, SELECT } from './selectors';

const OF_TYPE = '@ngrx/effects:ofType';
const ACTION_STREAMS = [
  '@ngrx/effects:Actions#',
  '@ngrx/store:ActionsSubject#',
  '@ngrx/store:ScannedActionsSubject#',
];

/** Code that reacts to messages, other than a classic reducer. */
export interface Handler {
  readonly kind: 'effect' | 'listener' | 'event reducer' | 'event handler';
  readonly name: string;
  readonly node: ts.Node;
  readonly matched: readonly MessageUse[];
  readonly produced: readonly MessageUse[];
  /** The slices that it selects. */
  readonly keys: readonly string[];
  readonly byShape: readonly ts.Node[];
}

export function findHandlers(index: CodeIndex): Handler[] {
  const ofTypeInEffects = new Set<ts.Node>();
  const effects = index.sites('@ngrx/effects:createEffect').map(({ origin, args }): Handler => {
    const [source] = args;
    if (source?.kind !== 'function') index.reportGap(origin, 'cannot follow this effect');
    return {
      kind: 'effect',
      name: enclosingName(origin),
      node: origin,
      ...readCode(index, source, ofTypeInEffects),
    };
  });

  const simple = (kind: Handler['kind'], apis: string[], end?: number): Handler[] =>
    index
      .sites(...apis)
      .filter(({ node }) => !ofTypeInEffects.has(node))
      .map(({ node, scope, origin }) => ({
        kind,
        name: enclosingName(origin),
        node: origin,
        matched: resolveArguments(index, node.arguments.slice(0, end), scope),
        produced: [],
        keys: [],
        byShape: [],
      }));

  return [
    ...effects,
    ...simple('listener', [OF_TYPE]),
    ...simple('event reducer', ['@ngrx/signals/events:on'], -1),
    ...simple('event handler', [
      '@ngrx/signals/events:Events#.on',
      '@ngrx/signals/events:ReducerEvents#.on',
    ]),
  ];
}

/** Reads an effect, or a translator's map, with the helpers and operators that it calls. */
export function readCode(
  index: CodeIndex,
  source: Value | undefined,
  ofTypeCalls = new Set<ts.Node>(),
): Omit<Handler, 'kind' | 'name' | 'node'> {
  const { evaluator } = index;
  const facts = {
    matched: [] as MessageUse[],
    produced: [] as MessageUse[],
    keys: [] as string[],
    byShape: [] as ts.Node[],
  };

  function readPipe(pipe: ts.CallExpression, scope: Scope): void {
    const operators = evaluator.evaluateList(pipe.arguments, scope).flatMap(flatten);
    const selecting = operators.find(
      (operator) => containsOfType(operator) || /^rxjs.*:filter$/.test(calledApiOf(operator) ?? ''),
    );
    if (selecting && containsOfType(selecting)) return;

    const predicate = selecting?.kind === 'call' ? selecting.args[0] : undefined;
    const { matched, byShape } =
      predicate?.kind === 'function'
        ? findActionTests(index, predicate, 0)
        : { matched: [], byShape: [] };
    if (operators.some(containsOfType)) return;
    facts.matched.push(...matched);
    facts.byShape.push(...(matched.length || byShape.length ? byShape.slice(0, 1) : [pipe]));
  }

  function containsOfType({ node }: Value): boolean {
    return findAll(node, ts.isCallExpression).some(
      ({ expression }) => apiOf(evaluator.evaluate(expression)) === OF_TYPE,
    );
  }

  function visit(node: ts.Node, scope: Scope): boolean {
    if (ts.isCallExpression(node)) {
      const api = apiOf(evaluator.evaluate(node.expression, scope)) ?? '';
      if (api === OF_TYPE) {
        ofTypeCalls.add(node);
        facts.matched.push(...resolveArguments(index, node.arguments, scope));
        return false;
      }
      if (ACTION_STREAMS.some((stream) => api === `${stream}.pipe`)) readPipe(node, scope);
      if (SELECT.includes(api) && node.arguments[0])
        facts.keys.push(...keysReadBy(index, evaluator.evaluate(node.arguments[0], scope)));
    } else if (isReference(node) || ts.isNewExpression(node)) {
      const value = evaluator.evaluate(node, scope);
      const isMessage =
        value.kind === 'creator' || (value.kind === 'instance' && ts.isNewExpression(node));
      const use = isMessage ? toMessageUse(index, value) : undefined;
      if (use) facts.produced.push(use);
    }
    return true;
  }

  /** Helpers that know nothing of NgRx, such as mappers, are not worth the walk. */
  const isWorthFollowing = (args: readonly Value[], { node }: ValueOf<'function'>): boolean =>
    node.getSourceFile() === source?.node.getSourceFile() ||
    node.getSourceFile().text.includes('@ngrx/') ||
    args.some(({ kind }) => kind === 'api');

  if (source?.kind === 'function')
    followCalls(evaluator, { target: source, args: [] }, isWorthFollowing, visit);

  // A creator that is only handed to a helper for its ofType() is not produced.
  const matchedTypes = new Set(facts.matched.map(({ type }) => type));
  return { ...facts, produced: facts.produced.filter(({ type }) => !matchedTypes.has(type)) };
}
