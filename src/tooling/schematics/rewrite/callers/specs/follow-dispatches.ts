import { imported } from '../../../editing';
import type { Context } from '../change';
import type { DispatchChange } from '../dispatches';
import { NO_PORT, type Port } from './port';
import { mentionsOfDispatch, portDispatchSpy } from './port-dispatch-spy';
import { canAddProviders, type SpecSetUp } from './spec-set-up';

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
  if (store === 'bridged') return inspects && /spy|mock/i.test(text) ? undefined : NO_PORT;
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
