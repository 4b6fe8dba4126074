import {
  cartApp,
  oneLine,
  play,
  rewriteCallersOf,
  withImports,
} from '../../../test-support/cart-app';

const CLEAR =
  'private store = inject(Store); clear() { this.store.dispatch(CartActions.cleared()); }';
const component = (name: string, metadata: string, body = CLEAR) =>
  `@Component({ selector: 'app-${name.toLowerCase()}', ${metadata} })\nexport class ${name} { ${body} }`;

describe('callers of a lazy feature', () => {
  const body = `${CLEAR} total = this.store.selectSignal(selectTotal);`;
  const appWith = (route: string, imports: string) => ({
    ...cartApp,
    'src/shell/shell.ts': withImports(`${component('Shell', `template: ''`, body)}
    export const play = () => TestBed.createComponent(Shell).componentInstance.clear();`),
    'src/page/page.ts': withImports(component('Page', `template: ''`, body)),
    'src/page/routes.ts': `import { provideBridgeLinks, withEagerStores } from 'ngrx-store-events-bridge';
import { CartStore } from '../cart/cart.store';
import { Page } from './page';

export const routes = [{ path: '', component: Page, providers: [provideBridgeLinks([], withEagerStores(CartStore))] }];
`,
    'src/app.config.ts': `import { provideRouter } from '@angular/router';
import { provideStore } from '@ngrx/store';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
${imports}
export const providers = [provideStore(), provideStoreEventsBridge(), provideRouter([{ path: 'cart', ${route} }])];
`,
    'src/main.ts': `import { bootstrapApplication } from '@angular/platform-browser';
import { providers } from './app.config';
import { Shell } from './shell/shell';

bootstrapApplication(Shell, { providers });
`,
  });

  it.each([
    ['is imported lazily', `loadChildren: () => import('./page/routes').then((m) => m.routes)`, ''],
    ['is provided by a route', 'children: routes', `import { routes } from './page/routes';`],
  ])('do not create the store early, or lose a message, when it %s', async (_, route, imports) => {
    const before = appWith(route, imports);
    const { files, reasonsAt } = await rewriteCallersOf(before);

    expect(files['src/page/page.ts']).toContain('this.cartStore.total');
    expect(files['src/shell/shell.ts']).toContain('this.store.selectSignal(selectTotal)');
    expect(files['src/shell/shell.ts']).toContain('cartEvents.cleared()');
    expect(reasonsAt('src/shell/shell.ts')).toEqual([
      expect.stringMatching(/before its feature is loaded/),
    ]);

    const classic = await play(before, 'src/shell/shell.ts');
    expect(classic.actions).toEqual([{ type: '[Cart] Cleared' }]);
    expect(await play(files, 'src/shell/shell.ts')).toEqual(classic);
  });

  it("keep a lazy slice out of the store that has a file's other selectors", async () => {
    const app = appWith(`loadChildren: () => import('./page/routes').then((m) => m.routes)`, '');
    const eagerStore = (name: string) =>
      `export const ${name}Store = signalStore({ providedIn: 'root' }, withState({ n: 1 }), withStoreMirror('${name}'));`;
    const reading = (name: string, selector: string) =>
      withImports(`import { ${selector} } from '../sum.selectors';
    ${component(name, `template: ''`, `sum = inject(Store).selectSignal(${selector});`)}
    export const play = () => TestBed.createComponent(${name}).componentInstance.sum();`);
    const before = {
      ...app,
      'src/eager.ts': `import { signalStore, withState } from '@ngrx/signals';
import { withStoreMirror } from 'ngrx-store-events-bridge';
${['A', 'B'].map(eagerStore).join('\n')}`,
      'src/sum.selectors.ts': `import { createFeatureSelector, createSelector } from '@ngrx/store';
import { selectCount } from './cart/cart.selectors';
const selectA = createFeatureSelector<{ n: number }>('A');
const selectB = createFeatureSelector<{ n: number }>('B');
export const selectEager = createSelector(selectA, selectB, (a, b) => a.n + b.n);
export const selectLazy = createSelector(selectEager, selectCount, (sum, count) => sum + count);`,
      'src/shell/shell.ts': reading('Shell', 'selectEager'),
      'src/page/page.ts': reading('Page', 'selectLazy'),
      'src/app.config.ts': `import { withEagerStores } from 'ngrx-store-events-bridge';
import { AStore, BStore } from './eager';
${app['src/app.config.ts'].replace('Bridge()', 'Bridge([], withEagerStores(AStore, BStore))')}`,
    };
    const { files } = await rewriteCallersOf(before, 'A');

    expect(files['src/page/page.ts']).toContain('inject(SumCartSelectorsStore).lazy');
    expect(files['src/shell/shell.ts']).toContain('inject(SumSelectorsStore).eager');
    const classic = await play(before, 'src/shell/shell.ts');
    expect(classic.states).toEqual([{ A: { n: 1 }, B: { n: 1 } }]);
    expect(await play(files, 'src/shell/shell.ts')).toEqual(classic);
  });
});

