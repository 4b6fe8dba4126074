import ts from 'typescript';
import { contains } from '../../analysis/syntax';
import type { Skip } from '../../edits';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import type { MarkedConstant, Member } from './marks';
import type { MovedSlice } from './step';
import { stringsIn } from './workspace-files';

/** The first place that makes or reads the message as an action, or may. */
export function findClassicUser(
  moved: MovedSlice,
  { apps }: MarkedConstant,
  member: Member,
): Skip | undefined {
  const [named] = apps.flatMap((app) => findMessageUsers(app).classic(member.type));
  if (named) return { node: named, reason: 'classic code uses it' };

  const [unnamed] = apps.flatMap((app) => findMessageUsers(app).anyClassic);
  if (unnamed) return { node: unnamed, reason: 'classic code may use any action' };

  const [spelled] = findSpellings(moved, member);
  return spelled && { node: spelled, reason: 'its type is spelled out here' };
}

/** The strings, other than its declaration, that are the message's type, and the snapshots that show it. */
export function findSpellings(
  { files, analysis }: MovedSlice,
  { type, creator }: Member,
): ts.Node[] {
  const [argument] = ts.isCallExpression(creator.node) ? creator.node.arguments : [];
  const declared = argument && analysis.index.evaluator.evaluate(argument).node;
  // Quotes and backslashes may be escaped in the source.
  const [plainStart] = type.split(/['"`\\]/);

  const isSpelling = (node: ts.StringLiteralLike): boolean =>
    node.text === type || (isInlineSnapshot(node) && node.text.includes(type));

  return [
    ...files
      .mentioning(plainStart)
      .flatMap(stringsIn)
      .filter((node) => isSpelling(node) && node !== declared && !contains(creator.node, node)),
    ...files.snapshots
      .filter((path) => files.text(path).includes(type))
      .map((path) => files.source(path)),
  ];
}

function isInlineSnapshot({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && parent.expression.getText().endsWith('InlineSnapshot');
}
