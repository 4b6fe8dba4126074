import { groupBy } from '../collections';
import type { BuildConfig } from '../program/build-config';
import { type Changes, type FileSystem, readText, withChanges } from '../program/file-system';
import { isTypeScript } from '../program/source-files';
import { decode } from '../program/text-file';
import { refuse } from '../reason';
import { addImports, type MissingExport } from './add-imports';
import { type Draft, splice } from './draft';
import type { Edit } from './edits';
import { imitateStyle } from './imitate-style';
import { toSplices } from './lists';
import { isSameExport, isStarExport, Modules } from './modules';
import { findPrettier, type Format } from './prettier';
import { parse } from './read-source';
import { freeNames, removeUnusedImports, removeUnusedTypes } from './remove-unused';
import { relativePath } from './specifiers';
import { findStyle } from './style';

/** What one batch of edits makes of the files, with their imports, in the workspace's style. */
export async function applyEdits(
  base: FileSystem,
  edits: readonly Edit[],
  config?: BuildConfig,
): Promise<Changes> {
  const changes = new Map<string, Buffer | undefined>();
  const fileSystem = withChanges(base, changes);
  const originals = new Map<string, string>();
  const drafts = new Map<string, Draft>();
  const newFiles = new Set(edits.filter(({ kind }) => kind === 'create').map(({ file }) => file));
  const modules = new Modules(fileSystem, config);

  function open(path: string): Draft {
    if (!originals.has(path)) originals.set(path, readText(fileSystem, path));
    return drafts.get(path) ?? { path, text: readText(fileSystem, path), written: [] };
  }

  function save(draft: Draft): void {
    const { path, text } = draft;
    const bytes = base.read(path);
    drafts.set(path, draft);
    const file = bytes && decode(bytes);
    if (text === file?.text) changes.delete(path);
    else changes.set(path, file ? file.encode(text) : Buffer.from(text));
    modules.forget(path);
  }

  // All files are edited before any import is resolved, as one may import what another gains.
  for (const [path, own] of groupBy(edits, ({ file }) => [file])) {
    const contents = own.flatMap((edit) => (edit.kind === 'create' ? edit.text : []));
    if (contents.length && fileSystem.isFile(path))
      refuse({ code: 'file-exists', name: path.slice(1) });
    if (new Set(contents).size > 1)
      throw new Error(`Two edits create ${path}. Please report this as a bug.`);

    if (own.some(({ kind }) => kind === 'delete')) changes.set(path, undefined);
    else
      save(
        splice(
          open(path),
          contents.length ? [{ start: 0, end: 0, text: contents[0] }] : toSplices(own),
        ),
      );
  }

  for (const edited of [...drafts.keys()].filter(isTypeScript)) {
    const original = originals.get(edited) ?? '';
    const { draft, missingExports } = addImports(
      modules,
      freeNames(modules, open(edited), original),
    );
    save(removeUnusedImports(removeUnusedTypes(draft, original), original));
    missingExports.forEach((missing) => save(addExport(modules, open(missing.barrel), missing)));
  }

  const prettier = findPrettier(fileSystem);
  const oldLines = new Set(
    [...originals.values()]
      .flatMap((text) => text.split(/\r?\n/))
      .map((line) => line.trimStart() || line),
  );
  for (const [path, original] of originals) {
    const draft = open(path);
    if (draft.text !== original) save({ ...draft, text: await format(draft, original, prettier) });
  }

  return changes;

  async function format(draft: Draft, original: string, prettier?: Format): Promise<string> {
    const { path } = draft;
    const style = findStyle(modules, path, original, newFiles);
    // Prettier would bury the change in a file that it has not formatted before.
    const isPrettiers = newFiles.has(path) || (await prettier?.(path, original)) === original;
    const formatted = isPrettiers
      ? await prettier?.(path, withLineEnds(draft, style.eol).text)
      : undefined;
    return (
      formatted ??
      withLineEnds(isTypeScript(path) ? imitateStyle(draft, style, oldLines) : draft, style.eol)
        .text
    );
  }
}

function addExport(modules: Modules, barrel: Draft, { wanted }: MissingExport): Draft {
  const { name, as: exported = name, from } = wanted;
  const existing = modules.exportsOf(barrel.path).get(exported);
  if (existing && isSameExport(existing, modules.originOf(wanted))) return barrel;
  if (existing) refuse({ code: 'export-is-taken', file: barrel.path.slice(1), name: exported });

  const isType = wanted.isType ? 'type ' : '';
  const named =
    name === '*'
      ? `* as ${exported}`
      : `${isType}{ ${name === exported ? name : `${name} as ${exported}`} }`;
  const clause =
    name === exported && takesStar(modules, barrel, modules.resolve(from, '/')) ? '*' : named;
  const end = barrel.text.trimEnd().length;
  const text = `${end ? '\n' : ''}export ${clause} from '${relativePath(barrel.path, modules.resolve(from, '/'))}';`;
  return splice(barrel, [{ start: end, end, text }]);
}

/** Once a named export of such a barrel is imported, esbuild loads all of the barrel with it. */
function takesStar(modules: Modules, { path, text }: Draft, file: string): boolean {
  const { statements } = parse(path, text);
  const taken = modules.exportsOf(path);
  return (
    statements.length > 0 &&
    statements.every(isStarExport) &&
    [...modules.exportsOf(file).keys()].every((name) => !taken.has(name))
  );
}

function withLineEnds(draft: Draft, eol: string): Draft {
  const splices = draft.written.map(({ start, end }) => ({
    start,
    end,
    text: draft.text.slice(start, end).replace(/\r?\n/g, eol),
  }));
  return splice(draft, splices);
}
