import { createEffectsApp, visit } from '../../../test-support/effects-app';
import { generate, type Sources, typeErrors } from '../../../test-support/generated-app';
import { rewrite } from '../../commands/rewrite';

const effectsOf = (name: string) => `@Injectable() export class ${name}Effects {
  private actions$ = inject(Actions);
  private api = inject(Api);
  hear$ = createEffect(() => this.actions$.pipe(ofType(Server.failed), tap(({ error }) => this.api.note('${name} hears ' + error))), { dispatch: false });
  greet$ = createEffect(() => defer(() => of(Server.failed({ error: '${name}' }))));
}`;

const moduleOf = (name: string, imports: string) => `@NgModule({ imports: [${imports}] })
  export class ${name}Module {
    constructor() { inject(Store).dispatch(Server.failed({ error: '${name}Module' })); }
  }`;

const NAMES = ['House', 'Porch', 'Shed'];
const app = (config: string, root: string) =>
  createEffectsApp({
    file: 'export {};',
    config: `${NAMES.map((name) => `import { ${name}Effects } from './${name}';`).join('\n')}\n${config}`,
    root,
    more: Object.fromEntries(NAMES.map((name) => [`${name}.ts`, effectsOf(name)])),
  });

const APPS = {
  NgModules: app(
    [
      moduleOf('Porch', 'EffectsModule.forFeature(PorchEffects)'),
      moduleOf('Shed', 'EffectsModule.forFeature([ShedEffects])'),
      moduleOf('App', 'EffectsModule.forRoot([HouseEffects]), PorchModule, ShedModule'),
    ].join('\n'),
    'importProvidersFrom(AppModule)',
  ),
  providers: app(
    '',
    `provideEffects(HouseEffects, PorchEffects),
     provideEnvironmentInitializer(() => inject(Store).dispatch(Server.failed({ error: 'initializer' }))),
     provideEffects(ShedEffects)`,
  ),
};

const move = (files: Sources, name: string) =>
  generate(files, rewrite({ target: `src/${name}.ts`, part: 'effects' }));

jest.setTimeout(120_000);
beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation());

describe.each(Object.entries(APPS))('with %s', (_, classic) => {
  it.each(['House Porch Shed', 'Shed Porch House', 'Porch Shed House'])(
    'each handler starts where its effect did, in the order %s',
    async (order) => {
      const expected = await visit(classic);
      let files = classic;

      for (const name of order.split(' ')) {
        ({ files } = await move(files, name));
        expect(await visit(files)).toEqual(expected);
      }

      expect(files['src/config.ts']).not.toMatch(/@ngrx\/effects|asEffects/);
      expect(typeErrors(files)).toEqual([]);
    },
  );
});

it.each([
  ['needs @ngrx/effects', { dependencies: { inner: '1' } }, true],
  ['is not installed', undefined, true],
  ['has no effects', {}, false],
])('whether EffectsModule stays follows from a package that %s', async (_, manifest, stays) => {
  let files: Sources = {
    ...APPS.NgModules,
    'src/effects.ts': "export { thing } from './uses';",
    'src/uses.ts': "import { thing } from '@acme/things/deep';\nexport { thing };",
    'node_modules/inner/package.json': '{ "peerDependencies": { "@ngrx/effects": "*" } }',
    ...(manifest && { 'node_modules/@acme/things/package.json': JSON.stringify(manifest) }),
  };

  for (const name of NAMES) ({ files } = await move(files, name));

  expect(files['src/config.ts'].includes('EffectsModule.forRoot')).toBe(stays);
});

describe('the queue', () => {
  const OWN_EVENTS = `import { inject } from '@angular/core';
import { Dispatcher, event } from '@ngrx/signals/events';
export const ring = () => inject(Dispatcher).dispatch(event('rang')());`;

  it('is provided once, and the files that dispatch events of their own are listed once', async () => {
    const first = await move({ ...APPS.providers, 'src/bell.ts': OWN_EVENTS }, 'House');
    const second = await move(first.files, 'Porch');

    expect(first.log).toMatch(/waits its turn.*\n +src\/bell\.ts:3$/);
    expect(second.log).not.toContain('waits its turn');
    expect(second.files['src/config.ts'].match(/provideEventQueue\(\)/g)).toHaveLength(1);
  });

  it('comes with no word in an app that has no events', async () => {
    expect((await move(APPS.providers, 'House')).log).not.toContain('To review');
  });
});
