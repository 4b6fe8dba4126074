import ts from 'typescript';
import { findAll } from '../../../evaluation/syntax';
import { fromBridge } from '../../bridge';
import {
  append,
  type Edit,
  freeName,
  imported,
  insert,
  stemOf,
  topLevelNames,
  unusedName,
} from '../../editing';
import type { Context } from './context';
import type { Output } from './emit';
import type { Effect, EffectGroup } from './find-effects';
import { calleeOf, operator, reshape } from './syntax';

const EVENTS = '@ngrx/signals/events';
const INJECT = imported('inject', '@angular/core');
// Without `strict`, the `ignoreElements()` after a `tap` makes its parameter `unknown`.
const ACTION = imported('Action', '@ngrx/store', { isType: true });

/** One Observable that the store subscribes to. With no `effect`, it is `ngrxOnInitEffects()`. */
export interface Subscription {
  readonly effect?: Effect;
  readonly output: Output;
  readonly hasGaps?: boolean;
}

/** The store that an earlier run wrote for a group. */
export interface HandlerStore {
  readonly name: string;
  readonly isInRoot: boolean;
  readonly factory: ts.ArrowFunction;
  readonly list: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression;
}

/** `CartEffects`, `cart.effects.ts` and `cart/effects.ts` give `CartHandlers`. */
function handlerStoreName({ owner }: EffectGroup): string {
  const { fileName, statements } = owner.getSourceFile();
  const stem = (stemOf(fileName).match(/[a-z][a-z\d]*/gi) ?? [])
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
  const classes = statements.filter(ts.isClassDeclaration);
  const nameOf = (text = ''): string => `${text.replace(/Effects?$/, '') || stem}Handlers`;
  if (!ts.isSourceFile(owner)) return nameOf(owner.name?.text);

  const isTaken = classes.some(({ name }) => nameOf(name?.text) === nameOf(stem));
  return nameOf(isTaken ? `${stem}Functional` : stem);
}

export function findHandlerStore({ index }: Context, group: EffectGroup): HandlerStore | undefined {
  const pattern = new RegExp(`^${handlerStoreName(group).replaceAll('$', '\\$')}\\d*$`);
  const isOwn = ({ parameters: [, instance] }: ts.ArrowFunction): boolean =>
    ts.isSourceFile(group.owner) ||
    !!instance?.initializer?.getText().endsWith(`(${group.owner.name?.text})`);

  for (const [name, declaration] of topLevelNames(group.owner.getSourceFile())) {
    const factory = (pattern.test(name) ? findAll(declaration, ts.isCallExpression) : []).find(
      (call) =>
        /^@ngrx\/signals\/events:with(EventHandlers|Effects)$/.test(
          calleeOf(index.evaluator, call) ?? '',
        ),
    )?.arguments[0];
    if (!factory || !ts.isArrowFunction(factory) || !isOwn(factory)) continue;
    const list = ts.isParenthesizedExpression(factory.body)
      ? factory.body.expression
      : factory.body;
    if (ts.isArrayLiteralExpression(list) || ts.isObjectLiteralExpression(list))
      return { name, isInRoot: declaration.getText().includes('providedIn'), factory, list };
  }
  return undefined;
}

/**
 * Writes the store that subscribes to a group's handlers, or adds them to the one that it has. It
 * is not the slice's store, which a handler may thus inject, and which specs can create without it.
 */
