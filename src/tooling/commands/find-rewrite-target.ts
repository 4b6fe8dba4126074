import { posix } from 'node:path';
import { findTarget, isAppNamed } from '../migrations/feature-target';
import type { RewriteTarget } from '../migrations/part';
import type { Analysis } from '../ngrx/analyze';
import { UserError } from '../user-error';

export function findRewriteTarget(analysis: Analysis, target: string, app?: string): RewriteTarget {
  const isKey = analysis.apps.some(({ slices }) => slices.some(({ key }) => key === target));
  const inFolder = isKey ? undefined : findFolder(analysis, target, app);
  if (inFolder) return inFolder;
  if (!isKey && /[/\\]|\.[cm]?tsx?$/.test(target)) return findFile(analysis, target, app);

  const { slice, apps } = findTarget(analysis, { slice: target, app });
  const stores = new Set(slice.stores.map(({ store }) => store));
  return { slice, apps, store: stores.size === 1 ? [...stores][0] : undefined };
}

/** The code below a folder, as far as an app loads it. */
function findFolder(
  { index, apps }: Analysis,
  path: string,
  app?: string,
): RewriteTarget | undefined {
  const folder = posix.join('/', path.replaceAll('\\', '/'), '/');
  const below = index.project.files.filter(({ fileName }) => fileName.startsWith(folder));
  const loading = apps
    .filter((one) => !app || isAppNamed(index.project, one, app))
    .filter(({ files }) => below.some(({ fileName }) => files.has(fileName)));
  const files = below.filter(({ fileName }) => loading.some((one) => one.files.has(fileName)));
  return files.length ? { files: new Set(files), apps: loading } : undefined;
}

/** A path from the workspace's root, or the end of one that only one file has. */
function findFile({ index, apps }: Analysis, path: string, app?: string): RewriteTarget {
  const wanted = posix.join('/', path.replaceAll('\\', '/'));
  const { files } = index.project;
  const exact = files.filter(({ fileName }) => fileName === wanted);
  const found = exact.length ? exact : files.filter(({ fileName }) => fileName.endsWith(wanted));

  if (!found.length)
    throw new UserError(
      `There is no source file ${path}. Give its path from the workspace's root. A spec is updated with the code that it tests.`,
    );
  if (found.length > 1)
    throw new UserError(
      `Several files end in ${path}. Choose one: ${found.map(({ fileName }) => fileName.slice(1)).join(', ')}.`,
    );

  const [file] = found;
  const loading = apps.filter(({ files }) => files.has(file.fileName));
  if (!loading.some(({ name }) => !app || name === app.replace(/\/$/, '')))
    throw new UserError(
      loading.length
        ? `The app in "${app}" does not load ${path}. These do: ${loading.map(({ name }) => name).join(', ')}.`
        : `No app with NgRx code loads ${path}.`,
    );
  return { files: new Set(found), apps: loading };
}
