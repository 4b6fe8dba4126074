import type ts from 'typescript';
import { closureOf, uniqueBy } from '../../../collections';
import type { Edit } from '../../../edits';
import type { Token } from '../change';
import type { StateKeys } from './store-signals';

/** The features that hold members, in the order in which they stand. */
export const FEATURES = ['state', 'computed', 'methods', 'observables'] as const;

export type FeatureKind = (typeof FEATURES)[number];

/** What a feature declares: a member of the store, or a constant that members use. */
export interface Member {
  readonly store: MemberStore;
  readonly name: string;
  /** A key of the state has neither a feature nor code. */
  readonly feature?: FeatureKind;
  readonly code?: string;
  /** Those of its selector that the code does not have. */
  readonly comments?: string;
  readonly needs: readonly Member[];
  /** They export what the code names. */
  readonly edits: readonly Edit[];
  /** The file whose imports the store takes on with this code. */
  readonly source?: ts.SourceFile;
  /** Set for a method, which stands for a selector factory. */
  readonly signature?: Signature;
}

/** A method's parameters, and the arguments that pass them on. Empty if they have no plain names. */
export interface Signature {
  readonly text?: string;
  readonly call?: string;
}

export type NewMember = Omit<Member, 'store' | 'name'> & { feature: FeatureKind; code: string };

/** A SignalStore, or a feature of one, that gains members. */
export interface MemberStore {
  readonly token: Token;
  /** Absent for a store with no state. */
  readonly state: StateKeys | undefined;
  /** The feature that holds the selectors of a file, if the store can have one there. */
  readonly featureIn?: (file: ts.SourceFile) => MemberStore | undefined;
  /** The stores that it injects, for any of its members. */
  injected(): (MemberStore | Token)[];
  /** The same code is one member, and keeps the name that an earlier run gave it. */
  add(wanted: string, member: NewMember): Member;
  /** `members` stand in the order of their use, and code outside its feature uses each of `shown`. */
  edits(members: readonly Member[], shown: ReadonlySet<Member>): Edit[];
}

/** The stores that are created for these members: their own, and all that those inject. */
export function storesFor(members: readonly Member[]): Token[] {
  const stores = closureOf<MemberStore | Token>(
    members.map(({ store }) => store),
    (one) => ('token' in one ? one.injected() : []),
  );
  const tokens = [...stores].map((one) => ('token' in one ? one.token : one));
  return uniqueBy(tokens, ({ from, name }) => `${from} ${name}`);
}

export const withNeeds = (members: readonly Member[]): Member[] => [
  ...closureOf(members, ({ needs }) => needs),
];
