import { posix } from 'node:path';
import ts from 'typescript';
import { enclosingName, methodCallOn } from '../evaluation/syntax';
import { calledApiOf, textOf } from '../evaluation/values';
import { decode } from '../project/text-file';
import type { CodeIndex } from './code-index';
import { endOfPipes, isBlind, isBuiltOn, operatorsOf, rxjsNameOf } from './pipes';
import { type Reader, toReader } from './selectors';
import type { ServiceUses } from './service-uses';

const STORE = '@ngrx/store:Store';
const STATE_SOURCES = [STORE, '@ngrx/store:State', '@ngrx/store:StateObservable'];
/** These read no state, or are found as calls of their own. */
const KNOWN_MEMBER = /^(select|selectSignal|dispatch|next|addReducer|removeReducer)$/;

/** The reads of the root state that go through no `select`. */
export function findStoreReads(index: CodeIndex, { uses, holders }: ServiceUses): Reader[] {
  const { evaluator } = index;

  function readsAnything(node: ts.Node, reason: string): Reader {
    index.reportGap(node, reason);
    return { kind: 'select', name: enclosingName(node), node, keys: [], gaps: [{ node, reason }] };
  }

  function readUse(node: ts.Node, service: string): Reader | [] {
    const { parent } = node;
    if (!ts.isPropertyAccessExpression(parent)) {
      const isObserver =
        ts.isCallExpression(parent) && /\.subscribe$/.test(parent.expression.getText());
      return isObserver
        ? []
        : readsAnything(parent, 'cannot tell what this code reads, which is given the Store');
    }
    if (service === STORE && KNOWN_MEMBER.test(parent.name.text)) return [];

    const end = endOfPipes(node);
    const first = operatorsOf(evaluator, end).find((operator) => !isBlind(operator));
    if (first && isBuiltOn(evaluator, first, '@ngrx/store:select')) return [];

    const next = methodCallOn(end);
    const [selector] =
      first?.kind === 'call' && ['map', 'pluck'].includes(rxjsNameOf(first) ?? '')
        ? first.args
        : evaluator.evaluateList(!first && next?.name === 'subscribe' ? next.call.arguments : []);
    return selector?.kind === 'function' || selector?.kind === 'string' || selector?.kind === 'call'
      ? toReader(index, 'select', end === node ? (next?.call ?? parent) : end, selector)
      : readsAnything(end === node ? parent : end, 'reads the whole state');
  }

  return [
    ...uses
      .filter(({ service }) => STATE_SOURCES.includes(service))
      .flatMap(({ node, service }) => readUse(node, service)),
    ...holders
      .filter(({ node, service }) => STATE_SOURCES.includes(service) && isInTemplate(index, node))
      .map(({ node }) => readsAnything(node, 'cannot tell what the template does with the Store')),
  ];
}

function isInTemplate({ evaluator, project }: CodeIndex, holder: ts.NamedDeclaration): boolean {
  const owner = ts.findAncestor(holder, ts.isClassLike);
  const component = (owner ? (ts.getDecorators(owner) ?? []) : [])
    .map(({ expression }) => evaluator.evaluate(expression))
    .find((value) => calledApiOf(value) === '@angular/core:Component');
  const isPrivate = ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Private;
  const isMember =
    ts.isClassElement(holder) || ts.isParameterPropertyDeclaration(holder, holder.parent);
  if (component?.kind !== 'call' || !component.args[0] || !isMember || isPrivate) return false;

  const [inline, url] = ['template', 'templateUrl'].map((key) =>
    textOf(evaluator.member(component.args[0], key)),
  );
  const folder = posix.dirname(holder.getSourceFile().fileName);
  const bytes = url && project.fileSystem.read(posix.join(folder, url));
  const template = inline ?? (bytes ? decode(bytes).text : '');
  return [
    ...template.matchAll(/([\w$]+)\s*(?:[?!]?\.\s*(?:select|pipe|dispatch)|\|\s*async)/g),
  ].some(([, name]) => name === holder.name?.getText());
}
