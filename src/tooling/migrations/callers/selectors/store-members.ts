import type ts from 'typescript';
import { topLevelNames } from '../../../analysis/names';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { append, createFile, type Edit, imported, insertBefore } from '../../../edits';
import { withoutPlaceholders } from '../../../edits/placeholders';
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

/** The members that one SignalStore has, and those that it gains. */
export class StoreMembers implements MemberStore {
  readonly state: StateKeys | undefined;
  private readonly features: ReadonlyMap<FeatureKind, Feature>;
  private readonly taken: Set<string>;
  private readonly byCode = new Map<string, Member>();

  /** Without a `call`, the store is a new one with no state, in a file of its own. */
  constructor(
    evaluator: Evaluator,
    readonly token: Token,
    private readonly call?: ts.CallExpression,
  ) {
    const state = call && findStateKeys(evaluator, call);
    this.state = state?.keys.size ? state : undefined;
    this.features = call ? readFeatures(evaluator, call) : new Map();
    this.taken = new Set([
      ...USED_BY_FEATURES,
      ...(this.state?.keys.keys() ?? []),
      ...(call ? namesAround(evaluator, call) : []),
      ...[...this.features.values()].flatMap(({ declared }) => [...declared.keys()]),
    ]);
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
    if (written.length)
      edits.push(this.call ? append(this.call, ...written) : this.create(written));
    return edits;
  }

  private create(features: readonly string[]): Edit {
    const { name, from } = this.token;
    const args = [`{ providedIn: 'root' }`, ...features].join(',\n');
    const signalStore = imported('signalStore', '@ngrx/signals');
    return createFile(from, `export const ${name} = ${signalStore}(\n${args},\n);\n`);
  }
}

/** The names in the store's file, and the members that its features return. */
function namesAround(evaluator: Evaluator, store: ts.CallExpression): string[] {
  const members = evaluator
    .evaluateList(store.arguments)
    .flatMap((feature) => (feature.kind === 'call' ? feature.args : []))
    .map((factory) => (factory.kind === 'function' ? evaluator.call(factory, [], store) : factory))
    .flatMap((result) => (result.kind === 'object' ? [...result.members.keys()] : []));
  return [...members, ...topLevelNames(store.getSourceFile()).keys()];
}

/** The code without what a formatter may change. */
function essenceOf(code: string): string {
  return withoutPlaceholders(code)
    .replace(/[\s;]|,(?=\s*[)\]}])|\((\w+)\)(?=\s*=>)/g, '$1')
    .replaceAll('"', "'");
}
