import ts from 'typescript';
import { calleeOf } from '../../../analysis/calls';
import { declarationOf } from '../../../analysis/declarations';
import { contains, findAll } from '../../../analysis/syntax';
import type { Edit } from '../../../edits';
import { bridgeSpecs } from '../../host/bridge-specs';
import { type Note, review, rewritten } from '../../notes';
import type { PartResult } from '../../part';
import type { Context } from '../context';
import type { MovedGroup } from '../plan-group';
import { adaptSpec } from './adapt-spec';
import { isRegistration, readSubject } from './read-spec';
import { swapSpec } from './swap-spec';

/** No assertion is removed or weakened. What cannot follow is listed. */
export function updateSpecs(context: Context, groups: readonly MovedGroup[]): PartResult {
  const { specs, evaluator } = context;
  const edits: Edit[] = [];
  const notes: Note[] = [];
  const runningSpecs = new Set<string>();

  for (const spec of groups.length
    ? specs.importing(...groups.map(({ group }) => group.owner.getSourceFile()))
    : []) {
    const subjects = groups.flatMap((moved) => readSubject(context, spec, moved) ?? []);
    if (!subjects.length) {
      notes.push(...reviewLazyImports(context, spec, groups));
      continue;
    }

    const isRun = subjects.some(({ listed }) => listed.some(isRegistration));
    if (isRun) runningSpecs.add(spec.fileName);
    const swapped = isRun ? undefined : swapSpec(context, spec, subjects);
    const update = swapped
      ? { edits: swapped, skips: [] }
      : adaptSpec(evaluator.checker, spec, subjects);
    const metadata = findAll(spec, ts.isCallExpression).filter(
      (call) => calleeOf(evaluator, call) === '@ngrx/effects:getEffectsMetadata',
    );

    edits.push(...update.edits);
    notes.push(
      ...(update.edits.length ? [rewritten(spec, 'spec')] : []),
      ...update.skips.map(({ node, reason }) => review(node, reason)),
      ...metadata.map((call) => review(call, 'spec-reads-metadata')),
    );
  }

  // A spec that loads the module or the providers that start the handlers needs the bridge.
  const calls = new Set(groups.flatMap(({ entries }) => entries.map(({ call }) => call)));
  const bridging = (calls.size ? bridgeSpecs(context, [...calls]) : []).filter(
    ({ file }) => !runningSpecs.has(file),
  );
  return { edits: [...edits, ...bridging], notes: [...notes, ...reviewListUsers(context, groups)] };
}

function reviewLazyImports(
  { specs }: Context,
  spec: ts.SourceFile,
  groups: readonly MovedGroup[],
): Note[] {
  const calls = groups
    .flatMap(({ handlers }) => handlers)
    .flatMap(({ effect }) => specs.lazyImportsOf(effect.declaration.name, spec));
  return [...new Set(calls)].map((call) => review(call, 'spec-imports-lazily'));
}

/** A spec that registers one of the app's lists of effects now runs handlers too. */
function reviewListUsers({ specs, checker }: Context, groups: readonly MovedGroup[]): Note[] {
  const lists = groups
    .filter(({ isStoreNew }) => isStoreNew)
    .flatMap(({ entries }) => entries)
    .flatMap(({ item, call }) => {
      const list = ts.findAncestor(item, ts.isVariableDeclaration);
      return list && !contains(list, call) ? list : [];
    });

  return [...new Set(lists)].flatMap((list) =>
    specs
      .importing(list.getSourceFile())
      .flatMap((spec) => findAll(spec, ts.isIdentifier))
      .filter((name) => name.text === list.name.getText() && declarationOf(checker, name) === list)
      .map((name) => review(name, 'spec-uses-effects-list')),
  );
}
