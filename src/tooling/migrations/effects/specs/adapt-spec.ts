import ts from 'typescript';
import { calledNameOf } from '../../../analysis/calls';
import { mentions } from '../../../analysis/names';
import { contains, findAll, isNameChain } from '../../../analysis/syntax';
import {
  append,
  type Edit,
  imported,
  insert,
  insertAfter,
  remove,
  replace,
  type Skip,
} from '../../../edits';
import type { ActionStream } from '../../../ngrx/effects/stream-uses';
import { fromBridge } from '../../bridge';
import { replaces } from '../../callers/specs/spec-set-up';
import { provideDispatchToStore } from '../../dispatch-to-store';
import type { LinkedEvent } from '../../links/create-linker';
import { asEffects, providersFor } from '../register-handlers';
import { reshapeAll } from '../write-operators';
import { createMockEvents, PROVIDE_MOCK_EVENTS } from './mock-events';
import { findGivenActions, findTestBeds, isRegistration, type Subject } from './read-spec';

/**
 * Leaves a spec's actions and assertions as they are. What it plays reaches the handlers as events,
 * and what they emit comes back as actions.
 */
export function adaptSpec(
  checker: ts.TypeChecker,
  spec: ts.SourceFile,
  subjects: readonly Subject[],
): { edits: Edit[]; skips: Skip[] } {
  const edits: Edit[] = [];
  const skips: Skip[] = [];

  for (const { handler, name, stream } of subjects.flatMap(({ uses }) => uses)) {
    if (!handler.givesEvents) continue;
    if (stream)
      edits.push(
        insert(spec, stream.end, `.pipe(${reshapeAll('toAction', spec, handler.emitted).join()})`),
      );
    else
      skips.push({
        node: name,
        reason: 'spec-expects-actions',
      });
  }

  for (const { argument, change } of subjects.flatMap(({ passed }) => passed)) {
    const source = asActions(checker, argument);
    const events = createMockEvents(toEvents(source, spec, heardBy(subjects)));
    edits.push(
      change === 'removed'
        ? remove(argument)
        : change === 'replaced'
          ? replace(argument, events)
          : insertAfter(argument, events),
    );
  }

  const testBeds = findTestBeds(spec);
  const running = subjects.flatMap((subject) =>
    subject.listed.filter(isRegistration).map((item) => ({ ...subject, item })),
  );
  for (const testBed of testBeds) {
    const own = running.filter(({ item }) => contains(testBed, item));
    const providers = !own.length
      ? feedHandlers(testBed, subjects)
      : mocksActions(testBed)
        ? runOnMocks(testBed, own)
        : runHandlers(testBed, own);
    if (providers.length) edits.push(addProviders(testBed, providers));
    edits.push(...own.map(({ item, moved }) => replace(item, asEffects(moved))));
  }

  for (const { item } of running) {
    if (!testBeds.some((testBed) => contains(testBed, item)))
      skips.push({
        node: item,
        reason: 'spec-registers-effects',
      });
  }
  const needsTestBed = subjects.some(
    ({ moved, passed, uses }) =>
      !passed.length && uses.some(({ handler }) => handler.listeners.length) && moved.isStoreNew,
  );
  // A helper such as Spectator's takes the providers in place of TestBed.
  const mocks = testBeds.length ? [] : findAll(spec, ts.isCallExpression).filter(isMockOfActions);
  for (const mock of mocks) {
    const providers = feedHandlers(mock.parent, subjects);
    if (providers.length) edits.push(insertAfter(mock, ...providers));
  }
  if (!needsTestBed || testBeds.length || mocks.length) return { edits, skips };

  const given = findGivenActions(spec);
  for (const { provider, actions } of given) {
    const events = toEvents(asActions(checker, actions), spec, heardBy(subjects));
    edits.push(insertAfter(provider, `${PROVIDE_MOCK_EVENTS}(() => ${events})`));
  }
  if (!given.length)
    skips.push({
      node: spec,
      reason: 'spec-set-up-elsewhere',
    });
  return { edits, skips };
}

/** `useValue` takes anything, so a spec may not have typed what it plays. */
function asActions(checker: ts.TypeChecker, stream: ts.Expression): string {
  const isOperand = isNameChain(stream) || ts.isCallOrNewExpression(stream);
  const text = isOperand ? stream.getText() : `(${stream.getText()})`;
  const [played] = (checker.getTypeAtLocation(stream) as ts.TypeReference).typeArguments ?? [];
  return played && played.flags & ts.TypeFlags.Unknown
    ? `(${text} as ${imported('Actions', '@ngrx/effects')})`
    : text;
}

