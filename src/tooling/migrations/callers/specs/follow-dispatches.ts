import { callsNamed } from '../../../analysis/calls';
import { hasNameLike, mentions } from '../../../analysis/names';
import { isNameOf } from '../../../analysis/syntax';
import { findPlaceholders } from '../../../edits/placeholders';
import { fromTesting } from '../../bridge';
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
  if (!changes.length || specMentions(spec, FORWARDER)) return NO_PORT;
  // Such an injector has no Dispatcher, or one that does not know its Store.
  const creations = code.flatMap((one) => callsNamed(one, 'create', 'createEnvironmentInjector'));
  if (
    creations.some(({ expression }) =>
      isNameOf(expression, 'Injector.create', 'createEnvironmentInjector'),
    )
  )
    return undefined;

  const hearsActions = specMentions(
    spec,
    'scannedActions$',
    'ActionsSubject',
    'ScannedActionsSubject',
  );
  const inspects = code.some((one) => mentionsOfDispatch(one).length);
  if (store === 'bridged')
    return inspects && code.some((one) => hasNameLike(one, /spy|mock/i))
      ? undefined
      : registerEvents(spec, changes);
  if (store !== 'real' && !inspects && !hearsActions && !hasLiveStore) return NO_PORT;
  if (specMentions(spec, 'Dispatcher') || !spec.providerLists.length) return undefined;

  const ported = hearsActions ? undefined : portDispatchSpy(context, spec, changes);
  return (
    ported ?? {
      ...NO_PORT,
      providersFor: () => [`${fromTesting(FORWARDER)}()`],
    }
  );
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
