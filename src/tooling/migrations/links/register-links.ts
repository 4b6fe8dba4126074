import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { flatten, type Value } from '../../analysis/values/values';
import { append, type Edit, insert } from '../../edits';
import { bridgeApi } from '../../ngrx/bridge-facts';
import type { App } from '../../ngrx/find-apps';
import type { Slice } from '../../ngrx/slices';
import type { Mark } from './marks';
import { callsIn } from './provide-bridge';

/** The calls that create a slice's store, and so the ones that register its links. */
export function findRegistrars(
  index: CodeIndex,
  apps: readonly App[],
  slice: Slice,
): ts.CallExpression[] {
  const stores = slice.stores.map(({ store }) => store);
  const createsStore = (feature: Value): boolean =>
    feature.kind === 'call' &&
    feature.args.some(({ node }) => stores.some((store) => store === node));

  return findLinkProviders(index, apps).filter((call) =>
    index.evaluator.evaluateList(call.arguments.slice(1)).some(createsStore),
  );
}

export function findLinkProviders(index: CodeIndex, apps: readonly App[]): ts.CallExpression[] {
  return callsIn(
    index,
    apps,
    bridgeApi('provideBridgeLinks'),
    bridgeApi('provideStoreEventsBridge'),
  );
}

/** A mark that is yet to write is covered only by its whole group. */
export function registers(
  { evaluator }: CodeIndex,
  call: ts.CallExpression,
  type: string,
  { group, marker, action }: Mark,
): boolean {
  const isMark = (value: Value): boolean =>
    value.kind === 'object'
      ? [...value.members.values()].some((get) => isMark(get()))
      : value.kind === 'creator' &&
        value.type === type &&
        value.mark?.marker === marker &&
        value.mark.direction === 'both';

  return evaluator
    .evaluateList(call.arguments.slice(0, 1))
    .flatMap(flatten)
    .some(
      (value) =>
        (value.node === group.value?.node && value.kind === 'object') || (!action && isMark(value)),
    );
}

export function addLinks(call: ts.CallExpression, links: readonly string[]): Edit[] {
  const [list] = call.arguments;
  if (!links.length) return [];
  if (!list) return [append(call, `[${links.join(', ')}]`)];
  if (ts.isArrayLiteralExpression(list)) return [append(list, ...links)];

  const file = call.getSourceFile();
  return [insert(file, list.getStart(), '[...'), insert(file, list.end, `, ${links.join(', ')}]`)];
}
