import ts from 'typescript';
import { callsNamed, isMethodCall } from '../../../analysis/calls';
import { contains, findAll, isNameOf, isReference, methodCallOn } from '../../../analysis/syntax';
import { uniqueBy } from '../../../collections';
import { append, type Edit, insertAfter, remove, replace, replaceRange } from '../../../edits';
import { dependsOn, isSameSelector } from '../../../ngrx/selectors/selector';
import { SELECT } from '../../../ngrx/store-calls/store-call';
import { fromTesting } from '../../bridge';
import { type Context, referTo, type Token } from '../change';
import type { ReadChange } from '../reads/rewrite-read';
import { storesFor } from '../selectors/member';
import type { Override } from './overrides';
import { type Port, variableHolding } from './port';
import { runs, type SpecSetUp } from './spec-set-up';

/** An entry of `provideMockStore({ selectors })`, as a member's override. */
interface Initial {
  readonly token: Token;
  readonly node: ts.Node;
  readonly name: string;
  readonly value: string;
}

/** Gives the spec a mock for each store of the reads, and has its overrides go there. */
export function portOverrides(
  context: Context,
  spec: SpecSetUp,
  reads: readonly ReadChange[],
  overridesOf: (read: ReadChange) => readonly Override[],
): Port | undefined {
  const classicReads = context.index
    .calls(...SELECT)
    .filter((call) => runs(spec, call) && !reads.some(({ node }) => node === call));
  const edits: Edit[] = [];
  const dropped: ts.Node[] = [];
  const initial: Initial[] = [];
  let hasCalls = false;

  for (const read of uniqueBy(reads, ({ signal }) => `${signal.store.token.from} ${signal.name}`)) {
    const { token, signal } = read;
    const overrides = overridesOf(read);
    const stays = isStillNeeded(context, spec, classicReads, overrides);
    // The value is then written twice.
    if (stays && overrides.some(({ value }) => findAll(value, ts.isCallOrNewExpression).length))
      return undefined;

    const listed = overrides.filter(({ node }) => !ts.isCallExpression(node));
    const isInList = ({ node }: Override): boolean =>
      spec.providerLists.some((list) => contains(list.node, node));
    if (!listed.every(isInList)) return undefined;
    if (!stays) dropped.push(...listed.map(({ node }) => node));
    for (const { node, value } of listed)
      initial.push({ token, node, name: signal.name, value: writeValue(context, read, value) });

    for (const { node, value } of overrides.filter((one) => !listed.includes(one))) {
      const variable = variableHolding(context, node);
      const statement = variable?.setter ?? node.parent;
      if (!variable && !isInBlock(statement)) return undefined;
      if (variable?.reads.some((use) => methodCallOn(use)?.name !== 'setResult')) return undefined;

      hasCalls = true;
      const head = `${fromTesting('overrideSignalStore')}(${referTo(token)}, { ${signal.name}: `;
      if (stays) {
        edits.push(insertAfter(statement, `${head}${value.getText()} });`));
        continue;
      }
      if (variable && !variable.declaration.initializer) edits.push(remove(variable.declaration));
      edits.push(
        replaceRange(spec.file, statement.getStart(), value.getStart(), head),
        replaceRange(spec.file, value.end, node.end, ' })'),
      );
      dropped.push((node as ts.CallExpression).expression);
    }
  }

  if (hasCalls) {
    const refreshes = portRefreshes(spec, classicReads.length > 0);
    if (!refreshes) return undefined;
    edits.push(...refreshes.edits);
    dropped.push(...refreshes.dropped);
  }

  const tokens = storesFor(reads.map(({ signal }) => signal));
  const isProvided = ({ name }: Token): boolean => mocksOf(spec, name).length > 0;
  return {
    edits: [
      ...edits,
      ...tokens.filter(isProvided).flatMap((token) => extendMocks(spec, token, initial)),
    ],
    providersFor: (list) =>
      tokens
        .filter((token) => !isProvided(token))
        .map((token) => {
          const entries = entriesFor(token, list, initial);
          const values = entries.length ? `, { ${entries.join(', ')} }` : '';
          return `${fromTesting('provideMockSignalStore')}(${referTo(token)}${values})`;
        }),
    dropped,
  };
}

