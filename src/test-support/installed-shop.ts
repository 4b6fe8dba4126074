// The classic shop with the real packages, so that the compiler checks what `migrate` writes.
import { classicShop, edited } from './classic-shop';
import { INSTALLED, type Sources } from './generated-app';

export const CONFIG = 'src/app.config.ts';
const CLASSIC =
  /from '(@ngrx\/(store|effects|entity|router-store|store-devtools)|ngrx-store-events-bridge)(\/testing)?'/;

export const manifest = (...names: string[]) =>
  JSON.stringify(
    { dependencies: Object.fromEntries(names.map((name) => [name, '^21.0.0'])) },
    null,
    2,
  );

export const shop: Sources = {
  ...classicShop,
  ...INSTALLED,
  'package.json': manifest('@ngrx/effects', '@ngrx/entity', '@ngrx/signals', '@ngrx/store'),
};

export const classicFilesOf = (files: Sources) =>
  Object.keys(files).filter((path) => CLASSIC.test(files[path]));

/** With more code above its providers, and `root` in the place of `provideStore()`. */
export const withConfig = (code: string, root: string, app = shop) =>
  edited(edited(app, CONFIG, 'provideStore()', root), CONFIG, '\nexport', `${code}\n\nexport`);
