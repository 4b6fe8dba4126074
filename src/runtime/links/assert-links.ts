import { bridgeError } from '../bridge-error';
import { isCreator } from './is-message';
import type { BridgeOptions } from './link-models';

const CIRCULAR_IMPORT =
  'A circular import is the usual cause: move the declaration to a file that does not import this one.';

export function assertMarkable(caller: string, source: unknown, options?: BridgeOptions): void {
  if (source === undefined) {
    throw bridgeError(`${caller}() got undefined. ${CIRCULAR_IMPORT}`);
  }
  if (
    Array.isArray(source) ||
    (!isCreator(source) && !Object.values(source ?? {}).some(isCreator))
  ) {
    throw bridgeError(
      `${caller}() found no creator in its argument. Pass one creator, a group or an "import * as" namespace. ` +
        'For class actions, use actionToEvent() or eventToAction().',
    );
  }
  if (![undefined, 'both', 'toEvents', 'toStore'].includes(options?.direction)) {
    throw bridgeError(
      `${caller}() got the direction "${options?.direction}". Use "both", "toEvents" or "toStore".`,
    );
  }
}

export function assertTranslator(caller: string, args: readonly unknown[]): void {
  if (args.includes(undefined)) {
    throw bridgeError(
      `${caller}() got undefined as argument ${args.indexOf(undefined) + 1}. ${CIRCULAR_IMPORT}`,
    );
  }
  const isMatcher = (arg: unknown): boolean => typeof arg === 'string' || typeof arg === 'function';
  if (args.length < 2 || !args.every(isMatcher) || typeof args.at(-1) !== 'function') {
    throw bridgeError(
      `${caller}() takes one or more matchers (creators, type strings or predicates) and then a map function.`,
    );
  }
}

export function assertLinks(caller: string, links: unknown): void {
  if (!Array.isArray(links)) {
    throw bridgeError(
      `${caller}() expects an array of links, as in ${caller}([authEvents]).` +
        (links === undefined ? ` It got undefined. ${CIRCULAR_IMPORT}` : ''),
    );
  }

  for (const [index, link] of links.entries()) {
    const isGroup = typeof link === 'object' && link !== null && !isLink(link);
    const members = isGroup ? Object.entries(link) : [];

    for (const [name, member] of members.length || Array.isArray(link) ? members : [['', link]]) {
      if (!isLink(member)) {
        throw bridgeError(`links[${index}]${name && `.${name}`} of ${caller}() ${explain(member)}`);
      }
    }
  }
}

function isLink(value: unknown): boolean {
  return 'ɵrules' in Object(value);
}

function explain(value: unknown): string {
  if (value === undefined) {
    return `is undefined. ${CIRCULAR_IMPORT}`;
  }
  return isCreator(value)
    ? `is not a link: "${value.type}" is not marked. Pass the result of bridgeActions() or bridgeEvents().`
    : 'is not a link. Pass the result of bridgeActions(), bridgeEvents(), actionToEvent() or eventToAction().';
}
