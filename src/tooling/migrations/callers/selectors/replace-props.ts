import ts from 'typescript';
import { calleeOf } from '../../../analysis/calls';
import { declarationOf } from '../../../analysis/declarations';
import { declaredBy, mentions } from '../../../analysis/names';
import { findReferences } from '../../../analysis/references';
import { isInlineFunction, isNameChain } from '../../../analysis/syntax';
import { groupBy } from '../../../collections';
import { insert, remove, replaceRange } from '../../../edits';
import { findKeysRead } from '../../../ngrx/selectors/keys-of-selection';
import { findSelections } from '../../../ngrx/store-calls/store-call';
import { isInTarget, type Job, type PartResult } from '../../part';

/** Turns each selector with props into a factory that takes them, which has a form as a method. */
export function replaceProps(job: Job): PartResult {
  const { index, checker, project, slice } = job;
  const selections = findSelections(index).filter(({ node }) => node.arguments.length === 2);
  const bySelector = groupBy(selections, ({ node }) =>
    [declarationOf(checker, node.arguments[0]) ?? []].flat(),
  );

  const edits = [...bySelector].flatMap(([declaration, own]) => {
    const call =
      ts.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer;
    if (
      !call ||
      !ts.isCallExpression(call) ||
      calleeOf(index.evaluator, call) !== '@ngrx/store:createSelector'
    )
      return [];
    const isWanted = slice
      ? findKeysRead(index, call).keys.includes(slice.key)
      : own.some(({ node }) => isInTarget(job, node));
    const props = findProps(checker, call);
    const { uses, possibleUses, entryPoints } = findReferences(project, declaration);
    const isOnlySelected =
      !possibleUses.length && !entryPoints.length && uses.length === own.length;
    if (
      !isWanted ||
      !props ||
      !isOnlySelected ||
      own.some(({ isSignal }) => isSignal) ||
      job.heldBack(call)
    )
      return [];

    const file = call.getSourceFile();
    return [
      insert(file, call.getStart(), `(${props.getText()}) =>\n`),
      remove(props),
      ...own.flatMap(
        ({
          node: {
            arguments: [selector, given],
          },
        }) => [
          replaceRange(given.getSourceFile(), selector.end, given.getStart(), '('),
          insert(given.getSourceFile(), given.end, ')'),
        ],
      ),
    ];
  });
  return { edits, notes: [] };
}

/** The projector's last parameter, if no input takes the props too. */
function findProps(
  checker: ts.TypeChecker,
  { arguments: args }: ts.CallExpression,
): ts.ParameterDeclaration | undefined {
  const projector = args.at(-1);
  const inputs = args.slice(0, -1);
  const takesProps = (input: ts.Expression): boolean =>
    !isNameChain(input) ||
    checker
      .getTypeAtLocation(input)
      .getCallSignatures()
      .some(({ parameters }) => parameters.length > 1);
  const props =
    isInlineFunction(projector) && projector.parameters.length === args.length
      ? projector.parameters[inputs.length]
      : undefined;
  const hidesInput =
    props && declaredBy(props).some(({ text }) => inputs.some((input) => mentions(input, text)));
  return props?.type && !hidesInput && !inputs.some(takesProps) ? props : undefined;
}
