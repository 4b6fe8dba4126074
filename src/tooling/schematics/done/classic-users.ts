import type ts from 'typescript';
import { findMessageUsers } from '../../plan/message-users';
import { contains } from '../../evaluation/syntax';
import type { Skip } from '../editing';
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
  return spelled && { node: spelled, reason: 'other code spells out its type' };
}

/** The strings, other than its declaration, that are the message's type. */
export function findSpellings(
  { files, analysis }: MovedSlice,
  { type, creator }: Member,
): ts.Node[] {
  const [argument] =
    'arguments' in creator.node ? (creator.node as ts.CallExpression).arguments : [];
  const declared = argument && analysis.index.evaluator.evaluate(argument).node;
  // Quotes and backslashes may be escaped in the source.
  const [plainStart] = type.split(/['"`\\]/);

  return files
    .mentioning(plainStart)
    .flatMap(stringsIn)
    .filter((node) => node.text === type && node !== declared && !contains(creator.node, node));
}
