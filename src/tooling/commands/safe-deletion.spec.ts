import { classicShop, edited, visit } from '../../test-support/classic-shop';
import { generate, type Sources, typeErrors } from '../../test-support/generated-app';
import { feature } from './feature';

jest.setTimeout(120_000);

const CONFIG = 'src/app.config.ts';
const CART = 'src/cart/cart.ts';
const STORE = 'src/cart/cart.store.ts';
const SELECTORS = 'src/cart/cart.selectors.ts';
const finish = (sources: Sources) => generate(sources, feature({ slice: 'cart', stage: 'done' }));

const withTwin = (path: string, twin: string) =>
  JSON.stringify({
    projects: {
      shop: {
        root: '',
        architect: {
          build: {
            configurations: { production: { fileReplacements: [{ replace: path, with: twin }] } },
          },
        },
      },
    },
  });

describe('a file that fileReplacements swaps', () => {
  it('keeps the mirror for a meta-reducer that only its twin has', async () => {
    const app = edited(classicShop, CONFIG, 'provideStore()', 'provideStore({}, { metaReducers })');
    const list = (items: string) =>
      `import type { MetaReducer } from '@ngrx/store';\nexport const metaReducers: MetaReducer[] = [${items}];`;
    const sources = {
      ...app,
      [CONFIG]: `import { metaReducers } from './meta';\n${app[CONFIG]}`,
      'src/meta.ts': list(''),
      'src/meta.prod.ts': list('(inner) => (state, action) => inner(state, action)'),
    };
    const { files, log } = await finish({
      ...sources,
      'angular.json': withTwin('src/meta.ts', 'src/meta.prod.ts'),
    });

    expect(files[STORE]).toContain('withStoreMirror');
    expect(log).toMatch(/Keeps the mirror: a root meta-reducer.*\n +src\/meta.prod.ts:2/);
    expect(log).not.toContain('needs no mirror');
    expect((await finish(sources)).files[STORE]).not.toContain('withStoreMirror');
  });

  it('keeps the effects classic that both list', async () => {
    const app = edited(
      edited(classicShop, CONFIG, '(CartEffects)', '(effects)'),
      CONFIG,
      "{ CartEffects } from './cart/cart.effects'",
      "{ effects } from './effects'",
    );
    const list = `import { CartEffects } from './cart/cart.effects';\nexport const effects = [CartEffects];`;
    const { files } = await finish({
      ...app,
      'src/effects.ts': list,
      'src/effects.prod.ts': list,
      'angular.json': withTwin('src/effects.ts', 'src/effects.prod.ts'),
    });

    expect(files['src/cart/cart.effects.ts']).toContain('createEffect');
  });
});

describe('code outside the build', () => {
  it.each([
    '.storybook/preview.ts',
    '.storybook/preview.js',
    'cypress/seed.ts',
    'src/coverage/policy.ts',
  ])('keeps what %s imports', async (path) => {
    const from = path.startsWith('src/') ? '..' : '../src';
    const user = `import { selectItems } from '${from}/cart/cart.selectors';\nexport const used = [selectItems];`;
    const { files } = await finish({ ...classicShop, [path]: user });

    expect(files[SELECTORS]).toContain('selectItems');
    expect(files[SELECTORS]).not.toContain('selectSaves');
  });

  it("keeps the mirror for an end-to-end test that selects from the app's Store", async () => {
    const seed = `import type { Store } from '@ngrx/store';
import { selectItems } from '../src/cart/cart.selectors';
export const items = (store: Store) => store.selectSignal(selectItems)();`;

    expect((await finish({ ...classicShop, 'cypress/seed.ts': seed })).files[STORE]).toContain(
      'withStoreMirror',
    );
  });
});

describe('code that cannot be read', () => {
  it.each([
    ["import { selectSaves } from '@shop/cart';", 'selectSaves'],
    ["import * as cart from '@shop/cart';", 'cart.selectSaves'],
  ])('counts %s as a user, and names it', async (statement, use) => {
    const { files, log } = await finish({
      ...classicShop,
      'tsconfig.json': '{}',
      'src/report.ts': `${statement}\nexport const used = [${use}];`,
    });

    expect(files[SELECTORS]).toContain('selectSaves');
    expect(files[SELECTORS]).not.toContain('selectItems');
    expect(log).toContain(
      "src/report.ts:1  imports '@shop/cart', which does not resolve with tsconfig.json",
    );
  });

  it.each([
    ['a syntax error', 'const = 1;'],
    ['conflict markers', '<<<<<<< ours\nconst a = 1;\n=======\nconst a = 2;\n>>>>>>> theirs'],
  ])('leaves a file with %s alone, and names it', async (_, fault) => {
    const broken = `${classicShop[CART]}${fault}\n`;
    const { files, log } = await finish({ ...classicShop, [CART]: broken });

    expect(files[CART]).toBe(broken);
    expect(files[STORE]).toMatch(/withReducer[^]*withStoreMirror/);
    expect(log).toMatch(/There is a syntax error at src\/cart\/cart.ts:1\d/);
    expect(typeErrors({ ...files, [CART]: classicShop[CART] })).toEqual([]);
  });
});

describe('ordinary code', () => {
  it('finishes a group of which one action is unused', async () => {
    const app = edited(
      classicShop,
      'src/cart/cart.actions.ts',
      "'Save Succeeded'",
      "Shared: emptyProps(),\n    'Save Succeeded'",
    );
    const { files } = await finish(app);

    expect(typeErrors(files)).toEqual([]);
    expect(visit(files)).toEqual(visit(app));
  });

  it('finishes a feature with an extra selector that overrides a default one', async () => {
    const app = {
      ...classicShop,
      [SELECTORS]: `import { createFeature, createSelector } from '@ngrx/store';
import { cartReducer } from './cart.reducer';
export const { selectItems, selectSaves } = createFeature({
  name: 'cart',
  reducer: cartReducer,
  extraSelectors: ({ selectItems }) => ({ selectItems: createSelector(selectItems, (items) => [...items].reverse()) }),
});`,
    };
    const { files } = await finish(app);

    expect(files[CART]).not.toContain('selectSignal');
    expect(visit(files)).toEqual(visit(app));
  });
});
