import { classicShop, edited, visit } from '../../test-support/classic-shop';
import { generate, type Sources, typeErrors } from '../../test-support/generated-app';
import { feature } from './feature';

jest.setTimeout(120_000);

const CONFIG = 'src/app.config.ts';
const [ACTIONS, EFFECTS, EVENTS, REDUCER, SELECTORS, STORE] = [
  'actions',
  'effects',
  'events',
  'reducer',
  'selectors',
  'store',
].map((name) => `src/cart/cart.${name}.ts`);
const finish = (sources: Sources) => generate(sources, feature({ slice: 'cart', stage: 'done' }));
const withEdits = (...edits: [path: string, from: string, to: string][]) =>
  edits.reduce((sources, edit) => edited(sources, ...edit), classicShop);

describe('a comment', () => {
  it('moves with its code', async () => {
    const { files, log } = await finish(
      withEdits(
        [ACTIONS, 'export const CartActions', '/** Of the group. */\nexport const CartActions'],
        [ACTIONS, 'emptyProps(),', 'emptyProps(), // of the action'],
        [REDUCER, 'export const cartReducer', '/** Of the reducer. */\nexport const cartReducer'],
        [REDUCER, 'on(loggedOut, ', 'on(loggedOut, /* of the case */ '],
        [EFFECTS, 'itemAdded),', 'itemAdded), // of ofType'],
        [
          SELECTORS,
          'export const selectSaves',
          '/** Of the selector. */\nexport const selectSaves',
        ],
        [
          SELECTORS,
          '(state) => state.saves',
          '(state) => /* of the projector, by Date */ state.saves + 0',
        ],
      ),
    );

    expect(files[EVENTS]).toMatch(
      /Of the group. \*\/\nexport const cartEvents[^]*of the action\n +saveSucceeded/,
    );
    expect(files[STORE]).toMatch(/Of the reducer. \*\/\n +withReducer[^]*of the case/);
    expect(files[STORE]).toMatch(
      /Of the selector[^]*of the projector, by Date \*\/\n +const \w+ = computed/,
    );
    expect(files[EFFECTS]).toMatch(/of ofType\n +concatMap/);
    expect(log).not.toContain('A comment stood');
    expect(typeErrors(files)).toEqual([]);
  });

  it('is listed if its code is deleted', async () => {
    const { log } = await finish(
      withEdits([
        SELECTORS,
        'export const selectCart',
        '// The whole slice.\nexport const selectCart',
      ]),
    );

    expect(log).toMatch(/A comment stood.*\n +src\/cart\/cart.selectors.ts:4\n/);
  });
});

it("follows the workspace's ESLint, and wraps no line that it does not change", async () => {
  const line = `const label = 'the-long-way-round-through-the-central-sorting-office/' + (item.includes('#') ? item.substring(0, item.indexOf('#')) : item);`;
  const app = withEdits([
    EFFECTS,
    '({ item }) => this.api.send(item).pipe(map(() => CartActions.saveSucceeded()))',
    `({ item }) => {\n        ${line}\n        return this.api.send(label).pipe(map(() => CartActions.saveSucceeded()));\n      }`,
  ]);
  const { files } = await finish({
    ...app,
    '.eslintrc.json': '{ "rules": { "comma-dangle": ["error", "never"] } }',
  });

  expect(files[EFFECTS]).toContain(line);
  expect(files[STORE] + files[EVENTS]).not.toMatch(/,\n *[)}\]]| \n/);
});

it('provides the bridge once in an injector with two root Stores', async () => {
  const app = withEdits([CONFIG, '  provideStoreEventsBridge(),', '  provideStore(),']);

  expect((await finish(app)).files[CONFIG].match(/provideStoreEventsBridge\(/g)).toHaveLength(1);
});

it('registers a link once in an injector whose slices share it', async () => {
  const { files } = await generate(
    classicShop,
    feature({ slice: 'session', stage: 'switched' }),
    feature({ slice: 'cart', stage: 'switched' }),
  );

  expect(files[CONFIG].match(/[[ ]sessionEvents[\],]/g)).toHaveLength(1);
  expect(visit(files)).toEqual(visit(classicShop));
});

it('leaves an app alone that takes only a constant from the library of a slice', async () => {
  const main = (
    name: string,
    providers: string,
  ) => `import { bootstrapApplication } from '@angular/platform-browser';
import { provideStore } from '@ngrx/store';
import { ${name} } from '../../../src';
bootstrapApplication(class {}, { providers: [provideStore(), ${providers}] });`;
  const kiosk = main('LIMIT', '{ provide: 1, useValue: LIMIT }');
  const { files } = await finish({
    ...withEdits([CONFIG, '  provideStore(),\n  provideStoreEventsBridge(),\n', '']),
    'src/index.ts': "export * from './app.config';\nexport * from './limit';",
    'src/limit.ts': 'export const LIMIT = 9;',
    'apps/shop/src/main.ts': main('providers', 'providers'),
    'apps/kiosk/src/main.ts': kiosk,
  });

  expect(files['apps/shop/src/main.ts']).toContain('provideStoreEventsBridge');
  expect(files['apps/kiosk/src/main.ts']).toBe(kiosk);
});