const heardBy = (subjects: readonly Subject[]): LinkedEvent[] =>
  subjects
    .flatMap(({ moved }) => moved.handlers)
    .flatMap(({ listeners }) => listeners.flatMap(({ events }) => events.flat()));

/** A spec's stream of actions, as one of events. */
function toEvents(actions: string, spec: ts.SourceFile, heard: readonly LinkedEvent[]): string {
  const [conversion] = reshapeAll('toEvent', spec, heard);
  return conversion ? `${actions}.pipe(${conversion})` : actions;
}

export function provideEventsFrom(
  token: string,
  spec: ts.SourceFile,
  heard: readonly LinkedEvent[],
): string {
  // TestBed.inject() would set the module up again, if a handler starts with it.
  const actions = `${imported('inject', '@angular/core')}(${token})`;
  return `${PROVIDE_MOCK_EVENTS}(() => ${toEvents(actions, spec, heard)})`;
}

/** Whatever the spec has behind `Actions`, a mock or a real Store, becomes the events. */
function feedHandlers(testBed: ts.Node, subjects: readonly Subject[]): string[] {
  const spec = testBed.getSourceFile();
  const streams: ActionStream[] = subjects
    .filter(({ passed }) => !passed.length)
    .flatMap(({ moved }) => moved.handlers)
    .flatMap(({ listeners }) => listeners.map(({ use }) => use));
  if (!streams.length || mentions(testBed, 'provideMockEvents')) return [];

  // The app's token counts only if the spec replaces it. Otherwise it reads `Actions` itself.
  const token = streams.find(
    ({ token }) => token && mentions(testBed, token.name.getText()),
  )?.token;
  const source = token ? token.name.getText() : imported('Actions', '@ngrx/effects');
  return [provideEventsFrom(source, spec, heardBy(subjects))];
}

/** A spec that ran the effects against a Store runs the handlers through the bridge. */
function runHandlers(
  testBed: ts.ObjectLiteralExpression,
  running: readonly (Subject & { item: ts.Node })[],
): string[] {
  const links = new Set(running.flatMap(({ moved }) => moved.events.map(({ group }) => group)));
  const provide = mentions(testBed, 'provideStoreEventsBridge')
    ? 'provideBridgeLinks'
    : 'provideStoreEventsBridge';
  return [
    ...running.flatMap(({ moved }) => (moved.isStoreNew ? providersFor(moved) : [])),
    `${fromBridge(provide)}([${[...links].join(', ')}])`,
  ];
}

const mocksActions = (testBed: ts.Node): boolean =>
  mentions(testBed, 'provideMockActions') || replaces(testBed, 'Actions');

/** The handlers hear what the spec plays, and what they emit goes to its Store. */
function runOnMocks(
  testBed: ts.ObjectLiteralExpression,
  running: readonly (Subject & { item: ts.Node })[],
): string[] {
  const groups = running.map(({ moved }) => moved);
  const emitted = groups.flatMap(({ handlers }) => handlers).flatMap((handler) => handler.emitted);
  const feed = feedHandlers(testBed, running);
  // Only the bridge takes the links that a store registers itself.
  if (groups.some(({ hasOwnLinks }) => hasOwnLinks))
    return [...feed, ...runHandlers(testBed, running)];
  return [
    ...feed,
    ...groups.flatMap((moved) => (moved.isStoreNew ? providersFor(moved) : [])),
    ...(emitted.length && !mentions(testBed, 'provideDispatchToStore')
      ? [provideDispatchToStore(emitted)]
      : []),
  ];
}

const isMockOfActions = (node: ts.Node): boolean =>
  ts.isArrayLiteralExpression(node.parent) && calledNameOf(node) === 'provideMockActions';

export function addProviders(
  testBed: ts.ObjectLiteralExpression,
  providers: readonly string[],
): Edit {
  const property = testBed.properties.find(({ name }) => name?.getText() === 'providers');
  if (!property) return append(testBed, `providers: [${providers.join(', ')}]`);

  const list = ts.isPropertyAssignment(property) ? property.initializer : property;
  if (!ts.isArrayLiteralExpression(list))
    return replace(property, `providers: [${[list.getText(), ...providers].join(', ')}]`);
  const mock = list.elements.find(isMockOfActions);
  return mock ? insertAfter(mock, ...providers) : append(list, ...providers);
}
