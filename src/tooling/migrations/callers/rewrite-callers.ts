import type ts from 'typescript';
import { ClassFamilies } from '../../analysis/class-families';
import { Templates } from '../../analysis/templates';
import { isAny, typeAt } from '../../analysis/types';
import { UsageGraph } from '../../analysis/usage-graph';
import type { Skip } from '../../edits';
import { createLinker } from '../links';
import { type Note, review, rewritten, staysClassic } from '../notes';
import type { Job, PartResult } from '../part';
import { type Change, type Context, isSkip } from './change';
import { findDispatcherScopes } from './dispatcher-scopes';
import { type DispatchChange, findEvents, rewriteDispatch } from './dispatches';
import { findDispatches, findReads, findStoresOfTemplates, type Read } from './find-callers';
import { injectTokens } from './inject-tokens';
import { findInjection, type InjectedChange } from './injection';
import { TemplateSignals } from './reads/as-template-signal';
import { createReadRewriter } from './reads/rewrite-read';
import { addMembers } from './selectors/add-members';
import { followSpecs } from './specs/follow-specs';

/** Has components, guards, services and handlers dispatch events and read signals. */
export function rewriteCallers(job: Job): PartResult {
  const { index } = job;
  const context: Context = {
    ...job,
    graph: new UsageGraph(index.project),
    families: new ClassFamilies(index),
    templates: new Templates(index),
  };
  const linker = createLinker(job.fileSystem, job.analysis, job.slice);
  const templateSignals = new TemplateSignals(context);
  const notes = findStoresOfTemplates(context).map((node) =>
    staysClassic(node, 'template-uses-store'),
  );

  const eventFor = findEvents(context, linker);
  const isScoped = findDispatcherScopes(context);
  const possibleDispatches = keepPossible(
    context,
    notes,
    'dispatch',
    findDispatches(context).map((node) => ({
      node,
      rewrite: (): DispatchChange | Skip =>
        isScoped(node)
          ? {
              node,
              reason: 'dispatch-in-scope',
            }
          : rewriteDispatch(context, node, eventFor),
    })),
  );

  const found = findReads(context);
  const rewriteRead = createReadRewriter(context, found, templateSignals);
  const possibleReads = keepPossible(
    context,
    notes,
    'read',
    found.map((read) => ({
      node: read.selection.node,
      firstForm: read.selection.node.arguments[0],
      rewrite: () => rewriteRead(read, false),
    })),
  );

  const specs = followSpecs(context, possibleDispatches, possibleReads, ({ node, injection }) => {
    const plain = rewriteRead(found.find(({ selection }) => selection.node === node) as Read, true);
    return isSkip(plain) ? plain : { ...plain, injection };
  });
  const keepFollowed = <Kind extends Change>(what: string, changes: readonly Kind[]): Kind[] =>
    changes.filter(({ node }) => {
      const reason = specs.blocked.get(node);
      notes.push(reason ? staysClassic(node, reason, what) : rewritten(node, what));
      return !reason;
    });
  const dispatches = keepFollowed('dispatch', possibleDispatches);
  const reads = keepFollowed('read', specs.reads);

  const injected = injectTokens(context, [...dispatches, ...reads]);
  const specEdits = [...specs.edits(injected.removed)].filter(([, edits]) => edits.length);
  return {
    edits: [
      ...injected.edits,
      ...templateSignals.removeUnusedPipes(),
      ...addMembers(reads.map(({ member }) => member)),
      ...[...new Set(reads.flatMap(({ owners }) => owners))].flatMap(
        ({ view }) => view?.edits ?? [],
      ),
      ...(dispatches.length ? linker.edits(dispatches.flatMap(({ events }) => events)) : []),
      ...specEdits.flatMap(([, edits]) => edits),
    ],
    notes: [
      ...notes,
      ...reads.flatMap((read) => (read.showsNewSlice ? review(read.node, 'same-values') : [])),
      ...specEdits.map(([file]) => rewritten(file, 'spec')),
    ],
    doubted: reads
      .flatMap(({ classic, selection }) => (classic ? selection.node.arguments[0] : []))
      .filter((selector) => selectsAny(job.checker, selector)),
  };
}

function selectsAny(checker: ts.TypeChecker, selector: ts.Node): boolean {
  return typeAt(checker, selector)
    .getCallSignatures()
    .some((signature) => isAny(signature.getReturnType()));
}

/** The changes that can be made. For each of the others it adds a note. */
function keepPossible<Kind extends Change>(
  context: Context,
  notes: Note[],
  what: string,
  /** A place with a `firstForm` has a second one, for when that is held back. */
  places: readonly { node: ts.Node; firstForm?: ts.Node; rewrite(): Kind | Skip }[],
): InjectedChange<Kind>[] {
  const otherApps = context.analysis.apps.filter((app) => !context.apps.includes(app));

  function attempt({
    node,
    firstForm,
    rewrite,
  }: (typeof places)[number]): InjectedChange<Kind> | Skip {
    if (otherApps.some(({ files }) => files.has(node.getSourceFile().fileName)))
      return { node, reason: 'other-app-loads-caller' };

    const firstFault = firstForm && context.heldBack(firstForm);
    const held = (!firstForm || firstFault) && context.heldBack(node);
    if (held) return { node, reason: held };
    const change = rewrite();
    if (isSkip(change)) return firstFault ? { node, reason: firstFault } : change;
    const injection = findInjection(context, change);
    return isSkip(injection) ? injection : { ...change, injection };
  }

  return places.map(attempt).flatMap((result) => {
    if (!isSkip(result)) return [result];
    notes.push(staysClassic(result.node, result.reason, what));
    return [];
  });
}
