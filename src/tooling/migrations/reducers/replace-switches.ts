import ts from 'typescript';
import { declarationOf, needsSurroundings } from '../../analysis/declarations';
import { identifiersIn } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import {
  type FunctionNode,
  hasModifier,
  isExported,
  isFunctionNode,
  usesThis,
} from '../../analysis/syntax';
import { statementOf } from '../../analysis/top-level';
import { isAny } from '../../analysis/types';
import { commentsAbove, commentsDroppedFrom, type Edit, imported, replace } from '../../edits';
import { toMessageUse } from '../../ngrx/actions/messages';
import { leavesOf } from '../../ngrx/reducers/read-hosted';
import { type Branch, readSwitch, type SwitchReducer } from '../../ngrx/reducers/read-switch';
import { type Export, findExport, referTo } from '../find-export';
import { loadedBy, reachesFile } from '../links/reaches-file';
import { isInTarget, type Job, mergeResults, NO_RESULT } from '../part';
import { forHost } from './host';

/** Writes each `switch` reducer of the slice with `createReducer()`, whose cases the next step moves. */
export const replaceSwitches = forHost((job, { hosted, interferences }) => {
  if (interferences.some(({ reason, types }) => reason && !types)) return NO_RESULT;
  const functions = leavesOf(hosted)
    .flatMap((leaf) => (leaf.kind === 'other' && isFunctionNode(leaf.node) ? leaf.node : []))
    .filter((fn) => isInTarget(job, fn));

  return mergeResults(
    [...new Set(functions)].map((fn) => {
      const reducer = readSwitch(job.checker, fn);
      const edits =
        reducer && canBeConstant(job, fn) && !job.heldBack(fn) && replaceSwitch(job, reducer);
      return edits ? { edits, notes: [] } : NO_RESULT;
    }),
  );
});

/** A function can be used ahead of its declaration, and reads its imports only when it is called. */
function canBeConstant({ project, checker }: Job, fn: FunctionNode): boolean {
  const file = fn.getSourceFile();
  const statement = statementOf(fn);
  const isDeclaredLater = (name: ts.Identifier): boolean => {
    const declaration = declarationOf(checker, name);
    return (
      !!declaration &&
      ts.isVariableDeclaration(declaration) &&
      declaration.getSourceFile() === file &&
      declaration.pos >= statement.end
    );
  };
  const isDeclared = ts.isFunctionDeclaration(fn)
    ? !hasModifier(fn, ts.SyntaxKind.DefaultKeyword) &&
      usesOf(checker, fn).every(({ pos }) => pos >= fn.end)
    : !usesThis(fn);
  return (
    isDeclared &&
    !needsSurroundings(checker, fn) &&
    !identifiersIn(fn.parameters[0]).some(isDeclaredLater) &&
    !loadedBy(project, file.fileName).some((path) => reachesFile(project, path, file.fileName))
  );
}

function replaceSwitch(job: Job, reducer: SwitchReducer): Edit[] | undefined {
  const { fn, state, initial, branches } = reducer;
  const creators = branches.map(({ clauses }) => clauses.map((clause) => findCreator(job, clause)));
  const all = creators.flat();
  // A type that is listed twice reaches only its first clause.
  if (!all.every((one) => !!one) || new Set(all.map(({ value }) => value.node)).size < all.length)
    return undefined;

  const cases = branches.map((branch, i) =>
    writeCase(job, reducer, branch, creators[i] as Export[]),
  );
  const type = state.type ?? fn.type;
  const call = `${imported('createReducer', '@ngrx/store')}${type ? `<${type.getText()}>` : ''}(\n${[initial.getText(), ...cases].join(',\n')},\n)`;

  const text = ts.isFunctionDeclaration(fn)
    ? `${isExported(fn) ? 'export ' : ''}const ${fn.name?.text} = ${call};`
    : call;
  return [replace(fn, commentsDroppedFrom(fn, call) + text), ...all.map(({ edit }) => edit)];
}

function findCreator(
  { index, evaluator, apps, project }: Job,
  clause: ts.CaseClause,
): Export | undefined {
  const { fileName } = clause.getSourceFile();
  const type = toMessageUse(index, evaluator.evaluate(clause.expression))?.type;
  const [action] = apps
    .flatMap(({ facts }) => facts.actions)
    .filter((one) => one.type === type && one.creator);
  const found =
    action?.creator &&
    findExport(
      evaluator,
      action.origin.getSourceFile(),
      ({ node }) => node === action.creator?.node,
    );
  const isSet =
    found &&
    (found.file === fileName
      ? found.value.node.end < clause.pos
      : !reachesFile(project, found.file, fileName));
  return isSet ? found : undefined;
}

function writeCase(
  { checker }: Job,
  { state, action }: SwitchReducer,
  { clauses, statements }: Branch,
  creators: readonly Export[],
): string {
  const uses = (parameter: ts.NamedDeclaration): boolean =>
    statements.some((one) => usesOf(checker, parameter, one).length);
  const parameters = [state, action].slice(0, uses(action) ? 2 : uses(state) ? 1 : 0).map(
    (one) =>
      // Its code may rely on that.
      one.name?.getText() + (isAny(checker.getTypeAtLocation(one)) ? ': any' : ''),
  );

  const [first] = statements;
  const { text } = first.getSourceFile();
  const result =
    ts.isReturnStatement(first) && !commentsAbove(first) ? first.expression : undefined;
  const body = !result
    ? `{${text.slice(first.pos, statements[statements.length - 1].end)}\n}`
    : ts.isObjectLiteralExpression(result.getFirstToken()?.parent ?? result)
      ? `(${result.getText()})`
      : result.getText();
  const args = [...creators.map(referTo), `(${parameters.join(', ')}) => ${body}`];
  return `${clauses.map(commentsAbove).join('')}${imported('on', '@ngrx/store')}(${args.join(', ')})`;
}
