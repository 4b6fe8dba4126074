import { InjectionToken } from '@angular/core';
import { bridgeError } from '../../bridge-error';
import { assertLinks } from '../../links/assert-links';
import type { BridgeLinks } from '../../links/link-models';
import { toRules } from '../../links/link-registry';

/** What dev mode remembers about an app's registrations. */
export interface LinkLedger {
  /** Every type that a link has named, including links that are gone. */
  readonly knownTypes: ReadonlySet<string | undefined>;
  /** Throws if the links are invalid or conflict with live ones. Returns their release. */
  enter(caller: string, links: BridgeLinks): () => void;
}

export const LINK_LEDGER = /* @__PURE__ */ new InjectionToken<LinkLedger>('', {
  factory: createLinkLedger,
});

function createLinkLedger(): LinkLedger {
  const knownTypes = new Set<string | undefined>();
  const liveMarks = new Map<string | undefined, { marker?: string; count: number }>();

  return {
    knownTypes,
    enter(caller, links) {
      assertLinks(caller, links);
      const rules = toRules(links);
      const marks = new Map<string | undefined, string>();

      for (const { type, marker } of rules) {
        if (!marker) continue;
        if (marker !== (marks.get(type) ?? liveMarks.get(type)?.marker ?? marker)) {
          throw bridgeError(
            `"${type}" is marked by both bridgeActions() and bridgeEvents(), which reshape it differently. ` +
              'Keep one of the two, or give one of the messages another type.',
          );
        }
        marks.set(type, marker);
      }

      function count(change: 1 | -1): void {
        for (const [type, marker] of marks) {
          const count = (liveMarks.get(type)?.count ?? 0) + change;
          if (count) liveMarks.set(type, { marker, count });
          else liveMarks.delete(type);
        }
      }

      rules.forEach(({ type }) => knownTypes.add(type));
      count(1);
      return () => count(-1);
    },
  };
}
