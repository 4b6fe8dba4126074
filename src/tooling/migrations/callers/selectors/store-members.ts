import ts from 'typescript';
import { calledNameOf, callsNamed } from '../../../analysis/calls';
import { declarationOf } from '../../../analysis/declarations';
import { topLevelNames } from '../../../analysis/names';
import { findAll, scopeOf } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import type { Value } from '../../../analysis/values/values';
import { closureOf } from '../../../collections';
import { append, type Edit, insertBefore } from '../../../edits';
import { withoutPlaceholders } from '../../../edits/placeholders';
import { isMemoized } from '../../../ngrx/selectors/selector';
import type { Token } from '../change';
import {
  type FeatureKind,
  FEATURES,
  type Member,
  type MemberStore,
  type NewMember,
} from './member';
import { extendFeature, type Feature, readFeatures, writeFeature } from './member-features';
import { freeMemberName } from './member-names';
import { findStateKeys, type StateKeys } from './store-signals';

const USED_BY_FEATURES = ['store', 'injector', 'computed', 'inject'];

/** The `signalStore()` or `signalStoreFeature()` that holds members, and how to write it if there is none. */
export interface Holder {
  readonly call?: ts.CallExpression;
  create?(features: readonly string[]): Edit[];
}

/** The members that one SignalStore, or one of its features, has and gains. */
export class StoreMembers implements MemberStore {
  readonly state: StateKeys | undefined;
  featureIn?: MemberStore['featureIn'];
  private readonly features: ReadonlyMap<FeatureKind, Feature>;
  private readonly taken: Set<string>;
  private readonly byCode = new Map<string, Member>();

  /** A feature shares its state and its names with the `whole` store. */
  constructor(
    private readonly evaluator: Evaluator,
    readonly token: Token,
    private readonly holder: Holder,
    whole?: StoreMembers,
    state = whole?.state ?? (holder.call && findStateKeys(evaluator, holder.call)),
  ) {
    const { call } = holder;
    this.state = state?.keys.size ? state : undefined;
    this.features = call ? readFeatures(evaluator, call) : new Map();
    this.taken = whole?.taken ?? new Set([...USED_BY_FEATURES, ...(this.state?.keys.keys() ?? [])]);
    if (call)
      this.reserve([
        ...namesIn(evaluator, call.arguments),
        ...namesNotToHide(evaluator, call.getSourceFile()),
      ]);
  }

  injected(): (MemberStore | Token)[] {
    const added = [...this.byCode.values()].flatMap(({ needs }) => needs.map(({ store }) => store));
    const existing = closureOf(
      this.holder.call && !this.state ? [this.holder.call.parent] : [],
      (store) =>
        callsNamed(store, 'inject')
          .flatMap(({ arguments: [token] }) => declarationOf(this.evaluator.checker, token) ?? [])
          .filter(
            (one) =>
              ts.isVariableDeclaration(one) && calledNameOf(one.initializer) === 'signalStore',
          ),
    );
    const tokens = [...existing]
      .filter(ts.isVariableDeclaration)
      .map(({ name }): Token => ({ name: name.getText(), from: name.getSourceFile().fileName }));
    return [...added, ...tokens];
  }

  reserve(names: Iterable<string>): void {
    for (const name of names) this.taken.add(name);
  }

  add(wanted: string, member: NewMember): Member {
    const key = `${member.feature} ${member.code}`;
    const known = this.byCode.get(key);
    if (known) return known;

    const essence = essenceOf(member.code);
    const [existing] =
      [...(this.features.get(member.feature)?.declared ?? [])].find(
        ([, code]) => essenceOf(code) === essence,
      ) ??
      // Two features may inject one store.
      [...this.byCode.values()].filter(({ code }) => code === member.code).map(({ name }) => name);
    const name = existing ?? freeMemberName(wanted, this.taken);
    const added = { ...member, store: this, name };
    this.taken.add(name);
    this.byCode.set(key, added);
    return added;
  }

  edits(members: readonly Member[], shown: ReadonlySet<Member>): Edit[] {
    const edits: Edit[] = [];
    let written: string[] = [];

    for (const kind of FEATURES) {
      const feature = this.features.get(kind);
      const own = members.filter((member) => member.feature === kind);
      const additions = {
        members: own.filter(({ name }) => !feature?.declared.has(name)),
        returned: own.filter((member) => shown.has(member)),
      };
      edits.push(...additions.members.flatMap((member) => member.edits));

      if (feature) {
        if (written.length) edits.push(insertBefore(feature.call, ...written));
        edits.push(...extendFeature(kind, feature, additions));
        written = [];
      } else if (own.length) {
        written.push(writeFeature(kind, additions));
      }
    }
    const { call, create } = this.holder;
    if (!written.length) return edits;
    return [...edits, ...(call ? [append(call, ...written)] : (create?.(written) ?? []))];
  }
}

/** A member may take the name of a classic selector, which no feature calls. */
export function namesNotToHide(evaluator: Evaluator, file: ts.SourceFile): string[] {
  return [...topLevelNames(file)]
    .filter(
      ([, node]) =>
        !ts.isVariableDeclaration(node) || !isMemoized(evaluator, evaluator.evaluate(node.name)),
    )
    .map(([name]) => name);
}

/** The members that these features return, and the constants that may yet become members. */
function namesIn(evaluator: Evaluator, features: readonly ts.Expression[]): string[] {
  const inFeature = (feature: Value): string[] => {
    if (feature.kind === 'call') return feature.args.flatMap(inFeature);
    if (feature.kind !== 'function') return [];
    const result = evaluator.call(feature, [], feature.node);
    const constants = findAll(feature.node, ts.isVariableDeclaration)
      .filter((one) => scopeOf(one) === feature.node)
      .map(({ name }) => name.getText());
    return result.kind === 'object' ? [...result.members.keys(), ...constants] : [];
  };
  return evaluator.evaluateList(features).flatMap(inFeature);
}

/** The code without what a formatter may change. */
function essenceOf(code: string): string {
  return withoutPlaceholders(code)
    .replace(/[\s;]|,(?=\s*[)\]}])|\((\w+)\)(?=\s*=>)/g, '$1')
    .replaceAll('"', "'");
}
