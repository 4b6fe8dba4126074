import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { isNameChain, nodesIn } from '../../analysis/syntax';
import { flatten } from '../../analysis/values/values';
import { remember } from '../../collections';
import { type Edit, replace } from '../../edits';
import type { Analysis, AnalyzedApp } from '../../ngrx/analyze';
import { CREATE_EFFECT } from '../../ngrx/effects/effect';
import {
  AS_EFFECTS,
  EFFECTS_MODULE,
  type Entry,
  findEffectRegistrations,
  FOR_ROOT,
  PROVIDE_EFFECTS,
} from '../../ngrx/registrations/effect-registrations';
import { fromSignals } from '../bridge';
import { removeProvider } from '../links';
import { callsIn } from '../links/provide-bridge';
import { rewritten } from '../notes';
import type { PartResult } from '../part';
import { mayBeFirst, mayHaveEffectsInPackages, namesRunner } from './needs-effects-runner';

interface Target {
  readonly analysis: Analysis;
  readonly apps: readonly AnalyzedApp[];
}

/** Replaces the registrations that list nothing but handlers by those that need no `@ngrx/effects`. */
export function replaceEffectsSetUp({ analysis, apps }: Target): PartResult {
  const { index } = analysis;
  const entries = entriesOf(index);
  const itemsOf = (call: ts.Node): ts.Expression[] => itemsIn(index, call);

  const related = findRelatedApps(analysis, apps);
  const all = callsIn(index, related, PROVIDE_EFFECTS, ...EFFECTS_MODULE);
  // An effect that takes any action would notice if ROOT_EFFECTS_INIT came at another point.
  const haveAllMoved =
    all.every((call) => listsOnlyHandlers(index, call)) &&
    !callsIn(index, related, CREATE_EFFECT).length &&
    !namesRunner(index.project);
  const needsNoRunner = haveAllMoved && !mayHaveEffectsInPackages(index.project);
  const canGo = all.filter((call) =>
    // All of an injector's modules start their effects in one order, so they change together.
    calleeOf(index.evaluator, call) === PROVIDE_EFFECTS && itemsOf(call).length
      ? haveAllMoved || (listsOnlyHandlers(index, call) && !mayBeFirst(index, call))
      : needsNoRunner,
  );
  // A list that two calls share has one form.
  const calls = canGo.filter((call) =>
    entries.every((entry) => canGo.includes(entry.call) || !itemsOf(call).includes(entry.item)),
  );

  return replaceRegistrations(index, calls);
}

const entriesByIndex = new WeakMap<CodeIndex, readonly Entry[]>();
const entriesOf = (index: CodeIndex): readonly Entry[] =>
  remember(entriesByIndex, index, () => findEffectRegistrations(index).entries);
const itemsIn = (index: CodeIndex, call: ts.Node): ts.Expression[] =>
  entriesOf(index)
    .filter((entry) => entry.call === call)
    .map(({ item }) => item);

export function listsOnlyHandlers(index: CodeIndex, call: ts.CallExpression): boolean {
  const { evaluator } = index;
  const items = itemsIn(index, call);
  // A list that is empty here may be filled by another build, or later.
  const isEmptyList = (node: ts.Node): boolean =>
    isNameChain(node) && !flatten(evaluator.evaluate(node)).length;
  return (
    !call.arguments.flatMap(nodesIn).some(isEmptyList) &&
    items.every((item) => calleeOf(evaluator, item) === AS_EFFECTS) &&
    evaluator.evaluateList(call.arguments).flatMap(flatten).length === items.length
  );
}

/** A call that is `needed` stays though it lists nothing. */
export function replaceRegistrations(
  index: CodeIndex,
  calls: readonly ts.CallExpression[],
  needed: readonly ts.Node[] = [],
): PartResult {
  const itemsOf = (call: ts.Node): ts.Expression[] => itemsIn(index, call);
  const items = new Set(calls.flatMap(itemsOf) as ts.CallExpression[]);
  const isIdle = (call: ts.CallExpression): boolean =>
    !itemsOf(call).length &&
    !needed.includes(call) &&
    ts.isArrayLiteralExpression(call.parent) &&
    // An empty `forFeature` may be the first, and so the place at which the others start.
    (!items.size || [PROVIDE_EFFECTS, FOR_ROOT].includes(calleeOf(index.evaluator, call) ?? ''));

  return {
    edits: [
      ...calls.map((call) => (isIdle(call) ? removeProvider(index, call) : rename(index, call))),
      ...[...items].map((item) => replace(item, item.arguments[0].getText())),
    ],
    notes: calls.map((call) => rewritten(call, 'effects registration')),
  };
}

function rename({ evaluator }: CodeIndex, call: ts.CallExpression): Edit {
  const [, method] = (calleeOf(evaluator, call) ?? '').split('.');
  return replace(
    call.expression,
    method
      ? `${fromSignals('EventHandlersModule')}.${method}`
      : fromSignals('provideEventHandlers'),
  );
}

/** These apps, and each app that shares a registration with one of them. */
function findRelatedApps(
  { index, apps: all }: Analysis,
  apps: readonly AnalyzedApp[],
): AnalyzedApp[] {
  const related = new Set(apps);
  for (const app of related) {
    for (const call of callsIn(index, [app], PROVIDE_EFFECTS, ...EFFECTS_MODULE)) {
      const { fileName } = call.getSourceFile();
      all.filter(({ files }) => files.has(fileName)).forEach((other) => related.add(other));
    }
  }
  return [...related];
}
