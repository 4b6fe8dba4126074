import ts from 'typescript';
import { identifiersIn } from '../../analysis/names';
import { findReferences } from '../../analysis/references';
import { propertyOf, returnedExpressions } from '../../analysis/syntax';
import { type Edit, remove, replace } from '../../edits';
import { refuse } from '../../reason';
import type { Job } from './job';
import { type Bindings, type Code, constantValueOf, operand, substitute } from './substitute';

/** Writes out the calls of helpers that register the slice, as other slices may still need the helper. */
export function inlineHelpers(job: Job): Edit[] {
  const calls = job.registrations
    .filter(({ site }) => site.origin !== site.node)
    .map(({ site }) => site.origin as ts.CallExpression);
  return [...new Set(calls)].flatMap((call) => inline(job, call, calls));
}

function inline(job: Job, call: ts.CallExpression, allCalls: readonly ts.Node[]): Edit[] {
  const { evaluator } = job.index;
  const callee = evaluator.evaluate(call.expression);
  const helper = callee.kind === 'function' ? callee.node : undefined;
  const result = helper && soleResultOf(helper);
  const bindings = helper && bindArguments(job, helper, call);
  const code = result && bindings && substitute(evaluator.checker, result, bindings);
  if (!helper || !code) {
    refuse({ code: 'helper-does-more', slice: job.slice.key, cause: call });
  }

  const declaration = ts.isVariableDeclaration(helper.parent) ? helper.parent : helper;
  const isPrivate =
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) &&
    (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration));
  const isSpent =
    isPrivate &&
    findReferences(job.project, declaration).uses.every(({ parent }) => allCalls.includes(parent));
  const isSameFile = helper.getSourceFile() === call.getSourceFile();
  return [
    replace(call, code.text),
    ...(isSameFile ? [] : code.edits.filter(({ file }) => file !== call.getSourceFile().fileName)),
    ...(isSpent ? [remove(declaration)] : []),
  ];
}

/** What a function returns, if it does nothing else but name constants that it uses once. */
function soleResultOf(helper: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  const { body } = helper;
  const isUsedOnce = (declaration: ts.VariableDeclaration): boolean =>
    !!constantValueOf(declaration) && countUses(helper, declaration) === 1;
  const isPlain =
    !body ||
    !ts.isBlock(body) ||
    body.statements
      .slice(0, -1)
      .every(
        (one) => ts.isVariableStatement(one) && one.declarationList.declarations.every(isUsedOnce),
      );
  const results = returnedExpressions(helper);
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  return isPlain && results.length === 1 && (!last || ts.isReturnStatement(last))
    ? results[0]
    : undefined;
}

function bindArguments(
  { index }: Job,
  helper: ts.FunctionLikeDeclaration,
  call: ts.CallExpression,
): Bindings | undefined {
  const bindings = new Map<ts.Node, Code>();
  if (call.arguments.some(ts.isSpreadElement)) return undefined;

  function bind(target: ts.ParameterDeclaration | ts.BindingElement, given?: ts.Expression): void {
    const { name, initializer } = target;
    const source = given ?? initializer;
    if (ts.isObjectBindingPattern(name) && source && ts.isObjectLiteralExpression(source)) {
      if (source.properties.some(ts.isSpreadAssignment)) return;
      for (const element of name.elements.filter(({ dotDotDotToken }) => !dotDotDotToken))
        bind(element, propertyOf(source, (element.propertyName ?? element.name).getText()));
      return;
    }
    // An argument that is computed must still be computed once.
    if (
      source &&
      (ts.isCallExpression(source) || ts.isNewExpression(source)) &&
      countUses(helper, target) > 1
    )
      return;
    const code = !source
      ? { text: 'undefined', edits: [] }
      : operand(
          source,
          given
            ? { text: given.getText(), edits: [] }
            : substitute(index.evaluator.checker, source, bindings),
        );
    if (code) bindings.set(target, code);
  }

  helper.parameters.forEach((parameter, i) => {
    const rest = call.arguments.slice(i).map((argument) => argument.getText());
    if (parameter.dotDotDotToken)
      bindings.set(parameter, { text: `[${rest.join(', ')}]`, edits: [] });
    else bind(parameter, call.arguments[i]);
  });
  helper.typeParameters?.forEach((parameter, i) => {
    const text = call.typeArguments?.[i]?.getText();
    if (text) bindings.set(parameter, { text, edits: [] });
  });
  return bindings;
}

function countUses(scope: ts.Node, { name }: ts.NamedDeclaration): number {
  return identifiersIn(scope).filter((other) => other !== name && other.text === name?.getText())
    .length;
}
