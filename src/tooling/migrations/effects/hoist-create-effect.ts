import ts from 'typescript';
import { isPrivateMember } from '../../analysis/angular-class';
import { needsSurroundings } from '../../analysis/declarations';
import { mentionsKey } from '../../analysis/names';
import { findAll, onlyResultOf } from '../../analysis/syntax';
import { type Edit, replace } from '../../edits';
import { CREATE_EFFECT } from '../../ngrx/effects/effect';
import { isInTarget, type Job, type PartResult } from '../part';

/**
 * Where fields get their effects from a helper of their class, each field calls `createEffect` itself and
 * the helper gives the stream. `createEffect` calls its source at once, so nothing changes.
 */
export function hoistCreateEffect(job: Job): PartResult {
  const calls = job.index.calls(CREATE_EFFECT).filter((call) => isInTarget(job, call));
  return { edits: calls.flatMap((call) => hoist(job, call)), notes: [] };
}

function hoist(job: Job, call: ts.CallExpression): Edit[] {
  const helper = ts.findAncestor(call, ts.isFunctionLike) as ts.FunctionLikeDeclaration | undefined;
  const member = helper && (ts.isMethodDeclaration(helper) ? helper : helper.parent);
  if (!helper || !member || !(ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member)))
    return [];

  const [source, config] = call.arguments;
  const stream =
    source && ts.isArrowFunction(source) && !source.parameters.length && onlyResultOf(source);
  const { files, specs } = job.project;
  const isOwn = (): boolean =>
    isPrivateMember(member) ||
    [...files, ...specs].every(
      (file) => file === call.getSourceFile() || !mentionsKey(file, member.name.getText()),
    );
  const isPlain = onlyResultOf(helper) === call && !helper.type;
  if (!stream || !isPlain || !isOwn() || (config && needsSurroundings(job.checker, config)))
    return [];

  const users = findAll(member.parent, ts.isPropertyAccessExpression)
    .filter(({ name }) => name.text === member.name.getText())
    .map(({ parent }) => parent);
  const areFields = users.every(
    (one) => ts.isCallExpression(one) && ts.isPropertyDeclaration(one.parent),
  );
  if (!users.length || !areFields || job.heldBack(call)) return [];

  const options = config ? `, ${config.getText()}` : '';
  return [
    replace(call, stream.getText()),
    ...users.map((user) =>
      replace(user, `${call.expression.getText()}(() => ${user.getText()}${options})`),
    ),
  ];
}
