import { readFileSync } from 'node:fs';
import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defer, type MonoTypeOperatorFunction, throwError } from 'rxjs';
import { classicShop, visit } from '../../test-support/classic-shop';
import {
  generate,
  load,
  runSpec,
  type Sources,
  typeErrors,
} from '../../test-support/generated-app';
import { feature } from './feature';
import { remove } from './remove';

const SPECS: Sources = {
  'src/cart/cart.reducer.spec.ts': `import { CartActions } from './cart.actions';
import { cartReducer, initialState } from './cart.reducer';

it('starts empty', () => expect(cartReducer(undefined, { type: 'other' })).toBe(initialState));
it('ignores others', () => {
  const state = { items: ['jam'], saves: 1 };
  expect(cartReducer(state, { type: 'other' })).toBe(state);
});
it('adds', () => {
  const state = cartReducer({ items: ['jam'], saves: 1 }, CartActions.itemAdded({ item: 'tea' }));
  expect(state).toEqual({ items: ['jam', 'tea'], saves: 1 });
});
`,
  'src/cart/cart.effects.spec.ts': `import { TestBed } from '@angular/core/testing';
import { provideMockActions } from '@ngrx/effects/testing';
import { firstValueFrom, of } from 'rxjs';
import { CartActions } from './cart.actions';
import { CartEffects } from './cart.effects';

it('saves', async () => {
  const actions$ = of(CartActions.saveSucceeded(), CartActions.itemAdded({ item: 'tea' }));
  TestBed.configureTestingModule({ providers: [CartEffects, provideMockActions(() => actions$)] });
  expect(await firstValueFrom(TestBed.inject(CartEffects).save$)).toEqual(CartActions.saveSucceeded());
});
`,
};

const using = (names: string, code: string, from = '') =>
  `import { ${names} } from 'ngrx-store-events-bridge${from}';\n${code}\n`;

jest.setTimeout(120_000);

