import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { resolveSymbol } from '../../analysis/declarations';
import { throughToken } from '../../analysis/providers';
import { returnedExpressions } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { calledApiOf, optionsOf, type Value } from '../../analysis/values/values';

/**
 * A SignalStore's state is an object with fixed keys. A `dictionary` gains keys as it goes, and
 * `other` is an array, a primitive, an instance, or something that may be null.
 */
export type StateShape = 'object' | 'dictionary' | 'other';

export function findStateShape(index: CodeIndex, reducer: Value): StateShape {
  const shapes = optionsOf(throughToken(index, reducer)).flatMap((option) =>
    shapesOfReducer(index.evaluator, option, 0),
  );
  return (['other', 'dictionary'] as const).find((shape) => shapes.includes(shape)) ?? 'object';
}

function shapesOfReducer(evaluator: Evaluator, reducer: Value, depth: number): StateShape[] {
  const ofType = (type: ts.TypeNode | undefined): StateShape[] => shapesOfType(evaluator, type, 0);
  const { node } = reducer;

  if (
    reducer.kind === 'call' &&
    /:create\w*Reducer$/.test(calledApiOf(reducer) ?? '') &&
    reducer.args[0]
  ) {
    const { typeArguments, arguments: args } = node as ts.CallExpression;
    return [
      ...ofType(typeArguments?.[0] ?? declaredTypeOf(evaluator, args[0])),
      ...shapesOfValue(reducer.args[0]),
      ...args
        .slice(1)
        .flatMap((one) =>
          shapesOfResults(ts.isCallExpression(one) ? one.arguments.at(-1) : undefined),
        ),
    ];
  }
  if (reducer.kind !== 'function' || depth > 3) return [];

  const {
    parameters: [state],
    type,
  } = reducer.node;
  const initial = state?.initializer;
  const result = evaluator.call(reducer, [], node);
  // `(state, action) => inner(state, action)` has the state of the inner reducer.
  const inner = optionsOf(result).flatMap((one) =>
    one.kind === 'call' && !initial ? one.callee : [],
  );
  return [
    ...ofType(type),
    ...definedPartsOf(state?.type ?? (initial && declaredTypeOf(evaluator, initial))).flatMap(
      ofType,
    ),
    ...shapesOfResults(reducer.node),
    ...(initial ? shapesOfValue(evaluator.evaluate(initial, reducer.scope)) : []),
    ...inner.flatMap((callee) => shapesOfReducer(evaluator, callee, depth + 1)),
  ];
}

/** Without `strictNullChecks`, no type tells that a case empties the slice. */
function shapesOfResults(handler: ts.Node | undefined): StateShape[] {
  const isFunction =
    handler &&
    (ts.isArrowFunction(handler) ||
      ts.isFunctionExpression(handler) ||
      ts.isFunctionDeclaration(handler));
  const results = isFunction ? returnedExpressions(handler) : [];
  return results.some((result) => /^(null|undefined)\b/.test(result.getText())) ? ['other'] : [];
}

/** Every reducer takes `undefined`, which says nothing about its state. */
function definedPartsOf(type: ts.TypeNode | undefined): (ts.TypeNode | undefined)[] {
  return type && ts.isUnionTypeNode(type)
    ? type.types.filter(({ kind }) => kind !== ts.SyntaxKind.UndefinedKeyword)
    : [type];
}

function shapesOfValue(initial: Value): StateShape[] {
  return optionsOf(initial).map(({ kind, node }) => {
    if (
      ['array', 'string', 'primitive', 'absent', 'instance'].includes(kind) ||
      ts.isNewExpression(node)
    )
      return 'other';
    return ts.isCallExpression(node) && node.expression.getText() === 'Object.create'
      ? 'dictionary'
      : 'object';
  });
}

function shapesOfType(
  evaluator: Evaluator,
  type: ts.TypeNode | undefined,
  depth: number,
): StateShape[] {
  if (!type || depth > 5) return [];
  if (ts.isUnionTypeNode(type))
    return type.types.flatMap((part) => shapesOfType(evaluator, part, depth + 1));
  if (ts.isTypeLiteralNode(type))
    return type.members.some(ts.isIndexSignatureDeclaration) ? ['dictionary'] : [];
  if (
    /^(string|number|boolean|null|undefined|['"\d].*|.*\[\]|(Readonly)?(Array|Map|Set)<.*)$/s.test(
      type.getText(),
    )
  )
    return ['other'];
  if (/^Record<(string|number)\b/.test(type.getText())) return ['dictionary'];

  const declaration = ts.isTypeReferenceNode(type)
    ? declarationOf(evaluator, type.typeName)
    : undefined;
  if (declaration && ts.isTypeAliasDeclaration(declaration))
    return shapesOfType(evaluator, declaration.type, depth + 1);
  return declaration &&
    ts.isInterfaceDeclaration(declaration) &&
    declaration.members.some(ts.isIndexSignatureDeclaration)
    ? ['dictionary']
    : [];
}

function declaredTypeOf(evaluator: Evaluator, value: ts.Expression): ts.TypeNode | undefined {
  if (ts.isAssertionExpression(value)) return value.type;
  const declaration = ts.isIdentifier(value) ? declarationOf(evaluator, value) : undefined;
  return declaration && ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
}

function declarationOf({ checker }: Evaluator, name: ts.Node): ts.Declaration | undefined {
  const target = resolveSymbol(checker, checker.getSymbolAtLocation(name));
  return typeof target === 'object' ? target.declarations?.[0] : undefined;
}
