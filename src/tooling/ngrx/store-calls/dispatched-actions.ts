import ts from 'typescript';
import { instanceAt, isPrivateMember } from '../../analysis/angular-class';
import { isMethodCall, libraryCall } from '../../analysis/calls';
import { declarationOf, symbolOf } from '../../analysis/declarations';
import { findCalls } from '../../analysis/find-calls';
import { identifiersIn, isShadowed } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import {
  findAll,
  isAssignment,
  isInlineFunction,
  isNameChain,
  isReassigned,
  isWrapper,
  returnedExpressions,
} from '../../analysis/syntax';
import { regionOf } from '../../analysis/usage-graph';
import type { Evaluator } from '../../analysis/values/evaluator';
import { type Creator, optionsOf } from '../../analysis/values/values';

/** A place where a dispatched action is made. */
export interface Creation {
  readonly creator: Creator;
  /** The call of the creator, if nothing but the dispatch sees its result. */
  readonly privateCall?: ts.CallExpression;
}

/** All the actions that an expression may be, or nothing if one of them is not a creator's. */
export function findCreationsOf(evaluator: Evaluator, node: ts.Expression): Creation[] | undefined {
  if (ts.isParenthesizedExpression(node)) return findCreationsOf(evaluator, node.expression);
  if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node))
    return shared(findCreationsOf(evaluator, node.expression));
  if (ts.isConditionalExpression(node)) return ofAll(evaluator, [node.whenTrue, node.whenFalse]);
  if (ts.isIdentifier(node)) return throughVariable(evaluator, node);
  if (!ts.isCallExpression(node)) return undefined;

  const callee = evaluator.evaluate(node.expression);
  if (!isFixed(evaluator, node.expression)) return undefined;
  if (callee.kind === 'function') return shared(ofHelper(evaluator, callee.node));

  const creators = optionsOf(callee);
  if (!creators.every((one) => one.kind === 'creator')) return undefined;
  // A variable or a field that holds the creator would be left unused.
  const [root] = identifiersIn(node.expression);
  const isDirect = callee.kind === 'creator' && !!root && !isShadowed(root.text, root);
  return creators.map((creator) => ({ creator, privateCall: isDirect ? node : undefined }));
}

const activeHelpers = new Set<ts.Node>();

function ofHelper(
  evaluator: Evaluator,
  helper: ts.FunctionLikeDeclaration,
): Creation[] | undefined {
  if (activeHelpers.has(helper)) return undefined;
  activeHelpers.add(helper);
  const creations = ofAll(evaluator, returnedExpressions(helper));
  activeHelpers.delete(helper);
  return creations;
}

