import ts from 'typescript';
import { symbolAt } from '../../analysis/declarations';
import type { Evaluator } from '../../analysis/values/evaluator';
import { apiOf } from '../../analysis/values/values';

export interface Member {
  readonly isOptional: boolean;
  readonly type?: ts.TypeNode;
}

export type Members = ReadonlyMap<string, Member>;

const ENTITY_STATE: Members = new Map([
  ['ids', { isOptional: false }],
  ['entities', { isOptional: false }],
]);

/**
 * All members of an object type, read from its syntax, since no library's types are loaded. A type
 * that allows other keys, or cannot be read, has none.
 */
export function declaredMembers(
  evaluator: Evaluator,
  type: ts.Node | undefined,
  depth = 0,
): Members | undefined {
  const read = (inner: ts.Node | undefined): Members | undefined =>
    declaredMembers(evaluator, inner, depth + 1);
  if (!type || depth > 20) return undefined;

  if (ts.isParenthesizedTypeNode(type) || ts.isTypeAliasDeclaration(type)) return read(type.type);
  if (ts.isIntersectionTypeNode(type)) return combine(type.types.map(read));
  if (ts.isTypeLiteralNode(type)) return ownMembers(evaluator, type.members);
  if (ts.isInterfaceDeclaration(type)) {
    const bases = type.heritageClauses?.flatMap(({ types }) => types) ?? [];
    return combine([...bases.map(read), ownMembers(evaluator, type.members)]);
  }
  if (!ts.isTypeReferenceNode(type) && !ts.isExpressionWithTypeArguments(type)) return undefined;

  const name = ts.isTypeReferenceNode(type) ? type.typeName : type.expression;
  if (apiOf(evaluator.evaluate(name)) === '@ngrx/entity:EntityState') return ENTITY_STATE;
  const declarations = symbolAt(evaluator.checker, name)?.declarations?.filter(
    (declaration) => !ts.isVariableDeclaration(declaration),
  );
  if (declarations?.length) return combine(declarations.map(read));

  const [source, keys] = type.typeArguments ?? [];
  const members = read(source);
  return members && applyUtility(name.getText(), members, literalsOf(keys));
}

/** The strings that `keyof State` or `'a' | 'b'` allows. */
export function declaredKeys(
  evaluator: Evaluator,
  type: ts.TypeNode | undefined,
): string[] | undefined {
  if (!type || !ts.isTypeOperatorNode(type)) return literalsOf(type);
  const members =
    type.operator === ts.SyntaxKind.KeyOfKeyword && declaredMembers(evaluator, type.type);
  return members ? [...members.keys()] : undefined;
}

function literalsOf(type: ts.TypeNode | undefined): string[] | undefined {
  const texts = (type && ts.isUnionTypeNode(type) ? type.types : [type]).map((one) =>
    one && ts.isLiteralTypeNode(one) && ts.isStringLiteral(one.literal)
      ? one.literal.text
      : undefined,
  );
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

function applyUtility(name: string, members: Members, named?: string[]): Members | undefined {
  if (name === 'Readonly') return members;
  if (name === 'Partial' || name === 'Required') {
    const isOptional = name === 'Partial';
    return new Map([...members].map(([key, member]) => [key, { ...member, isOptional }]));
  }

  return ['Pick', 'Omit'].includes(name) && named
    ? new Map([...members].filter(([key]) => named.includes(key) === (name === 'Pick')))
    : undefined;
}

function ownMembers(
  evaluator: Evaluator,
  elements: readonly ts.TypeElement[],
): Members | undefined {
  const members = new Map<string, Member>();
  for (const element of elements) {
    const key = element.name && evaluator.propertyName(element.name, evaluator.topScope);
    if (key === undefined) return undefined;
    const type = ts.isPropertySignature(element) ? element.type : undefined;
    members.set(key, { isOptional: !!element.questionToken, type });
  }
  return members;
}

function combine(parts: readonly (Members | undefined)[]): Members | undefined {
  return parts.includes(undefined)
    ? undefined
    : new Map(parts.flatMap((part) => [...(part ?? [])]));
}
