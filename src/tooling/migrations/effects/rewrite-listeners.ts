import ts from 'typescript';
import { hasNameLike, importsFrom, mentions } from '../../analysis/names';
import { findProvided } from '../../analysis/providers';
import { contains, isLazyImport, methodCallOn } from '../../analysis/syntax';
import { regionOf, regionsOf, UsageGraph } from '../../analysis/usage-graph';
import { groupBy } from '../../collections';
import { type Edit, imported, type Skip } from '../../edits';
import { isForToken } from '../../ngrx/effects/action-streams';
import { CREATE_EFFECT } from '../../ngrx/effects/effect';
import { findStreamUses, type StreamUse } from '../../ngrx/effects/stream-uses';
import { findRemaining } from '../../ngrx/remaining';
import { isGivenArguments, isMadeByInjector } from '../callers/injection';
import { type Note, review, rewritten, staysClassic } from '../notes';
import { isInTarget, type Job, mergeResults, type PartResult } from '../part';
import { hasScopedDispatcher } from './choose-injector';
import { type Context, createContext } from './context';
import { listen } from './listen';
import { reachOf } from './reach';
import { type Listener, readListener, reviewHearing } from './read-listener';
import { replaceHolders } from './replace-holders';
import { addProviders, provideEventsFrom } from './specs/adapt-spec';
import { findTestBeds } from './specs/read-spec';

/** Has components and services listen to events, where they listened to `Actions`. */
export function rewriteListeners(job: Job): PartResult {
  const context = createContext(job, { atRoot: true });
  const { linker } = context;
  const notes: Note[] = [];
  const edits: Edit[] = [];
  const moved: Listener[] = [];

  for (const [owner, uses] of groupBy(findListeningUses(job), ({ node }) => [regionOf(node)])) {
    const listeners = uses.flatMap((use) => {
      const result = read(context, owner, use);
      if ('reason' in result) notes.push(staysClassic(result.node, result.reason, 'listener'));
      return 'reason' in result ? [] : result;
    });
    const holders = replaceHolders(
      context,
      owner,
      listeners.map(({ use }) => use),
    );
    for (const listener of listeners) {
      const listening = listen(context, listener, holders.textFor(listener.use), []);
      edits.push(...listening.edits, ...listening.outerEdits);
      notes.push(rewritten(listener.use.node, 'listener'), ...reviewHearing(listener));
    }
    edits.push(...holders.edits);
    moved.push(...listeners);
  }
  if (!moved.length) return { edits, notes };

  const specs = feedListeners(context, moved);
  return {
    edits: [
      ...edits,
      ...specs.edits,
      ...linker.edits(
        moved.flatMap(({ events }) => events.flat()),
        job.apps,
      ),
    ],
    notes: [...notes, ...specs.notes],
  };
}

/** Those that no effect reaches. Of a slice: in its feature, or of an action that it reduces. */
function findListeningUses(job: Job): StreamUse[] {
  const { index, apps, slice, checker } = job;
  // A listener's handler is that of its caller, if that one gives the types.
  const regions = slice
    ? apps
        .flatMap((app) => findRemaining(app, slice).effects)
        .filter(({ kind, node }) => kind === 'listener' && isInTarget(job, node))
        .map(({ node }) => regionOf(node))
    : [...(job.files ?? [])]
        .filter(
          (file) =>
            importsFrom(file, '@ngrx/effects', '@ngrx/store') && hasNameLike(file, /Actions/),
        )
        .flatMap(regionsOf);
  const ofEffects = index
    .calls(CREATE_EFFECT)
    .filter((call) => !slice || regions.includes(regionOf(call)))
    .flatMap((call) => [...reachOf(checker, call)]);

  return [...new Set(regions)]
    .flatMap((region) => findStreamUses(index, region))
    .filter(({ node }) => methodCallOn(node) && !isForToken(node))
    .filter(({ node }) => !ofEffects.some((code) => contains(code, node)));
}

function read(context: Context, owner: ts.Node, use: StreamUse): Listener | Skip {
  const { node, holder } = use;
  const keepsTypes = !!context.heldBack(node.parent);
  const reason =
    (keepsTypes ? context.heldBack(node) : undefined) ??
    (findProvided(context.index, '@ngrx/effects:Actions').length
      ? 'actions-provided'
      : undefined) ??
    (holder && ts.isParameter(holder) && !isGivenByInjector(context, owner, holder)
      ? 'caller-made-by-hand'
      : undefined) ??
    (hasScopedDispatcher(context.index) ? 'effects-in-dispatcher-scope' : undefined);
  return reason ? { node, reason } : readListener(context, use, keepsTypes);
}

function isGivenByInjector(
  context: Context,
  owner: ts.Node,
  holder: ts.ParameterDeclaration,
): boolean {
  return ts.isClassDeclaration(owner) && ts.isConstructorDeclaration(holder.parent)
    ? isMadeByInjector(context, owner)
    : !isGivenArguments(context, holder);
}

/** Whatever a spec has behind `Actions` becomes the events. */
function feedListeners({ project, specs }: Context, listeners: readonly Listener[]): PartResult {
  const graph = new UsageGraph(project);
  const withActions = ['provideMockActions', 'Actions', 'EffectsModule', 'provideEffects'];
  const results = [...new Set(withActions.flatMap((name) => specs.mentioning(name)))]
    .filter((spec) => !mentions(spec, 'provideMockEvents', 'provideStoreEventsBridge'))
    .map((spec) => {
      const reached = graph.reachedFrom(regionsOf(spec), isLazyImport);
      const events = listeners
        .filter(({ use }) => reached.has(regionOf(use.node)))
        .flatMap((listener) => listener.events.flat());
      const provider = provideEventsFrom(imported('Actions', '@ngrx/effects'), spec, events);
      const edits = events.length
        ? findTestBeds(spec).map((testBed) => addProviders(testBed, [provider]))
        : [];
      const note = edits.length ? rewritten(spec, 'spec') : review(spec, 'spec-set-up-elsewhere');
      return { edits, notes: events.length ? [note] : [] };
    });
  return mergeResults(results);
}
