import ts from 'typescript';
import { groupBy } from '../../../collections';
import { bridgeApi } from '../../../facts/bridge-facts';
import type { CodeIndex } from '../../../facts/code-index';
import { fromBridge } from '../../bridge';
import { append, type Edit, imported, replace } from '../../editing';
import { findPlaceholders } from '../../editing/placeholders';
import { addProvidersBeside, provideBridge, removeProvider } from '../../linking';
import { holderOf } from '../../linking/add-providers';
import type { Context } from './context';
import type { MovedGroup } from './plan-group';
import type { Entry, Registrations } from './registrations';
import { isNeededEmpty } from './root-init';
import { calleeOf, declarationOf } from './syntax';
import { unregister } from './unregister';

/** Takes the effects out of their registrations, and starts the handlers in the same injectors. */
export function registerHandlers(
  context: Context,
  groups: readonly MovedGroup[],
  { entries }: Registrations,
): Edit[] {
  const { index, linker } = context;
  if (!groups.length) return [];

  const gone = new Set(
    groups.flatMap(({ group: { owner }, handlers, isMixed }): ts.Node[] =>
      ts.isSourceFile(owner) ? handlers.map(({ effect }) => effect.call) : isMixed ? [] : [owner],
    ),
  );
  const calls = new Set(groups.flatMap(({ entries }) => entries.map(({ call }) => call)));

  const edits = [...groupBy(calls, (call) => [listOf(call)]).values()].flatMap((neighbours) => {
    // In the order in which the effects were subscribed.
    const own = entries
      .filter(({ call }) => neighbours.includes(call))
      .flatMap((entry) => groups.filter((moved) => moved.entries.includes(entry)));
    const start = startHandlers(context, neighbours, [...new Set(own)]);

    return neighbours.flatMap((call, i) => {
      const { isEmpty, edits } = unregister(index, call, entries, gone, isNeededEmpty(index, call));
      const added =
        !i && start.providers.length
          ? addProvidersBeside(index, call, start.providers, isEmpty)
          : undefined;
      const removal = isEmpty ? [removeProvider(index, call)] : [];
      return [...edits, ...(i ? [] : start.edits), ...(Array.isArray(added) ? added : removal)];
    });
  });
  return [
    ...edits,
    ...groups.flatMap(bindStore),
    // The linker knows only the apps of the files that use a link.
    ...provideBridge(index, context.apps),
    ...linker.edits(groups.flatMap(({ events }) => events)),
  ];
}

/** The NgModule's metadata, or the list of providers, that holds the call. */
function listOf(call: ts.CallExpression): ts.Node {
  const holder = holderOf(call);
  const isInModule = ts.isPropertyAssignment(holder) && ts.isDecorator(holder.parent.parent.parent);
  return isInModule ? holder.parent : ts.isArrayLiteralExpression(call.parent) ? call.parent : call;
}

function startHandlers(
  { index }: Context,
  calls: readonly ts.CallExpression[],
  groups: readonly MovedGroup[],
): { providers: string[]; edits: Edit[] } {
  const fresh = groups.filter(({ isStoreNew }) => isStoreNew);
  const stores = new Set(
    fresh.flatMap((moved) =>
      moved.entries
        .filter(({ call }) => calls.includes(call))
        .map((entry) =>
          entry.conditions.length
            ? `...(${entry.conditions.join(' && ')} ? [${storeOf(moved, entry)}] : [])`
            : storeOf(moved, entry),
        ),
    ),
  );
  const links = new Set(
    groups.flatMap(({ events }) =>
      events.filter(({ isAtRoot }) => !isAtRoot).map(({ group }) => group),
    ),
  );
  const providers = fresh.flatMap((moved) =>
    providersFor(
      moved,
      moved.entries.find(({ call }) => calls.includes(call)),
    ),
  );

  // Joins the call that starts the slice's store, the bridge, or the handlers of an earlier run.
  const neighbour = index
    .calls(bridgeApi('provideBridgeLinks'), bridgeApi('provideStoreEventsBridge'))
    .find(
      (call) =>
        listOf(call) === listOf(calls[0]) &&
        call.arguments.length > 0 &&
        ts.isArrayLiteralExpression(call.arguments[0]),
    );
  if (neighbour) return { providers, edits: join(index, neighbour, links, stores) };

  const features = stores.size
    ? [`${fromBridge('withEagerStores')}(${[...stores].join(', ')})`]
    : [];
  const call = `${fromBridge('provideBridgeLinks')}(${[`[${[...links].join(', ')}]`, ...features].join(', ')})`;
  return { providers: stores.size || links.size ? [...providers, call] : providers, edits: [] };
}

function join(
  { evaluator }: CodeIndex,
  call: ts.CallExpression,
  links: ReadonlySet<string>,
  stores: ReadonlySet<string>,
): Edit[] {
  const list = call.arguments[0] as ts.ArrayLiteralExpression;
  const missing = [...links].filter((link) => !list.elements.some((one) => isLink(one, link)));
  const eager = call.arguments.find(
    (feature) => calleeOf(evaluator, feature) === bridgeApi('withEagerStores'),
  );
  const start = eager
    ? append(eager, ...stores)
    : append(call, `${fromBridge('withEagerStores')}(${[...stores].join(', ')})`);
  return [append(list, ...missing), ...(stores.size ? [start] : [])];

  /** Two features may each have a group of this name. */
  function isLink(element: ts.Expression, link: string): boolean {
    const { name, from } = findPlaceholders(link)[0].wanted;
    const declaration = declarationOf(evaluator.checker, element);
    return (
      !!declaration &&
      declaration.getSourceFile().fileName === from &&
      ts.getNameOfDeclaration(declaration)?.getText() === name
    );
  }
}

/** An export of the effects' file. Where that is imported on demand, it has to stay so. */
const exportOf = ({ group }: MovedGroup, name: string, entry?: Entry): string =>
  entry?.binding ? name : imported(name, group.owner.getSourceFile());

export const storeOf = (moved: MovedGroup, entry?: Entry): string =>
  exportOf(moved, moved.storeName, entry);

/** Takes the store from the `import()` that gave the class. */
function bindStore({ entries, storeName, isStoreNew, isMixed, injector }: MovedGroup): Edit[] {
  return [...new Set(entries.flatMap(({ binding }) => binding ?? []))].map((binding) => {
    const keepsClass = isMixed || injector === 'beside';
    const names = [...(keepsClass ? [binding.getText()] : []), ...(isStoreNew ? [storeName] : [])];
    return replace(binding, names.join(', '));
  });
}

/** What an injector has to provide, for handlers that are not provided in root. */
export function providersFor(moved: MovedGroup, entry?: Entry): string[] {
  const { owner } = moved.group;
  if (moved.injector === 'root') return [];
  const classes = ts.isSourceFile(owner) ? [] : [exportOf(moved, owner.name?.text ?? '', entry)];
  return [...classes, storeOf(moved, entry)];
}
