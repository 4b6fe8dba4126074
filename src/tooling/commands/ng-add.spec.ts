/** @jest-environment node */
import { generate, type Sources } from '../../test-support/generated-app';
import { feature, ngAdd } from '.';

const manifest = (range: string) =>
  JSON.stringify({ dependencies: { '@ngrx/store': range } }, null, 2);
const main = (
  providers: string,
) => `import { bootstrapApplication } from '@angular/platform-browser';
import { provideStore } from '@ngrx/store';

bootstrapApplication(App, { providers: [${providers}] });
`;
const app = { 'src/main.ts': main('provideStore({ lamp: (state = {}) => state })') };

describe('the range of @ngrx/signals', () => {
  const catalogs = `packages:
  - apps/*
catalog:
  rxjs: ^7.8.0
  '@ngrx/store': ^21.0.1 # in step
catalogs:
  old:
    "@ngrx/store": "~19.2.0"
  ngrx:
    '@ngrx/store': '>=21.1.0 <22'
`;
  const installed = { 'node_modules/@ngrx/store/package.json': '{ "version": "21.1.1" }' };
  const local = { 'modules/store/package.json': '{ "name": "@ngrx/store", "version": "22.0.3" }' };
  const add = (range: string, others: Sources = {}) =>
    generate({ ...app, 'package.json': manifest(range), ...others }, ngAdd({}));

  it.each<[string, Sources, string]>([
    ['~21.1.0', installed, '~21.1.0'],
    ['latest', {}, 'latest'],
    ['catalog:', { 'pnpm-workspace.yaml': catalogs }, '^21.0.1'],
    ['catalog:default', { 'pnpm-workspace.yaml': catalogs.replaceAll('\n', '\r\n') }, '^21.0.1'],
    ['catalog:ngrx', { '.yarnrc.yml': catalogs }, '>=21.1.0 <22'],
    ['catalog:', installed, '^21.1.1'],
    ['workspace:*', local, '^22.0.3'],
    ['workspace:~', local, '~22.0.3'],
    ['workspace:^22.0.0', {}, '^22.0.0'],
    ['npm:@ngrx/store@21', installed, '^21.1.1'],
  ])('follows %s (%#)', async (range, others, expected) => {
    const { files } = await add(range, others);
    expect(JSON.parse(files['package.json']).dependencies).toEqual({
      '@ngrx/signals': expected,
      '@ngrx/store': range,
    });
  });

  it('is checked after it is resolved', async () => {
    await expect(add('catalog:old', { 'pnpm-workspace.yaml': catalogs })).rejects.toThrow(
      '@ngrx/store is at ~19.2.0, and the bridge needs 20 or later',
    );
  });

  it.each([
    '{\r\n\t"dependencies": {\r\n\t\t"@ngrx/effects": "21",\r\n+\t\t"@ngrx/signals": "21",\r\n+\t\t"@ngrx/store": "21"\r\n\t}\r\n}',
    '{\n    "devDependencies": {\n+        "@ngrx/signals": "21",\n+        "@ngrx/store": "21"\n    }\n}\n',
  ])("is written in package.json's own style (%#)", async (marked) => {
    const [before, added, after] = marked.split('+');
    const { files } = await generate({ ...app, 'package.json': before + after }, ngAdd({}));
    expect(files['package.json']).toBe(before + added + after);
  });

  it('is added by the feature generator too, which only warns of an old Store', async () => {
    const run = (range: string) =>
      generate({ ...app, 'package.json': manifest(range) }, feature({ slice: 'lamp' }));

    expect((await run('^21.1.0')).files['package.json']).toContain('"@ngrx/signals": "^21.1.0"');
    const { files, log } = await run('^19.0.0');
    expect(files['package.json']).toBe(manifest('^19.0.0'));
    expect(files['src/main.ts']).toContain('provideStoreEventsBridge()');
    expect(log).toContain('the bridge needs 20 or later');
  });
});

describe('in Nx', () => {
  const workspace = {
    'nx.json': '{}',
    'package.json': manifest('^21.1.0'),
    ...Object.fromEntries(
      Object.entries({ shop: 'provideStore()', admin: 'provideStore()', site: '' }).flatMap(
        ([name, providers]) => [
          [`apps/${name}/project.json`, JSON.stringify({ name: `${name}-app` })],
          [`apps/${name}/src/main.ts`, main(providers)],
        ],
      ),
    ),
  };

  it.each([
    [undefined, ['admin', 'shop']],
    ['shop-app', ['shop']],
    ['apps/admin/', ['admin']],
  ])('--project %s sets up %j', async (project, expected) => {
    const { files } = await generate(workspace, ngAdd({ project }));
    const bridged = Object.keys(files).filter((path) =>
      files[path].includes('provideStoreEventsBridge()'),
    );
    expect(bridged.map((path) => path.split('/')[1]).sort()).toEqual(expected);
  });

  it.each([
    ['site-app', 'site-app has no root Store'],
    ['blog', 'Choose an app with --project'],
  ])('refuses --project %s', async (project, message) => {
    await expect(generate(workspace, ngAdd({ project }))).rejects.toThrow(message);
  });
});
