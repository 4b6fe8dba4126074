import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { isFunctionNode, withoutParentheses } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { hasKey, type ResultKeys, ResultReader, STATE } from '../../ngrx/reducers/result-keys';
import { shapeOfCases } from '../../ngrx/reducers/state-shape';
import type { Case } from '../../ngrx/reducers/read-cases';
import type { CaseList } from '../../ngrx/reducers/read-hosted';

/**
 * The keys of a state that is the store's whole state. A patch cannot remove one, and
 * `patchState()` ignores any other.
 */
export interface StateKeys {
  /** Those that have a signal. */
  readonly all: readonly string[];
  /** Those that a whole state may lack. */
  readonly optional: readonly string[];
  /** The optional ones that the initial state lacks, and `withState()` has to add. */
  readonly added: readonly string[];
  /** The state's type allows no other key. */
  readonly isClosed: boolean;
  /** The part of the initial state whose keys are taken from its type. */
  readonly assumed?: ts.Node;
}

/** The type that the code gives to a reducer's state, and whether its initial state has that type. */
export function stateTypeOf(
  { checker }: Evaluator,
  { call, stateType }: CaseList,
): { type?: ts.TypeNode; isOwn: boolean } {
  const initial = withoutParentheses(call.arguments[0]);
  const declaration = declarationOf(checker, initial);
  const variable = declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  const value = variable?.initializer ?? initial;
  const cast =
    ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type)
      ? value.type
      : undefined;
  const maker = ts.isCallExpression(value) ? declarationOf(checker, value.expression) : undefined;
  const make = maker && ts.isVariableDeclaration(maker) ? maker.initializer : maker;
  const returned = make && isFunctionNode(make) && !make.typeParameters ? make.type : undefined;
  const own = variable?.type ?? cast ?? returned;
  const type = call.typeArguments?.[0] ?? own ?? stateType ?? typeInCases(call);
  return { type, isOwn: type?.getText() === own?.getText() };
}

function typeInCases({ arguments: args }: ts.CallExpression): ts.TypeNode | undefined {
  return args
    .flatMap((arg) => (ts.isCallExpression(arg) ? arg.arguments.filter(ts.isArrowFunction) : []))
    .flatMap(({ type, parameters }) => [type, parameters[0]?.type])
    .find((type) => type && ts.isTypeReferenceNode(type) && !type.typeArguments);
}

/** Absent if they cannot be told. A store that still hosts a reducer has only the initial keys. */
export function readStateKeys(
  evaluator: Evaluator,
  list: CaseList,
  initialState: ts.Expression,
  canAddKeys: boolean,
): StateKeys | undefined {
  const { initial, members: declared } = shapeOfCases(evaluator, list.call, initialState);
  const unread = initial.opaque ?? initial.unbounded ?? initial.typed;
  if (unread && (!declared || ts.isNewExpression(unread))) return undefined;

  const declaredKeys = (isOptional: boolean): string[] =>
    [...(declared ?? [])].filter((member) => member[1] === isOptional).map(([key]) => key);
  const present = new Set([...initial.sure, ...(unread ? declaredKeys(false) : [])]);
  const added = canAddKeys ? declaredKeys(true).filter((key) => !present.has(key)) : [];
  const all = [...present, ...added];
  const allowed = declared ? [...declared.keys(), ...initial.possible] : initial.possible;

  return {
    all,
    added,
    optional: declaredKeys(true).filter((key) => all.includes(key)),
    isClosed: !!declared && all.length > 0 && allowed.every((key) => all.includes(key)),
    assumed: unread,
  };
}

/** The keys of what a case returns, or of one of its results. */
export function readResult(
  evaluator: Evaluator,
  { node, handler, isImmer }: Case,
  result?: ts.Expression,
): ResultKeys {
  const { fn } = handler;
  const reader = new ResultReader(evaluator);
  // The only handler without a function of the app's is an adapter's removeAll.
  if (!fn) return STATE;
  if (isImmer) return reader.readRecipe(STATE, fn);
  if (result) return reader.read(result, new Map([[fn.parameters[0], () => STATE]]));
  return reader.readFunction(fn, [() => STATE]) ?? { sure: [], possible: [], unbounded: node };
}

/** Whether `patchState()` would ignore a part of the result. */
export function mayExceed(keys: StateKeys, result: ResultKeys): boolean {
  return (
    !!result.unbounded ||
    result.possible.some((key) => !keys.all.includes(key)) ||
    (!keys.isClosed && !!(result.opaque || result.isDraft))
  );
}

/** The keys that a result drops by replacing the state, and a patch has to clear. */
export function keysToClear(keys: StateKeys, result: ResultKeys): string[] {
  return keys.optional.filter((key) => !hasKey(result, key));
}

/** Only a cast or a lax compiler allows that, and then no patch that clears the key compiles. */
export function dropsRequiredKey(keys: StateKeys, result: ResultKeys): boolean {
  const isTakenForState = !!(result.opaque || result.isDraft);
  return keys.all.some(
    (key) =>
      !keys.optional.includes(key) &&
      !hasKey(result, key) &&
      (!isTakenForState || result.dropped?.includes(key)),
  );
}
