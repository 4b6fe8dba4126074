import type { Tree } from '@angular-devkit/schematics';
import { groupBy } from '../collections';
import { decode } from '../program/text-file';
import { addImports, type MissingExport } from './add-imports';
import { type Draft, splice } from './draft';
import type { Edit } from './edits';
import { imitateStyle } from './imitate-style';
import { toSplices } from './lists';
import { Modules } from './modules';
import { findPrettier, type Format } from './prettier';
import { isTypeScript, readText } from './read-source';
import { refuse } from './refuse';
import { freeNames, removeUnusedImports } from './remove-unused-imports';
import { relativePath } from './specifiers';
import { findStyle } from './style';

/** Writes one batch of edits, with their imports, in the workspace's style. Its nodes are stale afterwards. */
export async function applyEdits(tree: Tree, edits: readonly Edit[]): Promise<void> {
  const originals = new Map<string, string>();
  const drafts = new Map<string, Draft>();
  const newFiles = new Set(edits.filter(({ kind }) => kind === 'create').map(({ file }) => file));
  const modules = new Modules(tree);

  function open(path: string): Draft {
    if (!originals.has(path)) originals.set(path, readText(tree, path));
    return drafts.get(path) ?? { path, text: readText(tree, path), written: [] };
  }

  function save(draft: Draft): void {
    const { path, text } = draft;
    const bytes = tree.read(path);
    drafts.set(path, draft);
    if (!bytes) tree.create(path, text);
    else if (text !== decode(bytes).text) tree.overwrite(path, decode(bytes).encode(text));
    modules.forget(path);
  }

  // All files are edited before any import is resolved, as one may import what another gains.
  for (const [path, own] of groupBy(edits, ({ file }) => [file])) {
    const contents = own.flatMap((edit) => (edit.kind === 'create' ? edit.text : []));
    if (contents.length && tree.exists(path))
      refuse(`${path.slice(1)} exists already. Move it, and run this again.`);
    if (new Set(contents).size > 1)
      throw new Error(`Two edits create ${path}. Please report this as a bug.`);

    if (own.some(({ kind }) => kind === 'delete')) tree.delete(path);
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
    save(removeUnusedImports(draft, original));
    missingExports.forEach((missing) => save(addExport(modules, open(missing.barrel), missing)));
  }

  const prettier = findPrettier(tree);
  for (const [path, original] of originals) {
    const draft = open(path);
    if (draft.text !== original) save({ ...draft, text: await format(draft, original, prettier) });
  }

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
      withLineEnds(isTypeScript(path) ? imitateStyle(draft, style) : draft, style.eol).text
    );
  }
}

function addExport(modules: Modules, barrel: Draft, { wanted }: MissingExport): Draft {
  const { name, as: exported = name, from } = wanted;
  if (modules.exportsOf(barrel.path).has(exported)) {
    refuse(
      `${barrel.path.slice(1)} has to export ${exported} of ${from.slice(1)}, but exports another. Rename one of the two.`,
    );
  }
  const isType = wanted.isType ? 'type ' : '';
  const clause =
    name === '*'
      ? `* as ${exported}`
      : `${isType}{ ${name === exported ? name : `${name} as ${exported}`} }`;
  const end = barrel.text.trimEnd().length;
  const text = `${end ? '\n' : ''}export ${clause} from '${relativePath(barrel.path, modules.resolve(from, '/'))}';`;
  return splice(barrel, [{ start: end, end, text }]);
}

function withLineEnds(draft: Draft, eol: string): Draft {
  const splices = draft.written.map(({ start, end }) => ({
    start,
    end,
    text: draft.text.slice(start, end).replace(/\r?\n/g, eol),
  }));
  return splice(draft, splices);
}
