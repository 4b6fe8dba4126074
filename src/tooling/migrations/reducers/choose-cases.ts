import type ts from 'typescript';
import { usesOf } from '../../analysis/references';
import { branchesOf, isUndefined, returnedExpressions, unwrap } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { type Case, type Entry, readEntries } from '../../ngrx/reducers/read-cases';
import type { CaseList } from '../../ngrx/reducers/read-hosted';
import type { Reason } from '../../reason';
import type { LinkedEvent, Linker } from '../links';
import type { Job } from '../part';
import { tellsAbsentKeys } from './absent-keys';
import { expectsMissingProps } from './action-parameter';
import { findImpurity, findWrittenVariables } from './impurities';
import type { Interference } from './meta-reducers';
import {
  dropsRequiredKey,
  keysToClear,
  mayExceed,
  readResult,
  readStateKeys,
  type StateKeys,
} from './state-keys';

/** Which cases of one `createReducer()` become native. */
export interface Choice {
  readonly list: CaseList;
  readonly moved: readonly Entry[];
  /** Each has its reason. */
  readonly kept: readonly Entry[];
  /** Only for a reducer whose state is the whole store's. */
  readonly keys?: StateKeys;
}

export interface Circumstances extends Pick<Job, 'index' | 'heldBack'> {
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

/** The next action, whatever it is, gives a member that is `undefined` its initial state. */
export function resetsMember(evaluator: Evaluator, list: CaseList, { cases }: Entry): boolean {
  return (
    evaluator.evaluate(list.call.arguments[0]).kind !== 'absent' &&
    cases.some(
      ({ handler: { fn }, isImmer }) =>
        fn && !isImmer && returnedExpressions(fn).flatMap(branchesOf).map(unwrap).some(isUndefined),
    )
  );
}

function choose(
  { index, linker, storeFile, interferences, initialState, heldBack }: Circumstances,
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
  const openEntry = entries.find((entry) => exceeds(entry) || (entry.reason && !keys?.isClosed));

  function checkMetaReducers({ types = [] }: Entry): Reason | undefined {
    const found = interferences.find(
      (one) => one.reason && (!one.types || one.types.some((type) => types.includes(type))),
    );
    return found?.reason && { code: found.reason, cause: found.node };
  }

  function checkEvents({ cases }: Entry): Reason | undefined {
    for (const one of cases) {
      const events = one.actions.map(({ type }) => linker.eventFor(type, storeFile));
      const refusal = events.find((event) => 'reason' in event);
      if (refusal) return refusal.reason;
      if (expectsMissingProps(evaluator, one)) return 'case-expects-props';
    }
    return undefined;
  }

  function checkMember(entry: Entry): Reason | undefined {
    return resetsMember(evaluator, list, entry) ? 'case-returns-undefined' : undefined;
  }

  function checkKeys(entry: Entry): Reason | undefined {
    if (!keys) return 'unknown-state-keys';
    if (exceeds(entry)) return 'case-adds-key';

    const results = entry.cases.map((one) => readResult(evaluator, one));
    if (results.some((result) => dropsRequiredKey(keys, result))) return 'case-drops-key';

    if (needsAbsence && results.some((result) => keysToClear(keys, result).length))
      return 'case-removes-key';

    const replaces = results.some(
      ({ keepsState, dropped = [] }) =>
        !keepsState || dropped.some((key) => !keys.all.includes(key)),
    );
    return replaces && openEntry
      ? { code: 'case-replaces-state', cause: openEntry.node }
      : undefined;
  }

  const written = findWrittenVariables(evaluator.checker, list.call);
  function checkVariables({ node }: Entry): Reason | undefined {
    const variable = written.find((one) => usesOf(evaluator.checker, one, node).length);
    return (
      variable && { code: 'case-writes-variable', name: variable.name?.getText(), cause: variable }
    );
  }

  // The hosted reducer runs first, so a case cannot move past one that stays.
  const kept: Entry[] = [];
  for (const entry of [...entries].reverse()) {
    const later = kept.find(
      ({ types }) => !types || types.some((type) => entry.types?.includes(type)),
    );
    const reason =
      entry.reason ??
      heldBack(entry.node) ??
      checkVariables(entry) ??
      checkMetaReducers(entry) ??
      checkEvents(entry) ??
      entry.cases.map((one) => findImpurity(evaluator.checker, one, isWhole)).find(Boolean) ??
      (isWhole ? checkKeys(entry) : checkMember(entry)) ??
      (later && { code: 'case-precedes-hosted', cause: later.node });
    if (reason) kept.unshift({ ...entry, reason });
  }
  const moved = entries.filter((entry) => !kept.some(({ node }) => node === entry.node));
  return { list, moved, kept, keys };
}
