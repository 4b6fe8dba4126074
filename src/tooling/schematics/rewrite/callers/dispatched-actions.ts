import ts from 'typescript';
import type { Evaluator } from '../../../evaluation/evaluator';
import { symbolOf } from '../../../evaluation/resolve-symbol';
import { findAll, isAssignment, returnedExpressions } from '../../../evaluation/syntax';
import { type Creator, optionsOf } from '../../../evaluation/values';
import { isInlineFunction, isMethodCall, libraryCall, referencesTo } from './calls';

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
  if (takesArgument(evaluator, node.expression)) return undefined;
  if (callee.kind === 'function' && !isOverridable(callee.node))
    return shared(ofHelper(evaluator, callee.node));

  const creators = optionsOf(callee);
  if (!creators.every((one) => one.kind === 'creator')) return undefined;
  return creators.map((creator) => ({
    creator,
    privateCall: creator === callee ? node : undefined,
  }));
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

function isOverridable(helper: ts.FunctionLikeDeclaration): boolean {
  return (
    ts.isMethodDeclaration(helper) &&
    !(ts.getCombinedModifierFlags(helper) & ts.ModifierFlags.Private)
  );
}

/** The evaluator takes a parameter for its default, but a caller may pass another creator. */
function takesArgument({ checker }: Evaluator, callee: ts.Expression): boolean {
  const declaration = ts.isIdentifier(callee) && symbolOf(checker, callee)?.valueDeclaration;
  return !!declaration && ts.isParameter(declaration);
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

  const references = referencesTo(checker, declaration, scope);
  const assigned = findAll(scope, isAssignment)
    .filter(({ left }) => references.some((reference) => reference === left))
    .map(({ right }) => right);
  const isPrivate = references.length === 1 && !declaration.type;

  if (ts.isParameter(declaration))
    return assigned.length ? undefined : fromStream(evaluator, declaration, isPrivate);
  if (!ts.isVariableStatement(declaration.parent.parent)) return undefined;

  const sources = [...(declaration.initializer ? [declaration.initializer] : []), ...assigned];
  if (sources.some((source) => references.some(({ pos }) => source.pos <= pos && pos < source.end)))
    return undefined;
  const creations = ofAll(evaluator, sources);
  return isPrivate ? creations : shared(creations);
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
  return !value || (!value.type && project.body.getText() === `!!${value.name.getText()}`);
}
