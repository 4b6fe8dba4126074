import ts from 'typescript';
import { isMethodCall } from '../../../analysis/calls';
import { freeName, lowerFirst } from '../../../analysis/names';
import { contains, findAll, methodCallOn } from '../../../analysis/syntax';
import { uniqueBy } from '../../../collections';
import {
  type Edit,
  imported,
  insertAfter,
  insertBefore,
  quote,
  remove,
  replaceRange,
} from '../../../edits';
import { isSameSelector } from '../../../ngrx/selectors/selector';
import type { Context } from '../change';
import type { ReadChange } from '../reads/rewrite-read';
import type { Override } from './overrides';
import { type Port, variableHolding } from './port';
import type { SpecSetUp } from './spec-set-up';

/**
 * An override does not reach a computed member. So the spec gets a stand-in for the store, with a
 * signal for each selector that it overrode. All of `reads` are of one store.
 */
export function portOverrides(
  context: Context,
  spec: SpecSetUp,
  reads: readonly ReadChange[],
  overrides: readonly Override[],
): Port | undefined {
  const [testBed, other] = spec.testBeds;
  const setUp =
    testBed &&
    ts.findAncestor(testBed, (node): node is ts.ExpressionStatement => isBeforeEach(node));
  const members = uniqueBy(reads, ({ member }) => member.name).map(({ member, selector }) => ({
    name: member.name,
    overrides: overrides.filter((one) => isSameSelector(one.selector, selector)),
  }));
  const isSetForAll = (one: Override): boolean =>
    contains(testBed, one.node) || (ts.isCallExpression(one.node) && isStepOf(one.node, setUp));
  if (!setUp || other || !members.every((member) => member.overrides.some(isSetForAll)))
    return undefined;
  if (
    !reads.every((read) =>
      members.some((member) =>
        member.overrides.some((one) => isSameSelector(one.selector, read.selector)),
      ),
    )
  )
    return undefined;
  if (
    !members.every((member) => member.overrides.every(({ node }) => contains(setUp.parent, node)))
  )
    return undefined;

  const { token } = reads[0];
  const name = freeName(lowerFirst(token.name), spec.file);
  const signal = imported('signal', '@angular/core');
  const edits: Edit[] = [];
  const dropped: ts.Node[] = [];
  const signals: string[] = [];

  for (const member of members) {
    const listed = member.overrides.filter(({ node }) => !ts.isCallExpression(node));
    if (!listed.every(({ node }) => contains(testBed, node))) return undefined;
    dropped.push(...listed.map(({ node }) => node));
    signals.push(`${member.name}: ${signal}(${listed.at(-1)?.value.getText() ?? 'undefined'})`);

    for (const { node, value } of member.overrides.filter((one) => !listed.includes(one))) {
      const variable = variableHolding(context, node);
      const statement = variable?.setter ?? node.parent;
      if (!variable && !ts.isExpressionStatement(statement)) return undefined;
      if (variable?.reads.some((read) => methodCallOn(read)?.name !== 'setResult'))
        return undefined;

      if (variable && !variable.declaration.initializer) edits.push(remove(variable.declaration));
      edits.push(
        replaceRange(
          spec.file,
          statement.getStart(),
          value.getStart(),
          `${name}.${member.name}.set(`,
        ),
      );
      dropped.push((node as ts.CallExpression).expression);
    }
  }

  const provide = (standIn: string): string[] => [
    `{ provide: ${imported(token.name, token.from)}, useValue: ${standIn} }`,
  ];
  const standIn = `{ ${signals.join(', ')} }`;
  if (!edits.length) return { edits, dropped, providers: provide(standIn) };

  const keys = members.map((member) => quote(member.name)).join(' | ');
  const declaration = `let ${name}: Record<${keys}, ${imported('WritableSignal', '@angular/core')}<unknown>>;`;
  const previous = findAll(setUp.parent, ts.isVariableStatement)
    .filter(({ parent, end }) => parent === setUp.parent && end <= setUp.pos)
    .at(-1);
  edits.push(
    previous ? insertAfter(previous, declaration) : insertBefore(setUp, declaration),
    insertBefore(ts.findAncestor(testBed, ts.isStatement) as ts.Statement, `${name} = ${standIn};`),
  );
  return { edits, dropped, providers: provide(name) };
}

function isBeforeEach(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) &&
    ts.isCallExpression(node.expression) &&
    node.expression.expression.getText() === 'beforeEach'
  );
}

/** In a `beforeEach` of the same suite, so that no test falls back on the mock's state. */
function isStepOf(call: ts.CallExpression, setUp: ts.Node | undefined): boolean {
  return (
    isMethodCall(call, 'overrideSelector') &&
    ts.findAncestor(call, isBeforeEach)?.parent === setUp?.parent
  );
}
