import ts from 'typescript';
import { findDependents } from '../../analysis/references';
import { holdersOf } from '../../analysis/top-level';
import { type Creator, membersOf } from '../../analysis/values/values';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { bridgeApi } from '../../ngrx/bridge-facts';
import type { MovedSlice } from './moved-slice';

/** A top-level constant that `bridgeActions` or `bridgeEvents` makes, or several of them, spread. */
export interface MarkedConstant {
  readonly name: ts.Identifier;
  readonly initializer: ts.Expression;
  readonly marks: readonly Mark[];
  /** The apps that load it, which may be more than the slice's. */
  readonly apps: readonly AnalyzedApp[];
}

export interface Mark {
  readonly call: ts.CallExpression;
  readonly marker: 'bridgeActions' | 'bridgeEvents';
  readonly members: readonly Member[];
}

export interface Member {
  /** Absent if the mark is of one creator. */
  readonly name?: string;
  readonly type: string;
  /** The creator before it was marked. */
  readonly creator: Creator;
}

/** The constants that the slice's feature declares or uses, and whose members are all known. */
export function findMarkedConstants({
  analysis,
  project,
  owns,
}: Pick<MovedSlice, 'analysis' | 'project' | 'owns'>): MarkedConstant[] {
  const { index } = analysis;
  const markers = new Map(
    (['bridgeActions', 'bridgeEvents'] as const).flatMap((marker) =>
      index.calls(bridgeApi(marker)).map((call) => [call as ts.Node, marker] as const),
    ),
  );

  function readMark(call: ts.Node): Mark | undefined {
    const marker = markers.get(call);
    if (!marker || !ts.isCallExpression(call) || !call.arguments.length) return undefined;

    const source = index.evaluator.evaluate(call.arguments[0]);
    if (source.kind === 'object' && source.hasMore) return undefined;
    const entries = source.kind === 'object' ? membersOf(source) : [[undefined, source] as const];
    const members = entries.flatMap(([name, creator]): Member | [] =>
      creator.kind === 'creator' && creator.type ? { name, creator, type: creator.type } : [],
    );
    // A file of actions may export its enum of types too, which is no creator and is not marked.
    const isComplete = entries.every(
      ([, value]) => value.kind === 'object' || members.some(({ creator }) => creator === value),
    );
    return isComplete ? { call, marker, members } : undefined;
  }

  return [...new Set([...markers.keys()].flatMap(holdersOf))].flatMap((name) => {
    const initializer = ts.isVariableDeclaration(name.parent) && name.parent.initializer;
    if (!initializer) return [];
    const parts = ts.isObjectLiteralExpression(initializer)
      ? initializer.properties.map((one) => (ts.isSpreadAssignment(one) ? one.expression : one))
      : [initializer];
    const marks = parts.flatMap((part) => readMark(part) ?? []);
    const isRelated = (): boolean => owns(name) || findDependents(project, name).some(owns);
    if (!marks.length || marks.length < parts.length || !isRelated()) return [];

    const { fileName } = name.getSourceFile();
    return {
      name,
      initializer,
      marks,
      apps: analysis.apps.filter((app) => app.files.has(fileName)),
    };
  });
}

/** Absent if the mark takes a whole group, which loses an action by itself. */
export function entryIn(
  { arguments: [source] }: ts.CallExpression,
  { name }: Member,
): ts.Node | undefined {
  return ts.isObjectLiteralExpression(source)
    ? source.properties.find((one) => one.name && 'text' in one.name && one.name.text === name)
    : undefined;
}
