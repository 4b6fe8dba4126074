/** @jest-environment node */
import { planWithPanel } from '../../../test-support/panel-app';

const REDUCER = `createReducer({}, on(lit, (s) => s))`;
const NATIVE = `withReducer(onEvent(event('e'), () => ({})))`;
const DEVTOOLS = `import { provideStoreDevtools } from '@ngrx/store-devtools'; provideStoreDevtools();`;

describe('the progress of a slice', () => {
  it.each([
    ['classic', 'shadow', `provideState('panel', ${REDUCER});`],
    [
      'shadowed',
      'switched',
      `provideState('panel', ${REDUCER});
      provideParityCheck({ selector: createFeatureSelector('panel'), store: signalStore() });`,
    ],
    ['hosted', 'done', `signalStore(withClassicReducer(${REDUCER}), withStoreMirror('panel'));`],
    [
      'native',
      'done',
      `signalStore(${NATIVE}, withStoreMirror('panel')); inject(Store).select('panel');`,
    ],
    // Nothing needs this mirror, so the command still has that to remove.
    ['native', 'done', `signalStore(${NATIVE}, withStoreMirror('panel'));`],
  ])('is %s, with --stage %s next', (stage, next, panel) => {
    expect(planWithPanel(panel).slice('panel')).toMatchObject({
      stage,
      next: `ng generate ngrx-store-events-bridge:feature panel --stage ${next}`,
    });
  });

  it('is done when only its mirror has to stay', () => {
    const plan = planWithPanel(`${DEVTOOLS} signalStore(${NATIVE}, withStoreMirror('panel'));`);

    expect(plan.slice('panel')).toMatchObject({ status: 'moved', stage: 'done', next: undefined });
  });

  it('is done, under the name of its store, when the mirror has gone', () => {
    const { done } = planWithPanel(`export const PanelStore = signalStore(${NATIVE});`);

    expect(done).toMatchObject([{ name: 'PanelStore', file: 'panel/panel.ts' }]);
  });

  it.each<Record<string, string>>([{}, { 'angular.json': '{}' }])(
    "words the command for Nx, and quotes the slice's key: %j",
    (files) => {
      const plan = planWithPanel(`provideState('side panel', (s) => s);`, {
        ...files,
        'nx.json': '{}',
      });

      expect(plan.slice('side panel').next).toBe(
        'nx g ngrx-store-events-bridge:feature "side panel" --stage shadow',
      );
    },
  );
});

it('says that a meta-reducer would miss the action of a link that nothing names', () => {
  const { unneededLinks } = planWithPanel(`
    const e = bridgeEvents(event('e')); injectDispatch(e); provideStoreEventsBridge([e]);
    const provider = { provide: META_REDUCERS, useValue: (reducer) => reducer, multi: true };`);

  expect(unneededLinks).toMatchObject([
    { type: 'e', reason: expect.stringMatching(/without the link panel.panel.ts:\d+ no longer/) },
  ]);
});
