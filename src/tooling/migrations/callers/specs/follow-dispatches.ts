import type ts from 'typescript';
import { callsNamed } from '../../../analysis/calls';
import { mentions } from '../../../analysis/names';
import { contains, isNameOf } from '../../../analysis/syntax';
import { append } from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import { optionsOfForwarder, provideDispatchToStore } from '../../dispatch-to-store';
import { addLinks } from '../../links/register-links';
import type { Context } from '../change';
import type { DispatchChange } from '../dispatches';
import { NO_PORT, type Port } from './port';
import { mentionsOfDispatch, portDispatchSpy } from './port-dispatch-spy';
import { specMentions, type SpecSetUp } from './spec-set-up';

const BRIDGE = 'provideStoreEventsBridge';
const FORWARDER = 'provideDispatchToStore';

/**
 * Gives nothing if the spec cannot follow. `hasLiveStore`: it runs a SignalStore, which would reduce
 * events where the MockStore did not reduce their actions.
 */
export function followDispatches(
  context: Context,
  spec: SpecSetUp,
  changes: readonly DispatchChange[],
  hasLiveStore: boolean,
): Port | undefined {
  const { file, store, helpers } = spec;
  const code = [file, ...helpers];
  if (!changes.length) return NO_PORT;
  const forwarders = code.flatMap((one) => callsNamed(one, FORWARDER));
  const events = changes.flatMap((change) => change.events);
  const options = optionsOfForwarder(events);
  const provider = provideDispatchToStore(events);
  const edits = forwarders.flatMap((call) =>
    options && !call.arguments.length ? append(call, options) : [],
  );
  if (spec.handOvers.length && spec.providerLists.length) {
    // The bridge of a TestBed takes the events to its Store itself.
    const needsIt = (list: ts.Node): boolean =>
      !forwarders.some((call) => contains(list, call)) &&
      (store !== 'bridged' ||
        !!spec.providerLists.find(({ node }) => node === list)?.isForHandOvers);
    return { ...NO_PORT, edits, providersFor: (list) => (needsIt(list) ? [provider] : []) };
  }
  if (forwarders.length) return { ...NO_PORT, edits };
  // Such an injector has no Dispatcher, or one that does not know its Store.
  const makesInjector = code
    .flatMap((one) => callsNamed(one, 'create', 'createEnvironmentInjector'))
    .some(({ expression }) => isNameOf(expression, 'Injector.create', 'createEnvironmentInjector'));
  const forward = spec.providerLists.length
    ? { ...NO_PORT, providersFor: () => [provider] }
    : undefined;
  if (makesInjector) return store === 'fake' || store === 'mock' ? forward : undefined;

  const hearsActions = specMentions(
    spec,
    'scannedActions$',
    'ActionsSubject',
    'ScannedActionsSubject',
  );
  const inspects = code.some((one) => mentionsOfDispatch(one).length);
  if (store === 'bridged') return registerEvents(spec, changes);
  if (store !== 'real' && !inspects && !hearsActions && !hasLiveStore) return NO_PORT;
  if (!forward) return undefined;

  if (specMentions(spec, 'Dispatcher')) return undefined;

  const ported = hearsActions ? undefined : portDispatchSpy(context, spec, changes);
  return ported ?? forward;
}

/** A spec with a bridge of its own lacks the links that the app registers at its root. */
function registerEvents(spec: SpecSetUp, changes: readonly DispatchChange[]): Port | undefined {
  if (!specMentions(spec, BRIDGE)) return NO_PORT;
  const bridges = callsNamed(spec.file, BRIDGE);
  const isListed = (group: string): boolean =>
    findPlaceholders(group).every(({ wanted }) =>
      bridges.every(({ arguments: [links] }) => links && mentions(links, wanted.name)),
    );
  const groups = new Set(changes.flatMap(({ events }) => events).map(({ group }) => group));
  const missing = [...groups].filter((group) => !isListed(group));

  return bridges.length
    ? { ...NO_PORT, edits: bridges.flatMap((call) => addLinks(call, missing)) }
    : undefined;
}
