import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import {
  callbackOf,
  endOfPipes,
  ignoresValues,
  isBuiltOn,
  isObserver,
  operatorsOf,
  rxjsNameOf,
} from '../../analysis/pipes';
import { enclosingName, methodCallOn } from '../../analysis/syntax';
import { apiOf, type Value } from '../../analysis/values/values';
import type { Reason } from '../../reason';
import { isForToken } from '../effects/action-streams';
import { type Reader, toReader } from '../selectors/readers';
import type { ServiceUses } from './service-uses';
import { createTemplateSearch } from './store-in-templates';

const STORE = '@ngrx/store:Store';
const STATE_SOURCES = [STORE, '@ngrx/store:State', '@ngrx/store:StateObservable'];
/** These read no state, or are found as calls of their own. */
const KNOWN_MEMBER = /^(select|selectSignal|dispatch|next|addReducer|removeReducer)$/;
/** Operators whose callback gets the state, and that then pass it on or replace it. */
const PASSING = /^(filter|first|skipWhile|takeWhile|tap)$/;
const REPLACING = /^(pluck|map|(switch|merge|concat|exhaust)Map)$/;
/** The reads of the root state that go through no `select`. */
export function findStoreReads(index: CodeIndex, { uses, holders }: ServiceUses): Reader[] {
  const { evaluator } = index;
  const isInTemplate = createTemplateSearch(index);

  function readsAnything(node: ts.Node, reason: Reason): Reader {
    index.reportGap(node, reason);
    return { kind: 'select', name: enclosingName(node), node, keys: [], gaps: [{ node, reason }] };
  }

  function readUse(node: ts.Node, service: string): Reader | [] {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent))
      return service === STORE && KNOWN_MEMBER.test(parent.name.text) ? [] : readStream(node);

    const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
    if (isObserver(node) || isForToken(node)) return [];
    return callee && apiOf(evaluator.evaluate(callee))?.startsWith('rxjs')
      ? readsAnything(parent, 'reads-whole-state')
      : readsAnything(parent, 'store-handed-on');
  }

  /** Each callback that gets the root state is read as a selector. */
  function readStream(store: ts.Node): Reader | [] {
    const end = endOfPipes(store);
    const next = methodCallOn(end);
    const node = end === store ? (next?.call ?? store.parent) : end;
    const items: Value[] = [];
    const finish = (...last: readonly Value[]): Reader | [] => {
      const reader = toReader(index, 'select', node, {
        kind: 'array',
        node,
        items: [...items, ...last],
      });
      return reader.keys.length || reader.gaps.length ? reader : [];
    };

    for (const operator of operatorsOf(evaluator, end).filter((one) => !ignoresValues(one))) {
      const name = rxjsNameOf(operator) ?? '';
      const callback = operator.kind === 'call' ? operator.args.slice(0, 1) : [];
      if (isBuiltOn(evaluator, operator, '@ngrx/store:select')) return finish();
      if (REPLACING.test(name)) return finish(...callback);
      if (!PASSING.test(name)) return readsAnything(node, 'reads-whole-state');
      items.push(...callback);
    }
    return next?.name === 'subscribe'
      ? finish(...callbackOf(evaluator, next.call))
      : readsAnything(node, 'reads-whole-state');
  }

  return [
    ...index.untypedSelects.flatMap((call) =>
      evaluator
        .evaluateList(call.arguments)
        .slice(0, 1)
        .map((selector) => toReader(index, 'select', call, selector)),
    ),
    ...uses
      .filter(({ service }) => STATE_SOURCES.includes(service))
      .flatMap(({ node, service }) => readUse(node, service)),
    ...holders
      .filter(({ node, service }) => STATE_SOURCES.includes(service) && isInTemplate(node))
      .map(({ node }) => readsAnything(node, 'store-in-template')),
  ];
}