/** The evaluator goes by first values, where a caller, a subclass or an assignment may give another. */
function isFixed(evaluator: Evaluator, callee: ts.Expression): boolean {
  if (isWrapper(callee)) return isFixed(evaluator, callee.expression);
  if (ts.isConditionalExpression(callee))
    return isFixed(evaluator, callee.whenTrue) && isFixed(evaluator, callee.whenFalse);
  if (ts.isPropertyAccessExpression(callee) && callee.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return isFixed(evaluator, callee.expression);
  // A value that depends on itself is unknown, which also ends the search here.
  if (!isNameChain(callee) || evaluator.evaluate(callee).kind === 'unknown') return false;

  const { checker } = evaluator;
  const declaration = ts.isIdentifier(callee)
    ? symbolOf(checker, callee)?.declarations?.[0]
    : instanceAt(callee) && declarationOf(checker, callee);
  if (!declaration || ts.isParameter(declaration)) return false;

  if (ts.isClassElement(declaration)) {
    if (!isPrivateMember(declaration)) return false;
    if (!ts.isPropertyDeclaration(declaration)) return ts.isMethodDeclaration(declaration);
    const isSet = findAll(declaration.parent, isAssignment).some(
      ({ left }) => declarationOf(checker, left) === declaration,
    );
    return !isSet && isFixedValue(evaluator, declaration.initializer);
  }
  const holder = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (!ts.isVariableDeclaration(holder)) return !ts.isParameter(holder);
  if (!(ts.getCombinedNodeFlags(holder) & ts.NodeFlags.Const)) return false;
  return regionOf(holder) === holder || isFixedValue(evaluator, holder.initializer);
}

function isFixedValue(evaluator: Evaluator, value: ts.Expression | undefined): boolean {
  return !!value && (isInlineFunction(value) || isFixed(evaluator, value));
}

function ofAll(evaluator: Evaluator, nodes: readonly ts.Expression[]): Creation[] | undefined {
  const lists = nodes.map((node) => findCreationsOf(evaluator, node));
  return lists.length && lists.every((list) => !!list) ? lists.flat() : undefined;
}

function shared(creations: Creation[] | undefined): Creation[] | undefined {
  return creations?.map(({ creator }) => ({ creator }));
}

function throughVariable(evaluator: Evaluator, name: ts.Identifier): Creation[] | undefined {
  const { checker } = evaluator;
  const declaration = symbolOf(checker, name)?.valueDeclaration;
  const scope = ts.findAncestor(declaration?.parent, ts.isFunctionLike);
  if (!declaration || !scope) return undefined;
  if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return undefined;

  const references = usesOf(checker, declaration, scope);
  const assigned = findAll(scope, isAssignment)
    .filter(({ left }) => references.some((reference) => reference === left))
    .map(({ right }) => right);
  if (references.filter(isReassigned).length > assigned.length) return undefined;
  const isPrivate = references.length === 1 && !declaration.type;

  if (ts.isParameter(declaration))
    return assigned.length
      ? undefined
      : (fromStream(evaluator, declaration, isPrivate) ?? fromCallers(evaluator, declaration));
  if (!ts.isVariableStatement(declaration.parent.parent)) return undefined;

  const sources = [...(declaration.initializer ? [declaration.initializer] : []), ...assigned];
  if (sources.some((source) => references.some(({ pos }) => source.pos <= pos && pos < source.end)))
    return undefined;
  const creations = ofAll(evaluator, sources);
  return isPrivate ? creations : shared(creations);
}

/** For a function or a private method that is handed its action, and that the app only ever calls. */
function fromCallers(
  evaluator: Evaluator,
  parameter: ts.ParameterDeclaration,
): Creation[] | undefined {
  const helper = parameter.parent;
  const calls = findCalls(evaluator.project, helper)?.filter(
    (call) => !evaluator.project.isSpec(call),
  );
  const given = calls?.map((call) => call.arguments?.[helper.parameters.indexOf(parameter)]);
  if (activeHelpers.has(helper) || parameter.dotDotDotToken || !given?.every((one) => !!one))
    return undefined;
  activeHelpers.add(helper);
  const creations = ofAll(evaluator, given);
  activeHelpers.delete(helper);
  return shared(creations);
}

/** For `map(() => action()), tap((action) => …)`, and the same with `subscribe`. */
function fromStream(
  evaluator: Evaluator,
  parameter: ts.ParameterDeclaration,
  isPrivate: boolean,
): Creation[] | undefined {
  const consumer = parameter.parent.parent;
  if (!ts.isCallExpression(consumer) || consumer.arguments[0] !== parameter.parent)
    return undefined;

  const isTap = libraryCall(evaluator, consumer) === 'tap';
  const pipe = isMethodCall(consumer, 'subscribe')
    ? consumer.expression.expression
    : isTap && consumer.parent;
  if (!pipe || !isMethodCall(pipe, 'pipe')) return undefined;

  const position = isTap ? pipe.arguments.indexOf(consumer) : pipe.arguments.length;
  const producer = pipe.arguments[position - 1];
  const project =
    libraryCall(evaluator, producer) === 'map' && (producer as ts.CallExpression).arguments[0];
  if (!project || !isInlineFunction(project)) return undefined;

  const creations = ofAll(evaluator, returnedExpressions(project));
  const goesNoFurther = !isTap || dropsValue(evaluator, pipe.arguments[position + 1]);
  return isPrivate && goesNoFurther && !project.type ? creations : shared(creations);
}

/** `map(() => …)` or `map((value) => !!value)`. */
function dropsValue(evaluator: Evaluator, operator: ts.Expression | undefined): boolean {
  const project =
    libraryCall(evaluator, operator) === 'map' && (operator as ts.CallExpression).arguments[0];
  if (!project || !isInlineFunction(project)) return false;
  const [value] = project.parameters;
  const operandOf = (node?: ts.Node): ts.Node | undefined =>
    node && ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken
      ? node.operand
      : undefined;
  const tested = operandOf(operandOf(project.body));
  return !value || (!value.type && !!tested && declarationOf(evaluator.checker, tested) === value);
}
