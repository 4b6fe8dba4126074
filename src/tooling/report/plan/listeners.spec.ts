/** @jest-environment node */
import { planWithPanel } from '../../../test-support/panel-app';

const IS_LIT = '(a) => a.type === lit.type';

describe('the listeners of a slice', () => {
  it.each([
    ['filter', `inject(Actions).pipe(filter(${IS_LIT})).subscribe();`],
    ['if', `inject(Actions).subscribe({ next(a) { if (a.type === 'lit') go(); } });`],
    [
      'switch',
      `inject(ActionsSubject).subscribe((a) => { switch (a.type) { case lit.type: go(); } });`,
    ],
    ['asObservable', `inject(ScannedActionsSubject).asObservable().pipe(filter(${IS_LIT}));`],
    ["a token's type", `inject(new InjectionToken<Actions>('')).pipe(filter(${IS_LIT}));`],
    ['a subclass', `class Mine extends Actions {} inject(Mine).pipe(filter(${IS_LIT}));`],
    [
      "a token's factory",
      `const LOCAL = new InjectionToken('', { factory: () => inject(Actions).pipe(filter((a) => !a.isRemote)) });
      inject(LOCAL).pipe(filter(${IS_LIT}));`,
    ],
    [
      'a string token',
      `const provider = { provide: 'all', useExisting: Actions };
      class P { constructor(@Inject('all') all) { all.pipe(filter(${IS_LIT})); } }`,
    ],
    [
      'an initializer',
      `const provider = { provide: X, deps: [Actions], useFactory: (all) => () => all.pipe(filter(${IS_LIT})).subscribe() };`,
    ],
    [
      'a predicate factory',
      `const is = (...creators) => (a) => creators.some((one) => one.type === a.type);
      inject(Actions).pipe(filter(is(lit)));`,
    ],
    [
      'a meta-reducer',
      `const reset = (reducer) => (s, a) => reducer(a.type === lit.type ? undefined : s, a);
      const provider = { provide: META_REDUCERS, useValue: reset, multi: true };`,
    ],
  ])('include one that uses %s', (_, panel) => {
    const { lamp, order } = planWithPanel(panel);

    expect(lamp.actions[0]).toMatchObject({
      type: 'lit',
      alsoHandledBy: [{ file: 'panel/panel.ts' }],
    });
    expect(lamp.unresolved).toEqual([]);
    expect(order[0].reason).toBe('1 shared action');
  });

  it.each([
    `inject(Actions).pipe(filter((a) => a.type.startsWith('l')));`,
    `inject(Actions).pipe(filter((a) => a.type !== 'other'));`,
    `inject(Actions).pipe(filter((a) => a.type === 'other' || a.error));`,
    `inject(Actions).pipe(filter((a) => a.type === 'other' || isVerbose));`,
    `inject(Actions).pipe(tap((a) => log(a)), ofType('other'));`,
    `inject(Actions).subscribe((a) => { if (a.type === 'other') go(); count++; });`,
    `inject(Actions).pipe(ofType(...window.types));`,
    `merge(inject(Actions), others);`,
    `new InjectionToken('', { factory: () => merge(inject(Actions), others) });`,
    `const provider = { provide: X, useFactory: () => new Tracker(inject(Actions)) };`,
    `provideState(window.key, lampReducer);`,
    `inject(ReducerManager).addReducers({ spare: lampReducer });`,
  ])('may include %s, which shows on the slice', (panel) => {
    const { lamp, order } = planWithPanel(panel);

    expect(lamp.unresolved).toMatchObject([{ about: 'listener', file: 'panel/panel.ts' }]);
    expect(order[0].reason).not.toBe('no ties to other features');
  });
});

describe('the dispatchers of a slice', () => {
  it.each([
    `inject(Store).next(lit());`,
    `inject(Store).dispatch(() => lit());`,
    `inject(Store).dispatch({ type: 'lit' });`,
    `inject(Store).dispatch({ ...lit(), at: 1 });`,
    `inject(Store).dispatch(toAction(bridgeActions(lit)()));`,
    `[lit()].forEach((action) => inject(Store).dispatch(action));`,
    `of(1).pipe(map(() => lit())).subscribe(inject(Store));`,
    `class P { ngrxOnInitEffects() { return lit(); } }`,
  ])('include %s', (panel) => {
    const { lamp } = planWithPanel(panel);

    expect(lamp.remaining.dispatchers[0]).toMatchObject({ file: 'panel/panel.ts' });
    expect(lamp.unresolved).toEqual([]);
  });

  it.each([
    `inject(Store).dispatch(window.action);`,
    `socket.subscribe(inject(Store));`,
    `createEffect(() => socket.pipe(map((text) => JSON.parse(text))));`,
  ])('may include %s, which shows on the slice', (panel) => {
    expect(planWithPanel(panel).lamp.unresolved).toMatchObject([{ about: 'dispatcher' }]);
  });
});
