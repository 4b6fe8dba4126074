import { posix } from 'node:path';
import { decoratorOf, instanceAt, settingOf, wordPattern } from '../../../analysis/angular-class';
import { namesInTemplates } from '../../../analysis/templates';
import { readText } from '../../../edits';
import type { Change, Context } from '../change';
import type { SpecSetUp } from './spec-set-up';

/** What the spec's snapshots hold that the change would alter, if anything. */
export function findInSnapshots(
  { tree }: Context,
  { file }: SpecSetUp,
  { node, editsTemplate }: Change,
): string | undefined {
  const owner = instanceAt(node);
  const [config] = (owner && decoratorOf(owner, 'Component')?.arguments) ?? [];
  if (!owner?.name || !config || !file.text.includes('Snapshot')) return undefined;

  const { dir, base } = posix.parse(file.fileName);
  const path = posix.join(dir, '__snapshots__', `${base}.snap`);
  const snapshots = file.text + (tree.exists(path) ? readText(tree, path) : '');
  const isRoot = wordPattern(owner.name.text, 'createComponent\\(\\s*').test(file.text);

  // As jest-preset-angular prints a fixture.
  if (isRoot && /^\s+[\w$]+=\{/m.test(snapshots)) return 'the fields of its component';

  const isShown = isRoot || namesInTemplates(owner).some((tag) => snapshots.includes(`<${tag}`));
  const hasStyles = ['styles', 'styleUrl', 'styleUrls'].some((key) =>
    /\w/.test(settingOf(config, key)?.getText() ?? ''),
  );
  return editsTemplate && isShown && hasStyles && /_ng(content|host)-/.test(snapshots)
    ? "the id of its component's styles, which Angular derives from the template"
    : undefined;
}
