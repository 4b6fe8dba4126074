import type ts from 'typescript';
import { enclosingName } from '../../analysis/syntax';
import type { Value } from '../../analysis/values/values';
import { groupBy, uniqueBy } from '../../collections';
import type { Facts } from '../../ngrx/collect-facts';
import { isClassic } from '../../ngrx/effects/handlers';
import type { AppFacts } from '../../ngrx/remaining';
import type { Project } from '../../program/project';
import { findDoubledEffects } from './find-doubled-effects';
import { findUnlinkedMessages, findUnregisteredLinks } from './find-link-faults';
import type { Finding } from './finding';
import type { Hazard } from './plan-models';

export function findHazards(app: AppFacts & { name: string }, project: Project): Hazard[] {
  const { facts, slices } = app;
  const slicesByType = groupBy(slices, ({ reduced }) => reduced.keys());
  const keysOf = ({ keys = [], types = [] }: Finding): string[] => [
    ...keys,
    ...types.flatMap((type) => slicesByType.get(type) ?? []).map(({ key }) => key),
  ];
  const findings = [
    ...findConfigNotes(app),
    ...findShapeMatches(app),
    ...findDuplicateTypes(facts, project),
    ...findUnregisteredLinks(facts),
    ...findUnlinkedMessages(facts),
    ...findDoubledEffects(facts, project),
  ];

  // Code that several slices share is one hazard of them all.
  const repeats = groupBy(findings, ({ node, message }) => [
    JSON.stringify([project.locate(node), message]),
  ]);
  return [...repeats.values()].map((same) => {
    const [{ kind, severity, node, message }] = same;
    const keys = [...new Set(same.flatMap(keysOf))];
    return { app: app.name, kind, severity, ...project.locate(node), message, slices: keys };
  });
}

function findConfigNotes({ facts, slices }: AppFacts): Finding[] {
  const notes = facts.rootMetaReducers.map(({ value, registeredAt }): Finding => ({
    kind: 'root-meta-reducer',
    severity: 'note',
    node: value.kind === 'unknown' ? registeredAt : value.node,
    keys: slices.map(({ key }) => key),
    message: `The root meta-reducer ${nameOf(value)} reaches a moved slice through its mirror, so the mirror stays.`,
  }));

  for (const { key, site, metaReducers, hasInitialState } of facts.registrations) {
    const note = (kind: Finding['kind'], message: string): unknown =>
      notes.push({ kind, severity: 'note', node: site.origin, keys: [key], message });
    if (metaReducers.length)
      note(
        'feature-meta-reducer',
        `"${key}" has meta-reducers of its own (${metaReducers.map(nameOf).join(', ')}), which move with it into withClassicReducer().`,
      );
    if (hasInitialState)
      note(
        'initial-state',
        `"${key}" may get its initial state from the Store's config, and still does once it has moved.`,
      );
  }
  return notes;
}

function findShapeMatches({ facts, slices, ownerOf }: AppFacts): Finding[] {
  const toFinding = (node: ts.Node, key: string | undefined, message: string): Finding => ({
    kind: 'shape-match',
    severity: 'warning',
    node,
    keys: key === undefined ? [] : [key],
    message,
  });
  const tests = slices.flatMap(({ key, classicReducers }) =>
    classicReducers.flatMap(({ byShape }) => byShape.map((node) => ({ key, node }))),
  );
  const byReducer = groupBy(tests, ({ node }) => [
    `${node.getSourceFile().fileName} ${enclosingName(node)}`,
  ]);

  return [
    ...[...byReducer.values()].flatMap((list) => {
      const [{ node }] = list;
      const message = `The reducer ${enclosingName(node)} matches actions by shape, so its list of actions is incomplete. It can be hosted, but a rewrite needs a predicate link.`;
      return list.map(({ key }) => toFinding(node, key, message));
    }),
    ...facts.handlers
      .filter(isClassic)
      .flatMap(({ kind, name, node, byShape }) =>
        byShape
          .slice(0, 1)
          .map((test) =>
            toFinding(
              test,
              ownerOf(node),
              `The ${kind} ${name} does not select actions by type. It misses an action that becomes an unlinked event.`,
            ),
          ),
      ),
  ];
}

function findDuplicateTypes({ actions }: Facts, { locate }: Project): Finding[] {
  return [...groupBy(actions, ({ type }) => [type])].flatMap(
    ([type, declarations]): Finding | [] => {
      // A class and a creator of one type are two forms of one action.
      const byForm = groupBy(
        uniqueBy(declarations, ({ origin }) => origin),
        ({ creator }) => [!!creator],
      );
      const [first, second, ...more] = [...byForm.values()].find((list) => list.length > 1) ?? [];
      if (!second) return [];

      const others = [first, ...more]
        .map(({ origin }) => locate(origin))
        .map(({ file, line }) => `${file}:${line}`);
      return {
        kind: 'duplicate-type',
        severity: 'warning',
        node: second.origin,
        types: [type],
        message: `"${type}" is also declared at ${others.join(', ')}. A link for one carries them all, which is right only if they are the same message.`,
      };
    },
  );
}

function nameOf(value: Value): string {
  if (value.kind === 'function') return enclosingName(value.node);
  return value.kind === 'unknown' ? '(unresolved)' : value.node.getText().split(/[(\n]/)[0];
}
