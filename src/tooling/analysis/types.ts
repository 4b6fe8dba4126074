import ts from 'typescript';
import { isFromPackage } from '../program/packages';
import { symbolAt } from './declarations';

/** For each key of an object type, whether it is optional. */
export type Members = ReadonlyMap<string, boolean>;

/** For a name, the type that it is declared with, whatever is assigned to it. */
export function typeAt(checker: ts.TypeChecker, node: ts.Node): ts.Type {
  if (ts.isTypeNode(node)) return checker.getTypeFromTypeNode(node);
  const symbol = symbolAt(checker, node);
  return symbol?.valueDeclaration
    ? checker.getTypeOfSymbol(symbol)
    : checker.getTypeAtLocation(node);
}

/** A type from a package that is not installed is `any` too. */
export const isAny = ({ flags }: ts.Type): boolean =>
  !!(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));

export const partsOf = (type: ts.Type): readonly ts.Type[] =>
  type.isUnion() ? type.types : [type];

/** An object that is neither a list, a function, an instance of a class nor one of the built-in kinds. */
export function isPlainObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.every((part) => isPlainObject(checker, part));
  const { flags = 0, valueDeclaration } = type.getSymbol() ?? {};
  const hasConstructor =
    flags & ts.SymbolFlags.Class ||
    (flags & ts.SymbolFlags.Interface && valueDeclaration && isFromPackage(valueDeclaration));
  return (
    !!(type.flags & ts.TypeFlags.Object) &&
    !hasConstructor &&
    !checker.isArrayLikeType(type) &&
    !type.getCallSignatures().length
  );
}

/** Absent for a type that allows other keys, or of which a part is not known. */
export function membersOfType(checker: ts.TypeChecker, type: ts.Type): Members | undefined {
  if (
    !isPlainObject(checker, type) ||
    checker.getIndexInfosOfType(type).length ||
    hasUnknownBase(checker, type)
  )
    return undefined;
  return new Map(
    type.getProperties().map(({ name, flags }) => [name, !!(flags & ts.SymbolFlags.Optional)]),
  );
}

/** The checker passes over a base that it cannot resolve. */
function hasUnknownBase(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  const bases = type.isIntersection()
    ? type.types
    : (type.getSymbol()?.declarations ?? [])
        .filter(ts.isInterfaceDeclaration)
        .flatMap(({ heritageClauses }) => heritageClauses?.[0].types ?? [])
        .map((base) => checker.getTypeAtLocation(base));
  return bases.some(
    (base) => isAny(base) || depth > 20 || hasUnknownBase(checker, base, depth + 1),
  );
}

/** The strings that `keyof State` or `'a' | 'b'` allows. */
export function literalsOf(type: ts.Type): string[] | undefined {
  const parts = partsOf(type);
  return parts.every((part) => part.isStringLiteral())
    ? parts.map(({ value }) => value)
    : undefined;
}
