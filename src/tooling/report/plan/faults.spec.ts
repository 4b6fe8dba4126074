/** @jest-environment node */
import { planWithPanel } from '../../../test-support/panel-app';

const LINKED = `const onLit = bridgeActions(lit); provideStoreEventsBridge([onLit]);`;
const BOTH_LINKED = `${LINKED} const onDimmed = bridgeActions(dimmed); start(provideBridgeLinks([onDimmed]));`;

const handler = (name: string, operators: string) => `
  signalStore(withProps(() => ({ _events: inject(Events) })), withEventHandlers((store, api = inject(Api)) => ({
    ${name}: store._events.on(onLit).pipe(${operators}),
  })));`;
const effect = (operators: string, config = '{}') => `
  class Effects { all = inject(Actions); save$ = createEffect(() => this.all.pipe(ofType(lit), ${operators}), ${config}); }`;
const REGISTERED = 'provideEffects(Effects);';
const QUIET = '{ dispatch: false }';

const findings = (panel: string) =>
  planWithPanel(panel).hazards.map(({ severity, kind }) => `${severity} ${kind}`);

describe('a fault', () => {
  it.each([
    `bridgeActions(LampActions); provideStoreEventsBridge();`,
    `export const forgotten = [provideBridgeLinks([bridgeActions(lit)])];`,
    `actionToEvent(lit, () => event('e')());`,
  ])('is a link that is never registered: %s', (panel) => {
    expect(findings(panel)).toEqual(['fault unregistered-link']);
  });

  it.each([
    `const e = event('e'); inject(Store).dispatch(e());`,
    `const e = event('e'); inject(Dispatcher).dispatch(e()); inject(Actions).pipe(ofType(e));`,
    `signalStore(withReducer(onEvent(lit, () => ({})))); inject(Store).dispatch(lit());`,
    `inject(Dispatcher).dispatch(lit());`,
    `${LINKED} inject(Dispatcher).dispatch(lit({ id: 1 }));`,
    `${LINKED} inject(Store).dispatch(onLit());`,
    LINKED + handler('a', 'switchMap(() => api.load().pipe(map(() => dimmed())))'),
    LINKED + handler('a', 'map(() => toEvent(dimmed()))'),
  ])('is a message that does not arrive: %s', (panel) => {
    expect(findings(panel)).toEqual(['fault unlinked-event']);
  });

  it.each([
    BOTH_LINKED + effect('map(() => dimmed())') + handler('other$', 'map(() => onDimmed())'),
    LINKED +
      effect('tap(() => this.api.save())', QUIET) +
      handler('other$', 'tap(() => api.save())'),
    LINKED + effect('tap(() => this.api.log())', QUIET) + handler('save$', 'tap(() => api.log())'),
  ])('is a registered effect beside its port: %s', (panel) => {
    expect(findings(panel + REGISTERED)).toEqual(['fault doubled-effect']);
    expect(findings(panel)).toEqual([]);
  });

  it('is only a warning if a handler and an effect may just both log', () => {
    const panel =
      effect('tap(() => this.api.log())', QUIET) + handler('other$', 'tap(() => api.log())');
    expect(findings(LINKED + panel + REGISTERED)).toEqual(['warning doubled-effect']);
  });

  it.each([
    `${LINKED} inject(Store).dispatch(toAction(onLit()));`,
    `${LINKED} inject(Dispatcher).dispatch(toEvent(lit({ id: 1 })));`,
    BOTH_LINKED + handler('a', 'map(() => toEvent(dimmed({ by: 1 })))'),
    BOTH_LINKED + handler('a', 'map(() => dimmed({ by: 1 })), map(toEvent)'),
    LINKED + handler('a', 'tap(() => inject(Store).dispatch(dimmed()))'),
    LINKED +
      effect('tap(() => this.api.save())', QUIET) +
      handler('save$', 'tap(() => api.load())') +
      REGISTERED,
    `export const providers = [provideBridgeLinks([bridgeActions(lit)])]; start(providers);`,
  ])('is not found in %s', (panel) => {
    expect(findings(panel)).toEqual([]);
  });
});

describe('a type that is declared twice', () => {
  it('is one action if a class and a creator share it', () => {
    expect(findings(`class Lit implements Action { type = 'lit'; }`)).toEqual([]);
  });

  it('is one hazard, however many declare it', () => {
    expect(findings(`createAction('lit'); createAction('lit');`)).toEqual([
      'warning duplicate-type',
    ]);
  });
});

it('counts no note in the score', () => {
  const { hazards, order } = planWithPanel(
    `const provider = { provide: META_REDUCERS, useValue: (reducer) => reducer, multi: true };`,
  );

  expect(hazards).toMatchObject([{ kind: 'root-meta-reducer', severity: 'note' }]);
  expect(order).toMatchObject([{ key: 'lamp', score: 0 }]);
});
