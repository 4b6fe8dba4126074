import ts from 'typescript';
import { textOf } from '../../../analysis/values/values';
import { namesLocalType, writeType } from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import type { Slice } from '../../../ngrx/slices';
import { findSelections } from '../../../ngrx/store-calls/store-call';
import { toKey } from '../../reducers/write-result';
import type { Context } from '../change';

/** The type of each key of a store's state. Absent where NgRx's own types are not installed. */
export function stateOfStore(
  checker: ts.TypeChecker,
  store: ts.CallExpression,
): Map<string, ts.Type> | undefined {
  const instance = checker.getTypeAtLocation(store).getConstructSignatures()[0]?.getReturnType();
  const source = instance?.getProperties().find(({ name }) => name.startsWith('__@STATE_SOURCE'));
  const signals = source ? checker.getTypeOfSymbol(source).getProperties() : [];
  const keys = signals.flatMap((signal) => {
    const [read] = checker.getTypeOfSymbol(signal).getNonNullableType().getCallSignatures();
    return read ? [[signal.name, read.getReturnType()] as const] : [];
  });
  return keys.length ? new Map(keys) : undefined;
}

/** The name that the app gives to the store's state, or else that state written out. */
export function writeStateType(
  { checker, index }: Context,
  { key }: Slice,
  store: ts.CallExpression,
): string | undefined {
  const state = stateOfStore(checker, store);
  if (!state) return undefined;

  const stated = [
    ...index
      .sites('@ngrx/store:createFeatureSelector')
      .filter(({ args }) => textOf(args[0]) === key)
      .flatMap(({ node }) => node.typeArguments?.at(-1) ?? []),
    ...store.arguments
      .filter(ts.isCallExpression)
      .flatMap((one) => [...(one.typeArguments ?? []), ...one.arguments]),
  ].map((node) => checker.getTypeAtLocation(node));
  const fits = (type: ts.Type): boolean =>
    type.getProperties().length === state.size &&
    type.getProperties().every((member) => {
      const [own, other] = [checker.getTypeOfSymbol(member), state.get(member.name)];
      return (
        !!other && checker.isTypeAssignableTo(own, other) && checker.isTypeAssignableTo(other, own)
      );
    });
  const ofRoot = findSelections(index).flatMap((one) => {
    const [root] = (checker.getTypeAtLocation(one.store) as ts.TypeReference).typeArguments ?? [];
    const slice = root?.getProperty(key);
    return slice ? checker.getTypeOfSymbol(slice) : [];
  });
  const named = [
    ...stated,
    ...new Set(ofRoot),
    ...stated.flatMap((type) => type.getCallSignatures().map((one) => one.getReturnType())),
  ].find((type) => fits(type) && !namesLocalType(checker, type));
  if (!named && [...state.values()].some((type) => namesLocalType(checker, type))) return undefined;

  const text = named
    ? writeType(checker, named)
    : `{ ${[...state].map(([name, type]) => `${toKey(name)}: ${writeType(checker, type)}`).join('; ')} }`;
  return findPlaceholders(text).some(({ wanted }) => wanted.from === store.getSourceFile().fileName)
    ? undefined
    : text;
}
