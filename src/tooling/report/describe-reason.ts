import ts from 'typescript';
import { at, type Gap, type Location } from '../program/location';
import type { Project } from '../program/project';
import { type DetailedReason, detailsOf, type Reason } from '../reason';
import type { Unresolved } from './plan/plan-models';
import { REASONS } from './reasons';

export type LocatedReason = DetailedReason<Location>;

export function locateReason(reason: Reason, locate: (node: ts.Node) => Location): LocatedReason {
  const { cause, other, ...rest } = detailsOf(reason);
  return { ...rest, cause: cause && locate(cause), other: other && locate(other) };
}

export function describeReason(reason: LocatedReason): string {
  const pointer = pointerOf(reason);
  return wordingOf(reason) + (pointer ? ` See ${pointer}.` : '');
}

export const wordingOf = (reason: LocatedReason): string => wordingPartsOf(reason).join(' ');

/** The finding, and the way out if there is one. */
export function wordingPartsOf(reason: LocatedReason): string[] {
  return REASONS[reason.code].flatMap(
    (part) =>
      part?.replace(/\{(\w+)\}/g, (_, key: keyof LocatedReason) => {
        const detail = reason[key] ?? '';
        return typeof detail === 'string' ? detail : at(detail);
      }) ?? [],
  );
}

/** What is only held back by another place points there, unless its wording names that place. */
export function pointerOf({ code, cause }: LocatedReason): string | undefined {
  return cause && !REASONS[code].join().includes('{cause}') ? at(cause) : undefined;
}

/** A gap as the plan lists it. */
export function toUnresolved({ locate }: Project, { node, reason }: Gap): Unresolved {
  const text =
    ts.isSourceFile(node) || detailsOf(reason).code === 'syntax-error' ? '' : node.getText();
  return {
    ...locate(node),
    code: text.slice(0, 1000).replace(/\s+/g, ' ').slice(0, 100),
    reason: describeReason(locateReason(reason, locate)),
  };
}
