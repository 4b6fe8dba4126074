import { posix } from 'node:path';
import { strings } from '@angular-devkit/schematics';
import type { Export } from './find-export';
import { type Import, renderImports } from './imports';

export const BRIDGE = 'ngrx-store-events-bridge';

/** The names and paths of what the generator writes for a slice. */
export interface FeatureNames {
  readonly store: Import;
  readonly events: Import;
}

/** A slice that is no object lives under this key in its SignalStore. */
export const UNWRAP = '({ value }) => value';

export const quote = (text: string): string =>
  text.includes("'") ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1)}'`;

export function nameFeature(key: string, folder: string): FeatureNames {
  const words = key
    .replace(/[^\p{L}\d]+/gu, '-')
    .replace(/^-|-$/g, '')
    .replace(/^(?=\d|$)/, 'slice-');
  const path = (suffix: string): string =>
    posix.join(folder, `${strings.dasherize(words)}.${suffix}.ts`);
  return {
    store: { name: `${strings.classify(words)}Store`, from: path('store') },
    events: { name: `${strings.camelize(words)}Events`, from: path('events') },
  };
}

export function renderEvents({ events }: FeatureNames, creators: readonly Export[]): string {
  const imports: Import[] = [{ name: 'bridgeActions', from: BRIDGE }];
  const keys = new Set<string>();

  const members = creators.map(({ file, name, path }) => {
    const known = imports.find((other) => other.from === file && other.name === name);
    const local =
      known?.as ??
      unused(name, new Set([events.name, ...imports.map((other) => other.as ?? other.name)]));
    if (!known) imports.push({ name, as: local, from: file });

    const key = unused(path.at(-1) ?? name, keys);
    const reference = [local, ...path].join('.');
    keys.add(key);
    return `  ${key === reference ? key : `${key}: ${reference}`},`;
  });

  return toFile(events.from, imports, [
    `export const ${events.name} = bridgeActions({`,
    ...members,
    '});',
  ]);
}

export function renderStore(
  { store }: FeatureNames,
  reducer: Export,
  shape: 'object' | 'map' | 'other',
  mirror?: string,
): string {
  const reference = [reducer.name, ...reducer.path].join('.');
  const hosted = {
    object: reference,
    map: `combineReducers(${reference})`,
    other: `combineReducers({ value: ${reference} })`,
  }[shape];
  const imports: Import[] = [
    { name: 'signalStore', from: '@ngrx/signals' },
    { name: 'withClassicReducer', from: BRIDGE },
    { name: reducer.name, from: reducer.file },
    ...(shape === 'object' ? [] : [{ name: 'combineReducers', from: '@ngrx/store' }]),
    ...(mirror ? [{ name: 'withStoreMirror', from: BRIDGE }] : []),
  ];

  return toFile(store.from, imports, [
    `export const ${store.name} = signalStore(`,
    ...["{ providedIn: 'root' }", `withClassicReducer(${hosted})`, ...(mirror ? [mirror] : [])].map(
      (part) => `  ${part},`,
    ),
    ');',
  ]);
}

function toFile(path: string, imports: readonly Import[], lines: readonly string[]): string {
  return [...renderImports(path, imports), '', ...lines, ''].join('\n');
}

function unused(name: string, taken: ReadonlySet<string>): string {
  let candidate = name;
  for (let n = 2; taken.has(candidate); n++) candidate = `${name}${n}`;
  return candidate;
}
