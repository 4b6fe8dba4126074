import { posix } from 'node:path';
import { createFile, type Edit, imported, insertBefore } from '../../../edits';
import { follow } from '../../../ngrx/selectors/describe-selector';
import { nameFiles } from '../../slice-files';
import type { Context } from '../change';
import { findRootStore, writeRootStore } from '../selectors/root-store';
import { writeStateType } from '../selectors/state-type';
import { StoreMembers } from '../selectors/store-members';
import { COMPUTED } from '../selectors/write-computed';
import type { SliceStore } from './slice-store';

const SIGNALS = '@ngrx/signals';

/**
 * For a slice that code may read before its feature has loaded. A store of its own shows the slice,
 * and `undefined` until then, as the root state did. Injecting that one starts nothing.
 */
export function viewWhenLoaded(context: Context, owner: SliceStore): SliceStore | undefined {
  const { evaluator, project, fileSystem } = context;
  const { slice, selector, members } = owner;
  const [{ store, site }] = slice.stores;
  const { name, file } = nameFiles(`loaded-${slice.key}`, posix.dirname(members.token.from)).store;
  const call = findRootStore(evaluator, project.sourceFile(file), name);
  const state = store && writeStateType(context, slice, store);
  if (
    !state ||
    !members.state?.areFixed ||
    site.node.parent !== store ||
    (!call && fileSystem.isFile(file))
  )
    return undefined;

  const key = selector.kind === 'path' ? selector.steps[0].key : undefined;
  const type = key ? state.replace(/^\{ \w+: (.*) \}$/s, '$1') : state;
  const [signal, inject] = ['signal', 'inject'].map((one) => imported(one, '@angular/core'));
  const features = [
    `${imported('withProps', SIGNALS)}(() => ({ source: ${signal}<${imported('Signal', '@angular/core', { isType: true })}<${type}> | undefined>(undefined) }))`,
    `${imported('withComputed', SIGNALS)}(({ source }) => ({ value: ${COMPUTED}(() => source()?.() as ${type}) }))`,
  ];
  const source = key
    ? `store.${key}`
    : `${COMPUTED}(() => ${imported('getState', SIGNALS)}(store))`;
  const hook = `${imported('withHooks', SIGNALS)}({ onInit: (store, loaded = ${inject}(${imported(name, file)})) => loaded.source.set(${source}) })`;
  const comment = `/** The slice for code that may run before its feature has loaded. Until then, \`value\` is undefined. */\n`;
  const write = (added: readonly string[]): string =>
    comment + writeRootStore(name, [...features, ...added]);

  let isWritten = !!call;
  const create = (added: readonly string[]): Edit[] => (
    (isWritten = true),
    [createFile(file, write(added))]
  );
  const view = new StoreMembers(
    evaluator,
    { name, from: file, declaration: call?.parent },
    { call, create },
    undefined,
    {
      keys: new Map([['value', { name: 'value' }]]),
      areFixed: false,
    },
  );
  view.reserve(['source']);
  return {
    ...owner,
    selector: follow({ kind: 'state', slice: slice.key }, [{ key: 'value' }]),
    members: view,
    existsFor: () => true,
    view: {
      // The mirror's hook makes the Store emit, so this one runs ahead of it.
      get edits() {
        return call ? [] : [insertBefore(site.node, hook), ...(isWritten ? [] : create([]))];
      },
    },
  };
}
