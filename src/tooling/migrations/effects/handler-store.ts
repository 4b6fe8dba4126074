import { strings } from '@angular-devkit/core';
import ts from 'typescript';
import { freeName, identifiersIn, stemOf, topLevelNames, unusedName } from '../../analysis/names';
import { contains, isNamed } from '../../analysis/syntax';
import { type Edit, imported, insert, insertBefore, remove, replace } from '../../edits';
import type { Effect, EffectGroup, Subscribed } from '../../ngrx/effects/effect';
import { fromBridge } from '../bridge';
import type { LinkedEvent } from '../links/create-linker';
import { addLinks } from '../links/register-links';
import type { InjectorChoice } from './choose-injector';
import type { Context } from './context';
import type { Output } from './emit';
import type { HandlerStore } from './find-handler-stores';
import { operator, reshapeAll } from './write-operators';

const EVENTS = '@ngrx/signals/events';
const INJECT = imported('inject', '@angular/core');
const INJECT_STORE = `${INJECT}(${imported('Store', '@ngrx/store')})`;
// Without `strict`, the `ignoreElements()` after a `tap` makes its parameter `unknown`.
const ACTION = imported('Action', '@ngrx/store', { isType: true });

/** One Observable that the store subscribes to. With no `effect`, it is `ngrxOnInitEffects()`. */
export interface Subscription {
  readonly effect?: Subscribed;
  readonly output: Output;
  /** What it emits, if that is known. */
  readonly emitted?: readonly LinkedEvent[];
  readonly hasGaps?: boolean;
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

interface StoreText {
  readonly name: string;
  readonly edits: readonly Edit[];
}

/**
 * Writes the store that subscribes to a group's handlers. It is not the slice's store, which a
 * handler may thus inject, and which specs can create without it.
 */
export function writeHandlerStore(
  context: Context,
  group: EffectGroup,
  {
    subscriptions,
    links,
    injector,
  }: { subscriptions: readonly Subscription[]; links: readonly string[]; injector: InjectorChoice },
): StoreText {
  const { owner } = group;
  const file = owner.getSourceFile();
  const className = ts.isSourceFile(owner) ? undefined : owner.name?.text;
  const instance = className && unusedName('effects', topLevelNames(file));
  const store = unusedName('store', topLevelNames(file));
  // NgRx 20 has another name for the feature, and takes no array.
  const isKeyed = context.ngrxMajor < 21;

  const name = freeName(handlerStoreName(group), file);
  const starts =
    injector === 'first of several' &&
    freeName(`${strings.underscore(name).toUpperCase()}_STARTS`, file);
  const injected = [
    ...(className ? [`${instance} = ${INJECT}(${className})`] : []),
    ...(subscriptions.some(needsStore) ? [`${store} = ${INJECT_STORE}`] : []),
    ...(starts ? [`starts = ${INJECT}(${starts})`] : []),
  ];
  const parameters = injected.length ? ['_', ...injected].join(', ') : '';
  const [open, close] = starts
    ? [`starts.count++ ? ${isKeyed ? `({} as never) : {` : '[] : ['}`, isKeyed ? '}' : ']']
    : isKeyed
      ? ['({', '})']
      : ['[', ']'];

  const text = [
    ...(starts
      ? [
          '// Several injectors provide the handlers, and only those of the first run.',
          `const ${starts} = new ${imported('InjectionToken', '@angular/core')}('${starts}', { factory: () => ({ count: 0 }) });\n`,
        ]
      : []),
    `export const ${name} = ${imported('signalStore', '@ngrx/signals')}(`,
    ...(injector === 'root' ? ["{ providedIn: 'root' },"] : []),
    ...(links.length ? [`${withLinks(links)},`] : []),
    `${imported(isKeyed ? 'withEffects' : 'withEventHandlers', EVENTS)}((${parameters}) => ${open}`,
    ...subscriptions.map((one) => `${itemFor(one, { file, instance, store, isKeyed })},`),
    `${close}),`,
    ');',
  ].join('\n');
  // Ahead of a registration in the same file.
  const last = ts.isSourceFile(owner)
    ? group.effects[group.effects.length - 1].declaration.parent.parent
    : owner;
  return { name, edits: [insert(file, last.end, `\n\n${text}`)] };
}

/** Has the store subscribe to each of the new handlers where it subscribed to the classic effect. */
export function updateHandlerStore(
  { owner }: EffectGroup,
  { name, factory, list, links: linkCall, itemOf }: HandlerStore,
  handlers: readonly (Subscription & { effect: Effect })[],
  links: readonly string[],
): StoreText {
  const file = owner.getSourceFile();
  const instance = ts.isSourceFile(owner) ? undefined : factory.parameters[1].name.getText();
  const store = unusedName('store', topLevelNames(file));
  const isKeyed = ts.isObjectLiteralExpression(list);
  const replaced = handlers.map(({ effect }) => itemOf(effect) as ts.Node);

  // A handler dispatches to the Store only if its effect did, so no parameter has to be added.
  const parameter = factory.parameters.find(isNamed(store));
  const isStoreUsed =
    handlers.some(needsStore) ||
    identifiersIn(list).some(
      (use) => use.text === store && !replaced.some((item) => contains(item, use)),
    );
  return {
    name,
    edits: [
      ...handlers.map((one, i) =>
        replace(replaced[i], itemFor(one, { file, instance, store, isKeyed })),
      ),
      ...(parameter && !isStoreUsed ? [remove(parameter)] : []),
      ...(linkCall ? addLinks(linkCall, links) : []),
      ...(!linkCall && links.length ? [insertBefore(factory.parent, withLinks(links))] : []),
    ],
  };
}

const needsStore = ({ output }: Subscription): boolean => output === 'any actions';

const withLinks = (links: readonly string[]): string =>
  `${fromBridge('withBridgeLinks')}([${links.join(', ')}])`;

function itemFor(
  one: Subscription,
  {
    file,
    instance,
    store,
    isKeyed,
  }: { file: ts.SourceFile; instance?: string; store: string; isKeyed: boolean },
): string {
  const key = isKeyed ? `${one.effect?.name ?? 'ngrxOnInitEffects'}: ` : '';
  return `${key}${sourceOf(one, instance)}.pipe(${stepsOf(one, file, store).join(', ')})`;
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
  { effect, output, hasGaps, emitted = [] }: Subscription,
  file: ts.SourceFile,
  store: string,
): string[] {
  const silence = `${operator('ignoreElements', file)}()`;
  const actions = hasGaps ? [`${operator('filter', file)}(Boolean)`] : [];
  const dispatch = {
    nothing: [silence],
    events: [],
    'linked actions': [...actions, ...reshapeAll('toEvent', file, emitted)],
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