function entriesFor(token: Token, list: ts.Node, initial: readonly Initial[]): string[] {
  const own = initial.filter(
    (one) =>
      one.token.from === token.from && one.token.name === token.name && contains(list, one.node),
  );
  // Of two entries for one selector, the later one counts.
  return [...new Map(own.map(({ name, value }) => [name, `${name}: ${value}`])).values()];
}

export const mocksOf = ({ file }: SpecSetUp, store: string): ts.CallExpression[] =>
  callsNamed(file, 'provideMockSignalStore').filter((call) => isNameOf(call.arguments[0], store));

/** Those that an earlier run has put beside the MockStore. */
function extendMocks(spec: SpecSetUp, token: Token, initial: readonly Initial[]): Edit[] {
  return mocksOf(spec, token.name).flatMap((call) => {
    const entries = entriesFor(token, call.parent, initial);
    if (!entries.length) return [];
    const [, values] = call.arguments;
    return values ? append(values, ...entries) : append(call, `{ ${entries.join(', ')} }`);
  });
}

/** Both `refreshState` and `setState` made subscribers see the overrides. */
function portRefreshes(
  { file }: SpecSetUp,
  hasClassicReads: boolean,
): Omit<Port, 'providersFor'> | undefined {
  const refresh = `${fromTesting('refreshSignalStores')}()`;
  const calls = findAll(file, ts.isCallExpression).filter((call) =>
    isMethodCall(call, 'refreshState', 'setState'),
  );
  if (!calls.every(({ parent }) => isInBlock(parent))) return undefined;

  const dropped = hasClassicReads ? [] : calls.filter((one) => isMethodCall(one, 'refreshState'));
  const edits = calls.flatMap((call) => {
    const { statements } = call.parent.parent as ts.Block;
    const next = statements.at(statements.indexOf(call.parent as ts.Statement) + 1);
    if (next && callsNamed(next, 'refreshSignalStores').length)
      return dropped.includes(call) ? remove(call.parent) : [];
    return dropped.includes(call)
      ? replace(call, refresh)
      : insertAfter(call.parent, `${refresh};`);
  });
  return { edits, dropped };
}

const isInBlock = (node: ts.Node): boolean =>
  ts.isExpressionStatement(node) && ts.isBlock(node.parent);

/** By a read that stays classic, or by the spec itself. */
function isStillNeeded(
  { evaluator }: Context,
  { file }: SpecSetUp,
  classicReads: readonly ts.CallExpression[],
  overrides: readonly Override[],
): boolean {
  if (!overrides.length) return false;
  const [{ selector: input }] = overrides;
  const mayUse = ({ arguments: [argument] }: ts.CallExpression): boolean => {
    const selector = argument && evaluator.evaluate(argument);
    return (
      !!selector &&
      (['function', 'unknown', 'either'].includes(selector.kind) ||
        dependsOn(evaluator, selector, input))
    );
  };
  const isNamed = findAll(file, (node): node is ts.Node => isReference(node))
    .filter((node) => !overrides.some((one) => contains(one.node, node)))
    .some((node) => isSameSelector(evaluator.evaluate(node), input));
  return isNamed || classicReads.some(mayUse);
}

/** The `selectors` of `provideMockStore` take any value, so a spec may give only a part of one. */
function writeValue({ checker }: Context, { node }: ReadChange, value: ts.Expression): string {
  const [signature] = checker.getTypeAtLocation(node.arguments[0]).getCallSignatures();
  const fits =
    !signature ||
    checker.isTypeAssignableTo(checker.getTypeAtLocation(value), signature.getReturnType());
  if (fits) return value.getText();
  return `${ts.isLeftHandSideExpression(value) ? value.getText() : `(${value.getText()})`} as never`;
}