export function writeHandlerStore(
  context: Context,
  group: EffectGroup,
  subscriptions: readonly Subscription[],
  isInRoot: boolean,
): { name: string; edits: Edit[] } {
  const { owner } = group;
  const file = owner.getSourceFile();
  const existing = findHandlerStore(context, group);
  const className = ts.isSourceFile(owner) ? undefined : owner.name?.text;
  const instance =
    className &&
    (existing?.factory.parameters[1].name.getText() ?? unusedName('effects', topLevelNames(file)));
  // NgRx 20 has another name for the feature, and takes no array.
  const isKeyed = existing ? ts.isObjectLiteralExpression(existing.list) : context.ngrxMajor < 21;

  const store = unusedName('store', topLevelNames(file));
  const needsStore = subscriptions.some(({ output }) => output === 'any actions');
  const hasStore = existing?.factory.parameters.some(({ name }) => name.getText() === store);
  const storeParameters =
    needsStore && !hasStore ? [`${store} = ${INJECT}(${imported('Store', '@ngrx/store')})`] : [];

  const items = subscriptions.map((one) => {
    const key = isKeyed ? `${one.effect?.name ?? 'ngrxOnInitEffects'}: ` : '';
    return `${key}${sourceOf(one, instance)}.pipe(${stepsOf(one, file, store).join(', ')})`;
  });

  if (existing) {
    const { name, factory, list } = existing;
    const added = [
      ...(storeParameters.length && !factory.parameters.length ? ['_'] : []),
      ...storeParameters,
    ];
    return {
      name,
      edits: [append(list, ...items), ...(added.length ? [append(factory, ...added)] : [])],
    };
  }

  const name = freeName(handlerStoreName(group), file);
  const injected = [
    ...(className ? [`${instance} = ${INJECT}(${className})`] : []),
    ...storeParameters,
  ];
  const parameters = injected.length ? ['_', ...injected].join(', ') : '';
  const [open, close] = isKeyed ? ['({', '})'] : ['[', ']'];
  const text = [
    `export const ${name} = ${imported('signalStore', '@ngrx/signals')}(`,
    ...(isInRoot ? ["{ providedIn: 'root' },"] : []),
    `${imported(context.ngrxMajor < 21 ? 'withEffects' : 'withEventHandlers', EVENTS)}((${parameters}) => ${open}`,
    ...items.map((item) => `${item},`),
    `${close}),`,
    ');',
  ].join('\n');
  // Ahead of a registration in the same file.
  const last = ts.isSourceFile(owner)
    ? group.effects[group.effects.length - 1].declaration.parent.parent
    : owner;
  return { name, edits: [insert(file, last.end, `\n\n${text}`)] };
}

function sourceOf({ effect }: Subscription, instance: string | undefined): string {
  if (!effect)
    return `${imported('defer', 'rxjs')}(() => ${imported('of', 'rxjs')}(${instance}.ngrxOnInitEffects()))`;

  const { name, declaration, isCalled, isOptional } = effect;
  const isHidden =
    ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const member = !instance ? name : isHidden ? `${instance}['${name}']` : `${instance}.${name}`;
  const empty = imported('EMPTY', 'rxjs');
  if (isCalled) return isOptional ? `(${member} ? ${member}() : ${empty})` : `${member}()`;
  return isOptional ? `(${member} || ${empty})` : member;
}

function stepsOf(
  { effect, output, hasGaps }: Subscription,
  file: ts.SourceFile,
  store: string,
): string[] {
  const silence = `${operator('ignoreElements', file)}()`;
  const actions = hasGaps ? [`${operator('filter', file)}(Boolean)`] : [];
  const dispatch = {
    nothing: [silence],
    events: [],
    'linked actions': [...actions, reshape('toEvent', file)],
    'any actions': [
      ...actions,
      `${operator('tap', file)}((action: ${ACTION}) => ${store}.dispatch(action))`,
      silence,
    ],
  }[output];
  // An error that got through would end the other handlers too. With recovery off, NgRx drops
  // the error of an effect that dispatches.
  const recover =
    effect?.recovers === false && effect.dispatches
      ? `${operator('catchError', file)}(() => ${imported('EMPTY', 'rxjs')})`
      : `${fromBridge('resubscribeOnError')}(${effect?.recovers === false ? '{ maxRetries: 0 }' : ''})`;
  return [...dispatch, recover];
}
