import ts from 'typescript';
import type { CodeIndex, Site } from '../../analysis/code-index';
import {
  findAll,
  hasModifier,
  type InlineFunction,
  isExported,
  isInlineFunction,
  isNamed,
} from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { calledApiOf, optionsOf, type Value } from '../../analysis/values/values';
import type { Gap } from '../../program/location';

export const CREATE_EFFECT = '@ngrx/effects:createEffect';

export interface Effect {
  readonly name: string;
  readonly declaration: ts.PropertyDeclaration | ts.VariableDeclaration;
  readonly call: ts.CallExpression;
  readonly source: InlineFunction;
  readonly isFunctional: boolean;
  /** It is a function that gives the Observable: a functional effect, or a factory. */
  readonly isCalled: boolean;
  /** It is declared as `condition && createEffect()`. */
  readonly isOptional: boolean;
  readonly dispatches: boolean;
  readonly recovers: boolean;
}

/** As much of an effect as it takes to subscribe to it. */
export type Subscribed = Omit<Effect, 'source'> & Partial<Pick<Effect, 'source'>>;

/** An effect whose code is not understood. With `effect`, its options are. */
export interface UnreadEffect extends Gap {
  readonly effect?: Subscribed;
}

/** The effects that are registered together: those of a class, or the functional ones of a file. */
export interface EffectGroup {
  readonly owner: ts.ClassDeclaration | ts.SourceFile;
  readonly effects: readonly Effect[];
  /** Its effects in a form that is not understood. */
  readonly unread: readonly UnreadEffect[];
}

/** One `createEffect()`. Inside a helper there is one for each call of that helper. */
export interface EffectSite extends Site {
  readonly source?: Value;
  /** Absent if its options are computed. */
  readonly dispatches?: boolean;
}

export function findEffectSites(index: CodeIndex): EffectSite[] {
  return index.sites(CREATE_EFFECT).map((site) => {
    const [source, config] = site.args;
    return { ...site, source, dispatches: readFlag(index.evaluator, config, 'dispatch', true) };
  });
}

export function findEffectGroups(index: CodeIndex, file: ts.SourceFile): EffectGroup[] {
  const { evaluator } = index;
  const owners = [file, ...file.statements.filter(ts.isClassDeclaration)];
  const calls = index.calls(CREATE_EFFECT).filter((call) => call.getSourceFile() === file);

  return owners.flatMap((owner) => {
    const read = [
      ...calls
        .filter(
          (call) => ts.findAncestor(call, (node) => owners.some((one) => one === node)) === owner,
        )
        .map((call) => readEffect(evaluator, call, owner)),
      ...(ts.isSourceFile(owner) ? [] : findMadeByHelpers(evaluator, owner)),
    ];
    const effects = read.filter((one) => 'call' in one);
    return read.length || hasInitHook(owner)
      ? { owner, effects, unread: read.filter((one) => 'reason' in one) }
      : [];
  });
}

export const hasInitHook = (owner: ts.Node): boolean =>
  ts.isClassDeclaration(owner) && owner.members.some(isNamed('ngrxOnInitEffects'));

function findMadeByHelpers(evaluator: Evaluator, owner: ts.ClassDeclaration): UnreadEffect[] {
  return findAll(owner, ts.isCallExpression)
    .filter(
      (call) =>
        (ts.isPropertyDeclaration(call.parent) || ts.isBinaryExpression(call.parent)) &&
        optionsOf(evaluator.evaluate(call)).some(
          (value) => calledApiOf(value) === CREATE_EFFECT && value.node !== call,
        ),
    )
    .map((node): UnreadEffect => ({
      node,
      reason: 'effect-made-by-helper',
      effect: readOptions(evaluator, node, owner),
    }));
}

/** For a field whose value is a `createEffect()`, wherever that is written. */
function readOptions(
  evaluator: Evaluator,
  call: ts.CallExpression,
  owner: EffectGroup['owner'],
): Subscribed | undefined {
  const value = evaluator.evaluate(call);
  const declaration = call.parent;
  if (value.kind !== 'call' || ts.isSourceFile(owner) || !isDeclaredBy(owner, declaration))
    return undefined;

  const [source, config] = value.args;
  const dispatches = readFlag(evaluator, config, 'dispatch', true);
  const recovers = readFlag(evaluator, config, 'useEffectsErrorHandler', true);
  if (source?.kind !== 'function' || dispatches === undefined || recovers === undefined)
    return undefined;
  const isCalled = evaluator.call(source, [], call).kind === 'function';
  const name = declaration.name.getText();
  return {
    name,
    declaration,
    call,
    isFunctional: false,
    isCalled,
    isOptional: false,
    dispatches,
    recovers,
  };
}

function readEffect(
  evaluator: Evaluator,
  call: ts.CallExpression,
  owner: EffectGroup['owner'],
): Effect | UnreadEffect {
  const [source] = call.arguments;
  const [, config] = evaluator.evaluateList(call.arguments);
  const { parent } = call;
  const isOptional =
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken &&
    parent.right === call;
  const declaration = isOptional ? parent.parent : parent;
  if (!isDeclaredBy(owner, declaration) || !ts.isIdentifier(declaration.name))
    return {
      node: call,
      reason: 'effect-not-declared',
    };

  const [dispatches, isFunctional, recovers] = [
    readFlag(evaluator, config, 'dispatch', true),
    readFlag(evaluator, config, 'functional', false),
    readFlag(evaluator, config, 'useEffectsErrorHandler', true),
  ];
  if (dispatches === undefined || isFunctional === undefined || recovers === undefined)
    return { node: call, reason: 'effect-options-computed' };
  if (!source || !(isFunctional ? isInlineFunction(source) : ts.isArrowFunction(source)))
    return {
      node: call,
      reason: 'effect-code-elsewhere',
      effect: readOptions(evaluator, call, owner),
    };

  const result = evaluator.call(evaluator.evaluate(source), [], call);
  return {
    name: declaration.name.text,
    declaration,
    call,
    source: source as InlineFunction,
    isFunctional,
    isCalled: isFunctional || result.kind === 'function',
    isOptional,
    dispatches,
    recovers,
  };
}

function isDeclaredBy(owner: EffectGroup['owner'], node: ts.Node): node is Effect['declaration'] {
  return ts.isPropertyDeclaration(node)
    ? node.parent === owner && !hasModifier(node, ts.SyntaxKind.StaticKeyword)
    : ts.isVariableDeclaration(node) && node.parent.parent.parent === owner && isExported(node);
}

function readFlag(
  evaluator: Evaluator,
  config: Value | undefined,
  name: string,
  fallback: boolean,
): boolean | undefined {
  const value = config && evaluator.member(config, name);
  if (!value || value.kind === 'absent') return fallback;
  const { kind } = value.node;
  return (
    kind === ts.SyntaxKind.TrueKeyword || (kind === ts.SyntaxKind.FalseKeyword ? false : undefined)
  );
}
