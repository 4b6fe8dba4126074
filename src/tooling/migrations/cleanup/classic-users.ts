import ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import { contains, findAll } from '../../analysis/syntax';
import { remember } from '../../collections';
import type { Skip } from '../../edits';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import { readText } from '../../program/file-system';
import { createSourceFile } from '../../program/parse-file';
import type { MarkedConstant, Member } from './marks';
import type { MovedSlice } from './moved-slice';

/** The first place that makes or reads the message as an action, or may. */
export function findClassicUser(
  moved: MovedSlice,
  { apps }: MarkedConstant,
  member: Member,
): Skip | undefined {
  const [named] = apps.flatMap((app) => findMessageUsers(app).classic(member.type));
  if (named) return { node: named, reason: 'classic-user' };

  const [unnamed] = apps.flatMap((app) => findMessageUsers(app).anyClassic);
  if (unnamed) return { node: unnamed, reason: 'classic-user-of-any' };

  const [spelled] = findSpellings(moved, member);
  return spelled && { node: spelled, reason: 'type-spelled-out' };
}

const stringsByFile = new WeakMap<ts.SourceFile, ts.StringLiteralLike[]>();

/** The strings, other than its declaration, that are the message's type, and the snapshots that show it. */
export function findSpellings(
  { project, analysis }: MovedSlice,
  { type, creator }: Member,
): ts.Node[] {
  const [argument] = ts.isCallExpression(creator.node) ? creator.node.arguments : [];
  const declared = argument && analysis.index.evaluator.evaluate(argument).node;
  // Quotes and backslashes may be escaped in the source.
  const [plainStart] = type.split(/['"`\\]/);

  const isSpelling = (node: ts.StringLiteralLike): boolean =>
    node.text === type || (isInlineSnapshot(node) && node.text.includes(type));

  return [
    ...[...project.files, ...project.specs]
      .filter(({ text }) => text.includes(plainStart))
      .flatMap((file) => remember(stringsByFile, file, () => findAll(file, ts.isStringLiteralLike)))
      .filter((node) => isSpelling(node) && node !== declared && !contains(creator.node, node)),
    ...project.paths
      .filter((path) => path.endsWith('.snap') && readText(project.fileSystem, path).includes(type))
      .map((path) => createSourceFile(path, '')),
  ];
}

function isInlineSnapshot({ parent }: ts.Node): boolean {
  return calledNameOf(parent).endsWith('InlineSnapshot');
}
