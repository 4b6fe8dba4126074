import { wordPattern } from '../../../analysis/angular-class';
import { imported } from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import { addLinks } from '../../links/register-links';
import type { Context } from '../change';
import type { DispatchChange } from '../dispatches';
import { NO_PORT, type Port } from './port';
import { mentionsOfDispatch, portDispatchSpy } from './port-dispatch-spy';
import { callsIn, canAddProviders, type SpecSetUp } from './spec-set-up';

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
  const { file, store, text } = spec;
  if (!changes.length || text.includes(`${FORWARDER}(`)) return NO_PORT;
  // Such an injector has no Dispatcher, or one that does not know its Store.
  if (/\bInjector\.create\b|\bcreateEnvironmentInjector\b/.test(text)) return undefined;

  const hearsActions = /scannedActions|ActionsSubject/.test(text);
  const inspects =
    mentionsOfDispatch(file).length > 0 || /['".]dispatch\b/.test(text.slice(file.text.length));
  if (store === 'bridged')
    return inspects && /spy|mock/i.test(text) ? undefined : registerEvents(spec, changes);
  if (store !== 'real' && !inspects && !hearsActions && !hasLiveStore) return NO_PORT;
  if (/\bDispatcher\b/.test(text) || !canAddProviders(spec)) return undefined;

  const ported = hearsActions ? undefined : portDispatchSpy(context, spec, changes);
  return (
    ported ?? {
      ...NO_PORT,
      providers: [`${imported(FORWARDER, 'ngrx-store-events-bridge/testing')}()`],
    }
  );
}

/** A spec with a bridge of its own lacks the links that the app registers at its root. */
function registerEvents(
  { file, text }: SpecSetUp,
  changes: readonly DispatchChange[],
): Port | undefined {
  if (!text.includes(`${BRIDGE}(`)) return NO_PORT;
  const bridges = callsIn(file, BRIDGE);
  const isListed = (group: string): boolean =>
    findPlaceholders(group).every(({ wanted }) =>
      bridges.every(({ arguments: [links] }) =>
        wordPattern(wanted.name).test(links?.getText() ?? ''),
      ),
    );
  const groups = new Set(changes.flatMap(({ events }) => events).map(({ group }) => group));
  const missing = [...groups].filter((group) => !isListed(group));

  return bridges.length
    ? { ...NO_PORT, edits: bridges.flatMap((call) => addLinks(call, missing)) }
    : undefined;
}
