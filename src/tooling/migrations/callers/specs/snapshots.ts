import { posix } from 'node:path';
import { decoratorOf, instanceAt } from '../../../analysis/angular-class';
import { callsNamed } from '../../../analysis/calls';
import { hasNameLike } from '../../../analysis/names';
import { isNameOf, propertyOf } from '../../../analysis/syntax';
import { namesInTemplates } from '../../../analysis/templates';
import { readText } from '../../../program/file-system';
import type { ReasonCode } from '../../../reason';
import type { Change, Context } from '../change';
import type { SpecSetUp } from './spec-set-up';

/** What the spec's snapshots hold that the change would alter, if anything. */
export function findInSnapshots(
  { fileSystem }: Context,
  { file }: SpecSetUp,
  { node, editsTemplate }: Change,
): ReasonCode | undefined {
  const owner = instanceAt(node);
  const [config] = (owner && decoratorOf(owner, 'Component')?.arguments) ?? [];
  if (!owner?.name || !config || !hasNameLike(file, /Snapshot/)) return undefined;

  const { dir, base } = posix.parse(file.fileName);
  const path = posix.join(dir, '__snapshots__', `${base}.snap`);
  const snapshots = file.text + (fileSystem.isFile(path) ? readText(fileSystem, path) : '');
  const { text: name } = owner.name;
  const isRoot = callsNamed(file, 'createComponent').some(
    ({ arguments: [root] }) => root && isNameOf(root, name),
  );

  // As jest-preset-angular prints a fixture.
  if (isRoot && /^\s+[\w$]+=\{/m.test(snapshots)) return 'snapshot-has-fields';

  const isShown = isRoot || namesInTemplates(owner).some((tag) => snapshots.includes(`<${tag}`));
  const hasStyles = ['styles', 'styleUrl', 'styleUrls'].some((key) =>
    /\w/.test(propertyOf(config, key)?.getText() ?? ''),
  );
  return editsTemplate && isShown && hasStyles && /_ng(content|host)-/.test(snapshots)
    ? 'snapshot-has-style-id'
    : undefined;
}
