import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { returnedExpressions } from '../../analysis/syntax';
import type { LinkedEvent, Linker } from '../links';
import { tellsAbsentKeys } from './absent-keys';
import { expectsMissingProps } from './action-parameter';
import { findImpurity, writesOuterVariable } from './impurities';
import type { Interference } from './meta-reducers';
import { type Case, type Entry, readEntries } from './read-cases';
import type { CaseList } from './read-hosted';
import {
  dropsRequiredKey,
  keysToClear,
  mayExceed,
  readResult,
  readStateKeys,
  type StateKeys,
} from './state-keys';
import { branchesOf, unwrap } from './syntax';

/** Which cases of one `createReducer()` become native. */
export interface Choice {
  readonly list: CaseList;
  readonly moved: readonly Entry[];
  /** Each has its reason. */
  readonly kept: readonly Entry[];
  /** Only for a reducer whose state is the whole store's. */
  readonly keys?: StateKeys;
}

export interface Circumstances {
  readonly index: CodeIndex;
  readonly linker: Linker;
  readonly storeFile: ts.SourceFile;
  readonly interferences: readonly Interference[];
  /** `withClassicReducer()` stays, whatever becomes of the cases. */
  readonly staysHosted: boolean;
  /** From the config, where it takes the place of the reducer's own. */
  readonly initialState?: ts.Expression;
}

export function chooseCases(circumstances: Circumstances, list: CaseList): Choice {
  const entries = readEntries(circumstances.index, list);
  if (!circumstances.staysHosted) {
    const choice = choose(circumstances, list, entries, true);
    if (!choice.kept.length || !choice.keys?.added.length) return choice;
  }
  return choose(circumstances, list, entries, false);
}

export function eventsOf(linker: Linker, { actions }: Case, file: ts.SourceFile): LinkedEvent[] {
  return actions.map(({ type }) => linker.eventFor(type, file)).filter((event) => 'text' in event);
}

function choose(
  { index, linker, storeFile, interferences, initialState }: Circumstances,
  list: CaseList,
  entries: readonly Entry[],
  mayEndHosting: boolean,
): Choice {
  const { evaluator } = index;
  const isWhole = !list.path.length;
  const needsAbsence = isWhole && tellsAbsentKeys(index, list, entries);
  const canAddKeys = mayEndHosting && !needsAbsence;
  const keys = isWhole
    ? readStateKeys(evaluator, list, initialState ?? list.call.arguments[0], canAddKeys)
    : undefined;
  const exceeds = ({ cases }: Entry): boolean =>
    !!keys && cases.some((one) => mayExceed(keys, readResult(evaluator, one)));
  const mayHaveOtherKeys = entries.some(
    (entry) => exceeds(entry) || (entry.reason && !keys?.isClosed),
  );

  function checkMetaReducers({ types = [] }: Entry): string | undefined {
    const found = interferences.find(
      (one) => one.reason && (!one.types || one.types.some((type) => types.includes(type))),
    );
    const place = found && index.project.locate(found.node);
    return place && `${found.reason} See ${place.file}:${place.line}.`;
  }

  function checkEvents({ cases }: Entry): string | undefined {
    for (const one of cases) {
      const events = one.actions.map(({ type }) => linker.eventFor(type, storeFile));
      const refusal = events.find((event) => 'reason' in event);
      if (refusal) return refusal.reason;
      if (expectsMissingProps(evaluator, one))
        return "The case's function takes props that its action does not have. Give the action these props.";
      const shapes = new Set(eventsOf(linker, one, storeFile).map(({ shape }) => shape));
      if (shapes.size > 1 && (one.handler.fn?.parameters.length ?? 0) > 1)
        return 'The case reads both actions and events, whose data lies in different places. Split it.';
    }
    return undefined;
  }

  function checkMember({ cases }: Entry): string | undefined {
    const isUndefined = (node: ts.Expression): boolean => unwrap(node).getText() === 'undefined';
    const [initial] = list.call.arguments;
    const resets = cases.some(
      ({ handler: { fn }, isImmer }) =>
        fn && !isImmer && returnedExpressions(fn).flatMap(branchesOf).some(isUndefined),
    );
    return resets && evaluator.evaluate(initial).kind !== 'absent'
      ? 'The case returns undefined, for which the next action brings back the initial state. Return that state.'
      : undefined;
  }

  function checkKeys(entry: Entry): string | undefined {
    if (!keys)
      return 'Cannot tell the keys of the initial state. Give it an interface as its type.';
    if (exceeds(entry))
      return 'The case may set a key that the initial state lacks, which a SignalStore ignores. Add the key to it, or put such keys under one.';

    const results = entry.cases.map((one) => readResult(evaluator, one));
    if (results.some((result) => dropsRequiredKey(keys, result)))
      return "The case may drop a key that the state's type requires, which a patch would keep. Make the key optional.";

    if (needsAbsence && results.some((result) => keysToClear(keys, result).length))
      return 'The case removes a key, which a patch can only set to undefined, and the code or its compiler options tell the two apart.';

    const replaces = results.some(
      ({ keepsState, dropped = [] }) =>
        !keepsState || dropped.some((key) => !keys.all.includes(key)),
    );
    return replaces && mayHaveOtherKeys
      ? 'The case replaces the state, but a patch cannot remove the keys that a hosted case may add.'
      : undefined;
  }

  const sharedVariable = writesOuterVariable(evaluator.checker, list.call)
    ? 'A case of this reducer assigns to a variable of its file. Keep that value in the state.'
    : undefined;

  // The hosted reducer runs first, so a case cannot move past one that stays.
  const kept: Entry[] = [];
  for (const entry of [...entries].reverse()) {
    const isAhead = kept.some(
      ({ types }) => !types || types.some((type) => entry.types?.includes(type)),
    );
    const reason =
      entry.reason ??
      sharedVariable ??
      checkMetaReducers(entry) ??
      checkEvents(entry) ??
      entry.cases.map((one) => findImpurity(evaluator.checker, one, isWhole)).find(Boolean) ??
      (isWhole ? checkKeys(entry) : checkMember(entry)) ??
      (isAhead
        ? 'The case has to run ahead of a case for the same action that stays hosted.'
        : undefined);
    if (reason) kept.unshift({ ...entry, reason });
  }
  const moved = entries.filter((entry) => !kept.some(({ node }) => node === entry.node));
  return { list, moved, kept, keys };
}
