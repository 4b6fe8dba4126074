import { bridgeText } from '../../bridge-error';
import type { ParityMismatch } from './parity-models';

export function formatMismatch({ name, message, differences }: ParityMismatch): string {
  return [
    bridgeText(`parity mismatch in "${name}" after "${message.type}":`),
    ...differences.map(
      ({ path, classic, store }) =>
        `  ${path || '(the slice)'}: classic ${show(classic)}, store ${show(store)}`,
    ),
    'If the store did not react at all, check that the message has a registered link.',
  ].join('\n');
}

/** JSON would hide or reject just the values that tend to differ: NaN, undefined, Maps, cycles. */
function show(value: unknown, depth = 3): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Date) return `Date(${value.toJSON()})`;
  if (typeof value !== 'object' || !value || value instanceof Error || value instanceof RegExp)
    return String(value);
  if (!depth) return '…';

  const list = (items: string[]): string =>
    (items.length > 10 ? [...items.slice(0, 10), '…'] : items).join(', ');
  if (Symbol.iterator in value) {
    const items = Array.from(value as Iterable<unknown>, (item) => show(item, depth - 1));
    return `${Array.isArray(value) ? '' : value.constructor.name}[${list(items)}]`;
  }
  return `{${list(Object.entries(value).map(([key, member]) => `${key}: ${show(member, depth - 1)}`))}}`;
}
