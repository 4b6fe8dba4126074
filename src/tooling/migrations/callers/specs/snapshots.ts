import { posix } from 'node:path';
import type ts from 'typescript';
import { decoratorOf, instanceAt } from '../../../analysis/angular-class';
import { callsNamed } from '../../../analysis/calls';
import { hasNameLike } from '../../../analysis/names';
import { isNameOf, propertyOf } from '../../../analysis/syntax';
import { namesInTemplates } from '../../../analysis/templates';
import { remember } from '../../../collections';
import { readText } from '../../../program/file-system';
import type { Context } from '../change';

/** Whether a snapshot of the spec holds the fields of the component at `place`. */
export function snapshotHasFields(context: Context, spec: ts.SourceFile, place: ts.Node): boolean {
  const owner = instanceAt(place);
  // As jest-preset-angular prints a fixture.
  return !!owner && isCreatedBy(spec, owner) && /^\s+[\w$]+=\{/m.test(snapshotsOf(context, spec));
}

/** Whether any snapshot holds the id of its styles, which Angular derives from the template. */
export function snapshotHasStyleId(context: Context, owner: ts.ClassDeclaration): boolean {
  const [config] = decoratorOf(owner, 'Component')?.arguments ?? [];
  const hasStyles = ['styles', 'styleUrl', 'styleUrls'].some((key) =>
    /\w/.test(propertyOf(config, key)?.getText() ?? ''),
  );
  if (!hasStyles) return false;

  return context.project.specs.some((spec) => {
    const snapshots = snapshotsOf(context, spec);
    if (!/_ng(content|host)-/.test(snapshots)) return false;
    return (
      isCreatedBy(spec, owner) ||
      namesInTemplates(owner).some((tag) => snapshots.includes(`<${tag}`))
    );
  });
}

function isCreatedBy(spec: ts.SourceFile, { name }: ts.ClassDeclaration): boolean {
  return callsNamed(spec, 'createComponent').some(
    ({ arguments: [root] }) => root && name && isNameOf(root, name.text),
  );
}

const snapshotSpecs = new WeakMap<ts.SourceFile, boolean>();

function snapshotsOf({ fileSystem }: Context, spec: ts.SourceFile): string {
  if (
    !remember(
      snapshotSpecs,
      spec,
      () => spec.text.includes('Snapshot') && hasNameLike(spec, /Snapshot/),
    )
  )
    return '';
  const { dir, base } = posix.parse(spec.fileName);
  const path = posix.join(dir, '__snapshots__', `${base}.snap`);
  return spec.text + (fileSystem.isFile(path) ? readText(fileSystem, path) : '');
}