describe('remove', () => {
  it('leaves a finished app that runs, with its specs, without the bridge and the Store', async () => {
    const finish = (slice: string) => feature({ slice, stage: 'done' });
    const { files: app, log } = await generate(
      { ...classicShop, ...SPECS },
      finish('cart'),
      finish('session'),
      remove({}),
    );

    expect(
      Object.keys(app).filter((path) => /from '(@ngrx\/(store|effects)|ngrx-)/.test(app[path])),
    ).toEqual([]);
    expect(typeErrors(app)).toEqual([]);
    expect(visit(app)).toEqual(visit(classicShop));
    expect(await runSpec(app, 'src/cart/cart.reducer.spec.ts')).toBe(3);
    expect(await runSpec(app, 'src/cart/cart.effects.spec.ts')).toBe(1);
    expect(log).toContain('uninstall ngrx-store-events-bridge');
    expect((await generate(app, remove({}))).files).toEqual(app);
  });

  it('gives the app the source of what it uses of the signals entry point, and no more', async () => {
    const { files, log } = await generate(
      {
        'src/a.ts': using(
          'provideEventQueue, toSyncObservable',
          `import { signal } from '@angular/core';
export const providers = [provideEventQueue()];
export const observe = () => toSyncObservable(signal(0));`,
          '/signals',
        ),
      },
      remove({}),
    );

    expect(files['src/a.ts']).toContain(`'./event-queue/provide-event-queue'`);
    expect(files['src/event-queue/to-sync-observable.ts']).toBe(
      readFileSync('src/signals/to-sync-observable.ts', 'utf8'),
    );
    expect(files).not.toHaveProperty(['src/event-queue/as-effects.ts']);
    expect(Object.values(files).join()).not.toContain('ngrx-store-events-bridge');
    expect(typeErrors(files)).toEqual([]);
    expect(log).not.toContain('To review');
  });

  it('writes a resubscribeOnError that reports, retries and then completes', async () => {
    const { files } = await generate(
      {
        'src/a.ts': using(
          'resubscribeOnError as again',
          'export const twice = () => again({ maxRetries: 2 });',
        ),
      },
      remove({}),
    );
    const errors: unknown[] = [];
    const handleError = (error: unknown) => errors.push(error);
    TestBed.configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    const complete = jest.fn();
    let tries = 0;

    defer(() => throwError(() => ++tries))
      .pipe(
        TestBed.runInInjectionContext<MonoTypeOperatorFunction<never>>(
          load(files, 'src/a.ts').twice,
        ),
      )
      .subscribe({ complete });

    expect(files['src/a.ts']).toContain(`'./resubscribe-on-error'`);
    expect(errors).toEqual([1, 2, 3]);
    expect(complete).toHaveBeenCalled();
  });

  it('writes a toAction, and an asReducer for one key', async () => {
    const { files } = await generate(
      {
        'src/a.spec.ts':
          using('toAction', '') +
          using(
            'asReducer',
            `import { signalStore, type, withState } from '@ngrx/signals';
import { event, on, withReducer } from '@ngrx/signals/events';

const raised = event('raised', type<{ by: number }>());
const Counter = signalStore(
  withState({ count: 1 }),
  withReducer(on(raised, (one, { count }) => ({ count: count + toAction(one).by }))),
);
it('counts', () => expect(asReducer(Counter, 'count')(0, raised({ by: 2 }))).toBe(2));`,
            '/testing',
          ),
      },
      remove({}),
    );

    expect(files['src/a.spec.ts']).not.toContain('bridge');
    expect(typeErrors(files)).toEqual([]);
    expect(await runSpec(files, 'src/a.spec.ts')).toBe(1);
  });

  it('writes a mock SignalStore that passes the spec of the original', async () => {
    const spec = readFileSync('src/testing/mock-signal-store.spec.ts', 'utf8')
      .replace(/^.*withStoreMirror.*\n/gm, '')
      .replace(/ {2}it\("emits at once what a MockStore[^]*?\n {2}}\);\n/, '')
      .replace(/^import { MockStore.*\n/m, '');
    const { files } = await generate({ 'src/a.spec.ts': spec }, remove({}));

    expect(files['src/a.spec.ts']).not.toContain('bridge');
    expect(typeErrors(files)).toEqual([]);
    expect(await runSpec(files, 'src/a.spec.ts')).toBe(10);
  });

  it('lists a handler that may send an event before another store exists, if there is no queue', async () => {
    const { log } = await generate(
      {
        'src/a.ts': using(
          'provideBridgeLinks, withEagerStores',
          `const A = signalStore(withEventHandlers(() => [load$.pipe(startWith(opened()))]));
export const providers = [provideBridgeLinks([], withEagerStores(A))];`,
        ),
      },
      remove({}),
    );

    expect(log).toMatch(/To review:\n.*after every store that hears it\.\n +src\/a\.ts:\d/);
  });

  it.each([
    ['a mirror', using('withStoreMirror', `withStoreMirror('cart');`), '2 withStoreMirror'],
    [
      'a link',
      using('provideBridgeLinks', 'provideBridgeLinks([cartEvents]);'),
      '2 provideBridgeLinks',
    ],
    [
      'another feature',
      using(
        'provideStoreEventsBridge, withBridgeTrace',
        'provideStoreEventsBridge([], withBridgeTrace());',
      ),
      '2 withBridgeTrace',
    ],
    ['a re-export', `export * from 'ngrx-store-events-bridge';`, '1 an import'],
  ])('refuses while there is %s', async (_, code, place) => {
    await expect(generate({ 'src/a.ts': code }, remove({}))).rejects.toThrow(`src/a.ts:${place}`);
  });

  it('needs a folder for helpers that several projects share', async () => {
    const code = using('resubscribeOnError', 'export const again = resubscribeOnError;');
    const sources = { 'libs/a/src/a.ts': code, 'libs/b/src/b.ts': code };

    await expect(generate(sources, remove({}))).rejects.toThrow('--folder');
    const { files } = await generate(sources, remove({ folder: 'libs/util/src' }));
    expect(files).toHaveProperty(['libs/util/src/resubscribe-on-error.ts']);
    expect(typeErrors(files)).toEqual([]);
  });
});
