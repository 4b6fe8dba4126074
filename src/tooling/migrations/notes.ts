import type ts from 'typescript';
import type { Skip } from '../edits';
import type { Reason } from '../reason';

/** What a migration has to say about one place. */
export type Note = { readonly place: ts.Node } & (
  | {
      readonly kind: 'rewritten' | 'deleted';
      /** A singular noun to count by, such as `case` or `effect`. */
      readonly what: string;
    }
  | { readonly kind: 'review' | 'classic'; readonly what?: string; readonly reason: Reason }
  /** The place is the reason why `what` stays, such as `the mirror`. */
  | { readonly kind: 'keeps'; readonly what: string; readonly reason: Reason }
);

export function rewritten(place: ts.Node, what: string): Note {
  return { kind: 'rewritten', place, what };
}

export function deleted(place: ts.Node, what: string): Note {
  return { kind: 'deleted', place, what };
}

export function review(place: ts.Node, reason: Reason): Note {
  return { kind: 'review', place, reason };
}

export function staysClassic(place: ts.Node, reason: Reason, what?: string): Note {
  return { kind: 'classic', place, reason, what };
}

export function keeps(what: string, causes: readonly Skip[]): Note[] {
  return causes.map(({ node, reason }) => ({ kind: 'keeps', place: node, what, reason }));
}
