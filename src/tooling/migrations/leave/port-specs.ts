import ts from 'typescript';
import { calledNameOf, callsNamed } from '../../analysis/calls';
import type { ImportUse } from '../../analysis/import-uses';
import { mentions } from '../../analysis/names';
import { closureOf, count, uniqueBy } from '../../collections';
import { type Edit, imported, insert, insertBefore, quote } from '../../edits';
import { fromTesting, SIGNALS_TESTING_ENTRY, TESTING_ENTRY } from '../bridge';
import { REAL_STORE, replaces } from '../callers/specs/spec-set-up';
import { moveUse } from '../import-from-copy';
import { review, staysClassic } from '../notes';
import type { PartResult } from '../part';
import { findClassicUses, isPure } from './classic-uses';
import type { Leaving } from './leaving';
import { findMirrors, type Mirror, textOfStore } from './mirrors';
import { readStoreSetUp } from './store-set-up';

export const STAND_INS = [
  'Actions',
  'MockStore',
  'Store',
  'createMockStore',
  'provideDispatchToStore',
  'provideMockActions',
  'provideMockStore',
  'select',
];

/** Has each spec's Store go on seeding the stores, which their mirrors did. */
export function seedSpecs(leaving: Leaving): PartResult {
  const { index, project, apps, freeSpecs } = leaving;
  const mirrors = findMirrors(apps)
    .filter(({ isPlain }) => isPlain)
    .map((mirror) => ({
      ...mirror,
      users: project.dependentsOf([mirror.call.getSourceFile().fileName]),
    }));

  const edits = freeSpecs.flatMap((spec): Edit[] => {
    const calls = [
      ...callsNamed(spec, 'provideMockStore'),
      ...(mentions(spec, ...REAL_STORE) && mentions(spec, 'provideMockSignalStore')
        ? callsNamed(spec, 'provideMockSignalStore').filter((call) => call === findFirstMock(call))
        : []),
    ];
    if (!calls.length || !readStoreSetUp(index, [spec]).needs.length) return [];
    const users = [...project.dependentsOf([spec.fileName])];
    const code = project.specs.filter(({ fileName }) => users.includes(fileName));
    const loaded = mirrors.filter(
      (mirror) => users.some((path) => mirror.users.has(path)) && !replaces(spec, mirror.name.text),
    );

    return calls.flatMap((call) => {
      const keys = code.some((one) => mentions(one, 'setState'))
        ? undefined
        : findSeededKeys(leaving, call);
      const seeds = loaded.filter(({ key }) => keys?.includes(key) ?? true).map(writeSeed);
      if (!seeds.length) return [];
      return ts.isArrayLiteralExpression(call.parent)
        ? insertBefore(findFirstMock(call), ...seeds)
        : [insert(spec, call.getStart(), `[${seeds.join(', ')}, `), insert(spec, call.end, ']')];
    });
  });
  return { edits, notes: [] };
}

/** The first item of the call's list that provides a mock. */
function findFirstMock(call: ts.CallExpression): ts.Node {
  const items = ts.isArrayLiteralExpression(call.parent) ? call.parent.elements : [];
  return items.find((one) => /^provideMock(Signal)?Store$/.test(calledNameOf(one))) ?? call;
}

/** Undefined if it may be any. */
function findSeededKeys({ evaluator }: Leaving, call: ts.CallExpression): string[] | undefined {
  if (calledNameOf(call) !== 'provideMockStore') return undefined;
  if (!call.arguments.length) return [];
  const state = evaluator.member(evaluator.evaluate(call.arguments[0]), 'initialState');
  if (state.kind === 'absent') return [];
  return state.kind === 'object' && !state.hasMore ? [...state.members.keys()] : undefined;
}

function writeSeed(mirror: Mirror): string {
  const { key, under } = mirror;
  const args = [
    imported('Store', '@ngrx/store'),
    quote(key),
    textOfStore(mirror),
    ...(under ? [quote(under)] : []),
  ];
  return `${fromTesting('provideStateFrom')}(${args.join(', ')})`;
}

/** Has the specs take their helpers, and stand-ins for NgRx's mocks, from the entry point that needs no Store. */
export function portSpecs({ project, freeSpecs }: Leaving): PartResult {
  const isMoved = (use: ImportUse): boolean =>
    STAND_INS.includes(use.name ?? '') ||
    (use.from === TESTING_ENTRY && isPure(use) && !use.isIdle);
  const obstacles = freeSpecs
    .flatMap(findClassicUses)
    .filter((use) => !isMoved(use) && !isPure(use));
  // A spec and its helpers have to mean the same Store.
  const paths = new Set(project.specs.map(({ fileName }) => fileName));
  const hasStandIn = (spec: ts.SourceFile): boolean =>
    findClassicUses(spec).some(({ name = '' }) => STAND_INS.includes(name));
  const helpersOf = (path: string): string[] => [
    ...closureOf(
      [path],
      (one) => project.imports.get(one)?.filter((next) => paths.has(next)) ?? [],
    ),
  ];
  const sharing = new Set(project.specs.filter(hasStandIn).map(({ fileName }) => fileName));
  const staying = closureOf(
    [
      ...obstacles.map(({ node }) => node.getSourceFile()),
      ...project.specs.filter((spec) => !freeSpecs.includes(spec)),
    ].map(({ fileName }) => fileName),
    (path) => [
      ...project.dependentsOf([path]),
      ...helpersOf(path).filter((one) => sharing.has(one)),
    ],
  );

  const ported = freeSpecs.filter(({ fileName }) => !staying.has(fileName));
  const withStandIns = ported.filter(hasStandIn);
  return {
    edits: ported
      .flatMap(findClassicUses)
      .filter(isMoved)
      .map((use) => moveUse(use, SIGNALS_TESTING_ENTRY)),
    notes: [
      ...withStandIns
        .slice(0, 1)
        .map((spec) =>
          review(spec, { code: 'specs-have-stand-ins', name: count(withStandIns.length, 'spec') }),
        ),
      ...uniqueBy(obstacles, ({ node }) => node.getSourceFile()).map(({ node }) =>
        staysClassic(node, 'spec-has-real-store'),
      ),
    ],
  };
}
