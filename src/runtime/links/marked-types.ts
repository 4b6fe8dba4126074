import type { BridgeDirection, LinkRule } from './link-models';

// Filled in dev mode only. It describes the code that has been loaded, so apps can share it.
const markers = /* @__PURE__ */ new Map<string, string>();

export function rememberMarks(marker: string, rules: readonly LinkRule[]): LinkRule[] {
  return rules.map((rule) => {
    markers.set(`${rule.direction} ${rule.type}`, marker);
    return { ...rule, marker };
  });
}

/** The name of the function that marked the type for this direction, if any did. */
export function findMarker(direction: BridgeDirection, type: string): string | undefined {
  return markers.get(`${direction} ${type}`);
}

const createdEvents = /* @__PURE__ */ new WeakSet<object>();

/** Notes an event with a payload that stands for an action's props. Its shape alone does not tell. */
export function rememberEvent(event: object): void {
  createdEvents.add(event);
}

export function isCreatedEvent(message: object): boolean {
  return createdEvents.has(message);
}