it('a dispatch at start-up crosses, though it is listed ahead of the bridge', async () => {
  const before = {
    ...cartApp,
    'src/ui/start.ts': withImports(`
    export const start = () => inject(Store).dispatch(CartActions.added({ id: 'a', price: 3 }));
    export const play = () => undefined;`),
    'src/app.config.ts': `import { provideEnvironmentInitializer } from '@angular/core';
import { start } from './ui/start';
${cartApp['src/app.config.ts'].replace('state }),', '$& provideEnvironmentInitializer(start),')}`,
  };
  const { files } = await rewriteCallersOf(before);
  const classic = await play(before, 'src/ui/start.ts');

  expect(files['src/ui/start.ts']).toContain('inject(Dispatcher).dispatch(');
  expect(classic.states).toHaveProperty('0.cart.items.length', 1);
  expect(await play(files, 'src/ui/start.ts')).toEqual(classic);
});

describe('callers and provideDispatcher()', () => {
  const appWith = (template: string) => ({
    ...cartApp,
    'src/ui/scope.ts': withImports(`import { Local, Shared } from './services';
    ${component('Scope', `providers: [provideDispatcher(), Local], template: '${template}'`, `${CLEAR} shared = inject(Shared);`)}`),
    'src/ui/child.ts': withImports(component('Child', `template: ''`)),
    'src/ui/content.ts': withImports(component('Content', `template: ''`)),
    'src/ui/beside.ts': withImports(component('Beside', `template: ''`)),
    'src/ui/host.ts': withImports(
      component('Host', `template: '<app-scope><app-content /></app-scope><app-beside />'`),
    ),
    'src/ui/services.ts': withImports(`@Injectable() export class Local { ${CLEAR} }
    @Injectable({ providedIn: 'root' }) export class Shared { ${CLEAR} }`),
  });
  const rewrittenIn = (files: Record<string, string>) =>
    [...oneLine(Object.values(files).join()).matchAll(/class (\w+) \{ private dispatcher/g)]
      .map(([, name]) => name)
      .sort();

  it('stay classic inside the scope only', async () => {
    const { files, reasonsAt } = await rewriteCallersOf(appWith('<app-child /><ng-content />'));

    expect(rewrittenIn(files)).toEqual(['Beside', 'Host', 'Shared']);
    expect(reasonsAt('src/ui/content.ts')).toEqual([expect.stringMatching(/provideDispatcher/)]);
  });

  it('stay classic in every component if the scope has an outlet', async () => {
    const { files } = await rewriteCallersOf(appWith('<router-outlet />'));

    expect(rewrittenIn(files)).toEqual(['Shared']);
  });
});

describe('a dispatch beside a translator', () => {
  it.each([
    ['actionToEvent(CartActions.cleared,', false],
    [`actionToEvent(noted, ({ type }) => type.endsWith('ed'),`, false],
    [`eventToAction(({ type }) => type.endsWith('ed'),`, false],
    ['actionToEvent(noted,', true],
  ])('%s …) is rewritten: %s', async (start, isRewritten) => {
    const { files, reasonsAt } = await rewriteCallersOf({
      ...cartApp,
      'src/ui/page.ts': withImports(component('Page', `template: ''`)),
      'src/ui/link.ts':
        withImports(`import { actionToEvent, eventToAction } from 'ngrx-store-events-bridge';
    export const link = ${start} () => ({ type: 'Toast', payload: undefined }));`),
    });

    expect(files['src/ui/page.ts'].includes('cartEvents.cleared()')).toBe(isRewritten);
    expect(reasonsAt('src/ui/page.ts')).toEqual(
      isRewritten ? [] : [expect.stringMatching(/translator at src\/ui\/link.ts:\d/)],
    );
  });
});

describe('a read', () => {
  it('of a moved slice is rewritten with the feature that makes it', async () => {
    const read = withImports('export const total = () => inject(Store).selectSignal(selectTotal);');
    const { files } = await rewriteCallersOf(
      {
        ...cartApp,
        'src/app.config.ts': `import { tips } from './tips/tips.reducer';
${cartApp['src/app.config.ts'].replace('provideStore({', 'provideStore({ tips,')}`,
        'src/tips/tips.reducer.ts': 'export const tips = (state = 0) => state;',
        'src/tips/total.ts': read,
        'src/other/total.ts': read,
      },
      'tips',
    );

    expect(files['src/tips/total.ts']).toContain('inject(CartStore).total');
    expect(files['src/other/total.ts']).toBe(read);
  });

  it("of a library's slice is not told to switch it", async () => {
    const { reasonsAt } = await rewriteCallersOf(
      {
        ...cartApp,
        'src/app.config.ts': `import { routerReducer } from '@ngrx/router-store';
${cartApp['src/app.config.ts'].replace('provideStore({', 'provideStore({ router: routerReducer,')}`,
        'src/ui/url.ts': withImports(
          'export const url = () => inject(Store).selectSignal((state) => state.router);',
        ),
      },
      'src/ui/url.ts',
    );

    expect(reasonsAt('src/ui/url.ts')).toEqual([expect.stringContaining('@ngrx/router-store')]);
  });

  it('stays classic in a service that the store injects', async () => {
    const { reasonsAt } = await rewriteCallersOf({
      ...cartApp,
      'src/api/api.ts': withImports(`@Injectable({ providedIn: 'root' })
    export class Api { total = inject(Store).selectSignal(selectTotal); }`),
      'src/cart/cart.store.ts': `import { inject } from '@angular/core';
import { withProps } from '@ngrx/signals';
import { Api } from '../api/api';
${cartApp['src/cart/cart.store.ts'].replace(`('cart'),`, `('cart'), withProps(() => ({ api: inject(Api) })),`)}`,
    });

    expect(reasonsAt('src/api/api.ts')).toEqual([
      'The store depends on this file. Move the read to another file.',
    ]);
  });
});
