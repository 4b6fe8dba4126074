import ts from 'typescript';
import { freeName, identifiersIn, unusedName } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import { findAll, type FunctionNode, hasModifier } from '../../analysis/syntax';
import { membersOfType, typeAt } from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import {
  type Edit,
  imported,
  insert,
  insertAfter,
  insertBefore,
  remove,
  replace,
} from '../../edits';
import type { Case, Handler } from '../../ngrx/reducers/read-cases';
import { isTakenInBarrel } from '../barrels';
import type { LinkedEvent } from '../links';
import { shapeOf } from '../links/shapes';
import { alwaysHasPayload, keysReadFrom } from './action-parameter';
import { isEdited, type Mover } from './mover';
import {
  type EventParameter,
  nameParents,
  namesIn,
  toAction,
  writeEventParameter,
  writeStateParameter,
} from './write-parameters';
import { frameFor, patchResults, type Slot, writeReturnType } from './write-result';

type NamedHandler = Extract<Handler, { kind: 'named' }>;

/** Writes the `on()` of the events plugin for a classic case. */
export function writeCase(
  evaluator: Evaluator,
  mover: Mover,
  one: Case,
  events: readonly LinkedEvent[],
  slot: Slot,
): string {
  const { checker } = evaluator;
  const { handler, isImmer } = one;
  const path = slot.path ?? [];
  const taken = namesIn(handler.kind === 'inline' ? handler.fn : handler.callee);
  const parents = nameParents(path, taken);
  const isOwnEvent = shapeOf(events) === 'same';

  function writeFunction(
    event: string,
    state: string,
    body: string,
    { stateType = '', declaredType }: { stateType?: string; declaredType?: string } = {},
  ): string {
    const returnType = writeReturnType(evaluator, one, slot, declaredType);
    const second = writeStateParameter(path, parents, state);
    const parameters = second ? `${event || unusedBlank()}, ${second}${stateType}` : event;
    return `(${parameters})${returnType} =>${body}`;
  }

  /** `_` may be lodash. */
  function unusedBlank(): string {
    const code = handler.kind === 'inline' ? handler.fn : handler.callee;
    const isTaken = findAll(code, ts.isIdentifier).some(
      ({ text, parent }) => text === '_' && !ts.isParameter(parent),
    );
    return isTaken ? unusedName('_event', taken) : '_';
  }

  function framed(result: string): string {
    const [before, after] = frameFor(evaluator, one, slot, parents);
    return before ? ` (${before}${result}${after})` : ` ${result}`;
  }

  function readEvent(parameter: ts.ParameterDeclaration | undefined): EventParameter {
    if (!parameter) return { text: '' };
    return isOwnEvent
      ? { text: mover.copy(parameter) }
      : writeEventParameter(evaluator, mover, one, parameter);
  }

  /** Starts with what stood after the arrow. */
  function writeBody(
    fn: FunctionNode,
    { prelude, edits = [] }: EventParameter,
    own: Edit[],
  ): string {
    const body = fn.body as ts.ConciseBody;
    const gap = body.getFullText().slice(0, body.getLeadingTriviaWidth()).replace(/^\s*$/, ' ');
    const isBlock = ts.isBlock(body);
    const first =
      prelude && isBlock ? [insert(body.getSourceFile(), body.getStart() + 1, `\n${prelude}`)] : [];
    const text = mover.copy(body, [...first, ...own, ...edits]);
    if (!prelude || isBlock) return gap + text;

    const result =
      ts.isParenthesizedExpression(body) && /^\([^\s/]/.test(text) ? text.slice(1, -1) : text;
    return ` {\n${prelude}\n${gap.trimStart()}return ${result};\n}`;
  }

  function writeInline(fn: FunctionNode): string {
    const [state, action] = fn.parameters;
    const event = readEvent(action);
    const edits = patchResults(evaluator, one, fn, slot, parents);
    const isStateRead =
      state &&
      (!ts.isIdentifier(state.name) ||
        usesOf(checker, state, fn).some((use) => !isEdited(use, edits)));
    return writeFunction(
      event.text,
      isStateRead ? mover.copy(state.name) : '',
      writeBody(fn, event, edits),
      {
        stateType: state?.type?.kind === ts.SyntaxKind.AnyKeyword ? ': any' : '',
        declaredType: fn.type && mover.copy(fn.type),
      },
    );
  }

  function writeRecipe(fn: FunctionNode): string {
    const [given, action] = fn.parameters;
    const event = readEvent(action);
    const isRenamed = given?.name.getText() === 'state' && !taken.has('draft');
    const renames = (isRenamed ? usesOf(checker, given, fn.body ?? fn) : []).map((use) =>
      replace(use, ts.isShorthandPropertyAssignment(use.parent) ? 'state: draft' : 'draft'),
    );
    const state = isRenamed ? 'state' : unusedName('state', taken);
    const draft = isRenamed ? 'draft' : given ? mover.copy(given.name) : '';
    const recipe = `(${draft}) =>${writeBody(fn, event, renames)}`;
    return writeFunction(event.text, state, framed(produce(state, recipe)));
  }

  function writeCall(named: NamedHandler): string {
    const callee = named.local ? moveOut(checker, mover, named.local) : mover.copy(named.callee);
    const [state, draft, event] = ['state', 'draft', 'event'].map((name) =>
      unusedName(name, taken),
    );
    const takesPayload =
      !isOwnEvent && !taken.has('payload') && readsOnlyProps(evaluator, one, named);
    const action = isOwnEvent ? event : takesPayload ? 'payload' : toAction(event);
    const call = `${needsContext(evaluator, named) ? withContext(callee, isImmer ? draft : state) : callee}(${[isImmer ? draft : state, action].slice(0, named.arity).join(', ')})`;

    return writeFunction(
      named.arity < 2 ? '' : takesPayload ? '{ payload }' : event,
      named.arity || isImmer ? state : '',
      framed(isImmer ? produce(state, `(${draft}) => ${call}`) : call),
    );
  }

  const reducer =
    handler.kind === 'named'
      ? writeCall(handler)
      : (isImmer ? writeRecipe : writeInline)(handler.fn);
  return `${imported('on', '@ngrx/signals/events')}(${[...events.map(({ text }) => text), reducer].join(', ')})`;
}

const produce = (state: string, recipe: string): string =>
  `${imported('produce', 'immer')}(${state}, ${recipe})`;

/** Then the event's payload can stand in for the action. */
function readsOnlyProps(
  evaluator: Evaluator,
  { actions }: Case,
  { fn, callee }: NamedHandler,
): boolean {
  const parameter = fn?.parameters[1];
  const declared =
    parameter?.type && membersOfType(evaluator.checker, typeAt(evaluator.checker, parameter.type));
  const keys = parameter && keysReadFrom(evaluator.checker, parameter);
  const isRetyped = fn && ts.isVariableDeclaration(fn.parent) && fn.parent.type;
  return (
    !!declared &&
    !!keys &&
    !isRetyped &&
    !ts.isCallExpression(callee) &&
    ![...declared.keys(), ...keys].includes('type') &&
    actions.every((action) => alwaysHasPayload(evaluator, action))
  );
}

/** Takes the function out of a helper such as `setLoadingOn()`, so that both kinds of case can call it. */
function moveOut(checker: ts.TypeChecker, mover: Mover, local: ts.VariableDeclaration): string {
  const file = local.getSourceFile();
  const helper = ts.findAncestor(local, ts.isFunctionLike) as ts.FunctionLikeDeclaration;

  const helperName = ts.getNameOfDeclaration(helper)?.getText() ?? local.name.getText();
  const short = helperName.replace(/(.)On$/, '$1');
  const isShortFree = short !== helperName && !isTakenInBarrel(mover.project, file, short);
  const name = freeName(isShortFree ? short : `${helperName}Case`, file);
  // A function can be called above its declaration, and a constant cannot.
  const statement = file.statements.find((one) => namesIn(one).has(helperName)) as ts.Statement;

  const constant = `export const ${name} = ${local.initializer?.getText()};\n`;
  const previous = file.statements[file.statements.indexOf(statement) - 1];

  mover.edits.push(
    // A private statement may get an `export` at its start, which must not end up at the constant.
    hasModifier(statement, ts.SyntaxKind.ExportKeyword)
      ? insertBefore(statement, constant)
      : insertAfter(previous, `\n${constant.trimEnd()}`),
    remove(local),
    ...usesOf(checker, local, helper).map((use) => replace(use, name)),
  );
  return imported(name, file);
}

/** A generic factory may take a type argument from the `on()` around it. */
function needsContext(evaluator: Evaluator, { callee, arity }: NamedHandler): boolean {
  if (!ts.isCallExpression(callee) || callee.typeArguments || !arity) return false;
  const factory = evaluator.evaluate(callee.expression);
  if (factory.kind !== 'function') return false;

  const { typeParameters = [], parameters } = factory.node;
  const inferred = parameters.flatMap(({ type }) => (type ? identifiersIn(type) : []));
  return typeParameters.some(({ name }) => !inferred.some(({ text }) => text === name.text));
}

const withContext = (callee: string, state: string): string =>
  `(${callee} satisfies (_: typeof ${state}, action: never) => unknown)`;
