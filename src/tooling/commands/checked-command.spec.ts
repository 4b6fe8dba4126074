import { classicShop, edited, visit } from '../../test-support/classic-shop';
import {
  generate,
  generateAnyway,
  INSTALLED,
  type Sources,
  typeErrors,
} from '../../test-support/generated-app';
import { append, replace } from '../edits';
import * as dispatches from '../migrations/callers/dispatches';
import { ChangeCheck } from './change-check';
import { toRule } from './checked-command';
import { feature } from './feature';

jest.setTimeout(120_000);

const CART = 'src/cart/cart.ts';
const shop: Sources = { ...classicShop, ...INSTALLED };
const done = feature({ slice: 'cart', stage: 'done' });

/** `items` states a looser type than the store's signal has, and `names` relies on it. */
const loose = edited(
  shop,
  CART,
  'readonly items = this.store.selectSignal(selectItems);',
  'readonly items = this.store.selectSignal<any>(selectItems);',
);
const withReader = (path: string) => ({
  ...loose,
  [path]: `import type { Cart } from './cart';\nexport const first = (cart: Cart) => cart.items().first;\n`,
});

describe("the compiler's check", () => {
  it.each(['src/cart/first.ts', 'src/cart/first.spec.ts'])(
    'takes back an edit that breaks %s, and keeps the rest',
    async (path) => {
      const app = withReader(path);
      const { files, log } = await generateAnyway(app, done);

      expect(typeErrors(files)).toEqual([]);
      expect(visit(files)).toEqual(visit(app));
      expect(files[CART]).toContain('selectSignal<any>(selectItems)');
      expect(files[CART]).toContain('saves = this.cartStore.saves');
      expect(log).toMatch(
        new RegExp(`would not compile: TS2339 in ${path}, "Property 'first'.*\\n +${CART}:\\d+\\n`),
      );
      expect((await generateAnyway(files, done)).files).toEqual(files);
    },
  );

  it('needs no second run for a read of any whose own file relies on that', async () => {
    const app = edited(
      edited(
        shop,
        CART,
        'selectSignal(selectItems)',
        'selectSignal((root: any) => root.cart.items)',
      ),
      CART,
      '  add(item',
      '  readonly first = () => this.items().first;\n\n  add(item',
    );
    const fullChecks = jest.spyOn(ChangeCheck.prototype, 'findNew');
    const { files } = await generate(app, done);

    expect(fullChecks).toHaveBeenCalledTimes(1);
    expect(files[CART]).not.toContain('@ngrx/store');
    expect(visit(files)).toEqual(visit(app));
  });

  it('is not stopped by an error that the app had before', async () => {
    const app = edited(shop, CART, 'add(item', "size: number = 'none';\n\n  add(item");
    const { files } = await generate(app, done);

    expect(files[CART]).not.toContain('@ngrx/store');
    expect(typeErrors(files)).toEqual([expect.stringContaining("'string' is not assignable")]);
  });

  it('writes nothing if no place can be blamed', async () => {
    const breaking = toRule(async (run) => {
      await run.apply(({ project }) => ({
        edits: [append(project.sourceFile(`/${CART}`) as never, 'export const size: number = [];')],
        notes: [],
      }));
      return () => undefined;
    });

    await expect(generateAnyway(shop, breaking)).rejects.toThrow(
      /Nothing was changed.*no one edit is the cause: TS2322 in src\/cart\/cart.ts/,
    );
  });

  it('follows the tsconfig that angular.json names', async () => {
    const options = { tsConfig: 'config/app.json' };
    const compilerOptions = { verbatimModuleSyntax: true, paths: { '@cart/*': ['../src/cart/*'] } };
    const app = {
      ...edited(shop, CART, './cart.selectors', '@cart/cart.selectors'),
      'angular.json': JSON.stringify({
        projects: { shop: { root: '', architect: { build: { options } } } },
      }),
      'config/app.json': JSON.stringify({
        extends: '../tsconfig.json',
        compilerOptions,
        include: ['../src'],
      }),
    };
    const { files, log } = await generate(app, done);

    expect(log).toMatch(/2 reads/);
    expect(log).not.toContain('does not resolve');
    expect(typeErrors(files, { verbatimModuleSyntax: true })).toEqual([]);
  });

  it('says what it could not check', async () => {
    const { files, log } = await generate({ ...classicShop, 'tsconfig.json': '{}' }, done);

    expect(log).toContain(
      'could not check these changes, as @angular/core, @ngrx/signals, ngrx-store-events-bridge are not installed',
    );
    expect(typeErrors(files)).toEqual([]);
  });
});

describe('an internal error', () => {
  const { rewriteDispatch } = dispatches;
  const app = edited(
    classicShop,
    CART,
    '  add(item',
    '  save(): void {\n    this.store.dispatch(CartActions.saveSucceeded());\n  }\n\n  add(item',
  );
  const isSave = (call: { getText(): string }) => call.getText().includes('saveSucceeded');

  it.each([
    [
      'in a migration',
      /planted/,
      () => {
        throw new Error('planted');
      },
    ],
    [
      'in its edits',
      /overlap/,
      (...args: Parameters<typeof rewriteDispatch>) => ({
        ...rewriteDispatch(...args),
        edits: () => [replace(args[1], 'a'), replace(args[1].expression, 'b')],
      }),
    ],
  ])('%s costs only its place', async (_, message, fail) => {
    jest
      .spyOn(dispatches, 'rewriteDispatch')
      .mockImplementation((...args) =>
        isSave(args[1]) ? fail(...args) : rewriteDispatch(...args),
      );
    const { files, log } = await generateAnyway(app, done);

    expect(files[CART]).toContain('this.store.dispatch(CartActions.saveSucceeded())');
    expect(files[CART]).toContain('cartEvents.itemAdded');
    expect(/The generator failed here: (.*)\n +src\/cart\/cart.ts:\d+/.exec(log)?.[1]).toMatch(
      message,
    );
    expect(visit(files)).toEqual(visit(app));
  });
});

describe('a known cause of errors', () => {
  const SELECTORS = 'src/cart/cart.selectors.ts';

  it.each([
    ['a stated result', '(state): any => state.items', 'selectCart'],
    ['a stated parameter', '(state: any) => state.items', 'selectCart'],
    ['an input', '(state) => state.items', "createFeatureSelector<any>('cart')"],
  ])('moves a read with any as %s', async (_, projector, input) => {
    const app = {
      ...edited(shop, SELECTORS, 'selectCart, (state) => state.items', `${input}, ${projector}`),
      'src/cart/first.ts': withReader('first')['first'],
    };

    expect((await generate(app, done)).files[CART]).not.toContain('selectSignal');
  });

  it('moves a read whose type argument was the last use of a type', async () => {
    const app = edited(
      edited(shop, CART, '(selectSaves);', '<Count>(selectSaves);'),
      CART,
      '@Injectable',
      'type Count = number;\n\n@Injectable',
    );

    expect((await generate(app, done)).files[CART]).not.toContain('Count');
  });

  it('moves an effect whose annotation only ofType allows', async () => {
    const EFFECTS = 'src/cart/cart.effects.ts';
    const byString = edited(
      shop,
      EFFECTS,
      'ofType(CartActions.itemAdded)',
      "ofType('[Cart] Item Added')",
    );
    const app = edited(
      byString,
      EFFECTS,
      '({ item }) =>',
      '({ item }: { item: string; note: string }) =>',
    );
    const { files } = await generate(app, done);

    expect(files[EFFECTS]).not.toContain('createEffect');
    expect(visit(files)).toEqual(visit(app));
  });
});
