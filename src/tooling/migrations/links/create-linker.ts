import type ts from 'typescript';
import type { Creator, Value } from '../../analysis/values/values';
import { groupBy, remember } from '../../collections';
import type { Edit } from '../../edits';
import { type FileRef, pathOf } from '../../edits/edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { makesEvents } from '../../ngrx/actions/action-keys';
import type { Analysis, AnalyzedApp } from '../../ngrx/analyze';
import type { Slice } from '../../ngrx/slices';
import type { FileSystem } from '../../program/file-system';
import type { Reason, ReasonCode } from '../../reason';
import { referTo } from '../find-export';
import { listAllActions } from './all-actions';
import { ImportGraph } from './import-graph';
import { type LinkContext, readLinkContext } from './link-context';
import {
  type Action,
  claimKey,
  findMark,
  type Mark,
  type Marker,
  openGroup,
  type OpenGroup,
  writeMarks,
} from './marks';
import { findRoots, provideBridge } from './provide-bridge';
import { addLinks, registers } from './register-links';
import { isInRootInjector } from './root-injector';

/** The event that stands for an action. `text` and `group` are texts for edits. */
export interface LinkedEvent {
  readonly type: string;
  readonly text: string;
  /** With `props`, the payload holds the action's props. With `same`, the event is the action. */
  readonly shape: 'props' | 'same';
  /** It has nothing but its type, and so fits either shape. */
  readonly isBare: boolean;
  /** The action creator that its creator was made from. */
  readonly source?: ts.Node;
  /** The constant that holds the event, and its file. */
  readonly group: string;
  readonly file: string;
  /** Whether the link will be there from the app's start. */
  readonly isAtRoot: boolean;
}

export interface LinkOptions {
  /** The slice with which to register the link, in place of the linker's own. */
  readonly slice?: Slice;
  /** The link does not wait for the slice to be loaded. */
  readonly atRoot?: boolean;
  /** The caller registers the link itself, unless the event `isAtRoot`. */
  readonly byCaller?: boolean;
  /** The user hears the event, and does not import its creator. */
  readonly isUnnamed?: boolean;
}

export interface Linker {
  /** The events of all actions that the user's apps declare, or that NgRx dispatches for them. */
  allEvents(user: FileRef, options?: LinkOptions): LinkedEvent[] | { reason: Reason };
  eventFor(type: string, user: FileRef, options?: LinkOptions): LinkedEvent | { reason: Reason };
  /** Marks and registers these events, and provides the bridge. Call it once for a batch. */
  edits(events: readonly LinkedEvent[], needingBridge?: readonly AnalyzedApp[]): Edit[];
}

/** Links are registered where the slice's store is created, or else at the root. */
export function createLinker(
  fileSystem: FileSystem,
  analysis: Analysis,
  slice: Slice | undefined,
): Linker {
  const { index } = analysis;
  const graph = new ImportGraph(fileSystem, index);
  const contexts = new Map<string, LinkContext>();
  const groups = new Map<string, OpenGroup>();
  const newMarks = new Map<string, Mark>();
  const promises = new Map<LinkedEvent, { mark: Mark; unregistered: ts.CallExpression[] }>();
  const approved = new Set<string>();
  const users: string[] = [];

  function appsOf(files: readonly string[]): readonly AnalyzedApp[] {
    const loaded = slice ? [fileOf(slice.origin)] : files;
    const apps = analysis.apps.filter((app) => loaded.some((file) => app.files.has(file)));
    return apps.length ? apps : analysis.apps.slice(0, 1);
  }

  const isAtRoot = (call: ts.CallExpression): boolean =>
    [...contexts.values()].some(({ roots }) => roots.includes(call)) ||
    isInRootInjector(index, call);

  const isBare = (creator: Value | undefined): boolean =>
    creator?.kind === 'creator' && readCreator(index.evaluator, creator).form === 'no props';

  function describeProps({ value }: Action): string | undefined {
    const creator = value?.kind === 'creator' ? readCreator(index.evaluator, value) : undefined;
    return creator?.declaration && (creator.declaration.props?.getText() ?? '');
  }

  /** The marks that there are, then those that there could be. */
  function findCandidates(context: LinkContext, type: string, user: string): Mark[] | ReasonCode {
    const links = context.linksOf(type).filter(({ results }) => !results);
    if (links.some(({ direction }) => direction !== 'both')) return 'link-has-direction';

    const existing = [
      ...links.flatMap((link) => findMark(index, link) ?? []),
      newMarks.get(type) ?? [],
    ].flat();
    const creators = context.creatorsOf(type);
    const [action] = creators;
    if (!action) return existing.length ? existing : 'no-creator';

    // A type cannot have marks of both kinds.
    const marker = (existing[0]?.marker ??
      links[0]?.kind ??
      chooseMarker(context, creators)) as Marker;
    // Events that are their actions need no creator of their own, so several may share a type.
    // Nor does it matter which of several is marked, if they take the same props.
    const forms = new Set(creators.map((one, position) => describeProps(one) ?? position));
    if (forms.size > 1 && marker !== 'bridgeEvents') return 'several-creators';

    const homes = context.homesOf(action, user).map((home) =>
      remember(groups, `${home.file} ${marker}`, () => {
        const taken = [...groups.values()].filter(({ file }) => file === home.file);
        return openGroup(
          fileSystem,
          index,
          home,
          marker,
          taken.map(({ name }) => name),
        );
      }),
    );
    return [...existing, ...homes.map((group) => ({ group, action, marker }))];
  }

  /** An action with no props goes with the others of its file. */
  function chooseMarker(context: LinkContext, creators: readonly Action[]): Marker {
    const own = creators.flatMap(({ value }) => (value?.kind === 'creator' ? value : []));
    const withProps = (some: readonly Creator[]): Creator[] => some.filter((one) => !isBare(one));
    const deciding = withProps(own).length
      ? withProps(own)
      : withProps(context.creatorsIn(creators[0].file));
    return deciding.length && deciding.every((one) => makesEvents(index.evaluator, one))
      ? 'bridgeEvents'
      : 'bridgeActions';
  }

  /** Why these files cannot import the mark. If they can, the graph is told that they do. */
  function tryImports({ group, action }: Mark, importers: readonly string[]): Reason | undefined {
    const source = action?.file.startsWith('/') ? action.file : undefined;
    const id = [group.file, source, ...importers].join();
    if (approved.has(id)) return undefined;

    const sources = source ? [source] : [];
    const loaded = graph.closure(...sources);
    if (
      sources.some((file) => graph.closesCircle(group.file, file)) ||
      importers.some(
        (file) => graph.closesCircle(file, group.file) || (file !== group.file && loaded.has(file)),
      )
    )
      return 'link-closes-circle';
    if (
      sources.some(
        (file) => graph.isInMainBundle(group.file) && graph.pullsFeature(group.file, file),
      ) ||
      importers.some((importer) =>
        [group.file, ...sources].some((file) => graph.pullsFeature(importer, file)),
      )
    )
      return 'link-loads-feature';

    sources.forEach((file) => graph.add(group.file, file));
    importers.forEach((file) => graph.add(file, group.file));
    approved.add(id);
    return undefined;
  }

  const linker: Linker = {
    allEvents(user, options) {
      const events: LinkedEvent[] = [];
      for (const { type, origin } of listAllActions(index, appsOf([pathOf(user)]))) {
        const event = linker.eventFor(type, user, { ...options, isUnnamed: true });
        if ('reason' in event) return { reason: { code: 'action-not-linked', cause: origin } };
        events.push(event);
      }
      return events;
    },

    eventFor(askedType, userFile, { slice: owner = slice, atRoot, byCaller, isUnnamed } = {}) {
      const type = toCreatorType(askedType);
      const user = pathOf(userFile);
      const apps = appsOf([user]);
      const id = [owner?.key, ...apps.map(({ name }) => name)].join();
      const context = remember(contexts, id, () => readLinkContext(index, apps, owner));
      const { roots } = context;
      const registrars = atRoot ? roots : context.registrars;
      const candidates = registrars.length
        ? findCandidates(context, type, user)
        : 'no-root-for-links';
      if (typeof candidates === 'string') return { reason: candidates };
      users.push(user);

      let reason: Reason = 'no-creator';
      for (const candidate of candidates) {
        const lacksLink = (call: ts.CallExpression): boolean =>
          !context.providersBeside(call).some((one) => registers(index, one, type, candidate));
        const isRootLink = roots.length > 0 && !roots.some(lacksLink);
        const unregistered = isRootLink || byCaller ? [] : registrars.filter(lacksLink);
        const fault = tryImports(candidate, [
          ...(isUnnamed ? [] : [user]),
          ...unregistered.map(fileOf),
        ]);
        reason = fault ?? reason;
        if (fault) continue;

        const { group, action, marker } = candidate;
        const key = candidate.key ?? (action && claimKey(group as OpenGroup, action));
        const mark = candidate.key ? candidate : { ...candidate, key };
        if (action) newMarks.set(type, mark);
        const creators = context.creatorsOf(type).map(({ value }) => value);
        const event: LinkedEvent = {
          isBare: creators.length > 0 && creators.every(isBare),
          source: creators[0]?.node,
          type: askedType,
          text: referTo(group) + (key ? `.${key}` : ''),
          shape: marker === 'bridgeActions' ? 'props' : 'same',
          group: referTo(group),
          file: group.file,
          isAtRoot: isRootLink || (!byCaller && registrars.every(isAtRoot)),
        };
        promises.set(event, { mark, unregistered });
        return event;
      }
      return { reason };
    },

    edits(events, needingBridge = []) {
      const due = events.flatMap((event) => promises.get(event) ?? []);
      const apps = [...new Set([...appsOf(users), ...needingBridge])];
      const { bareStores } = findRoots(index, apps);
      const byCall = groupBy(due, ({ unregistered }) => unregistered);
      const linksAt = (...calls: ts.CallExpression[]): string[] => [
        ...new Set(
          calls.flatMap((call) => byCall.get(call) ?? []).map(({ mark }) => referTo(mark.group)),
        ),
      ];

      return [
        ...writeMarks(fileSystem, [...new Set(due.map(({ mark }) => mark))]),
        ...[...byCall.keys()]
          .filter((call) => !bareStores.includes(call))
          .flatMap((call) => addLinks(call, linksAt(call))),
        ...provideBridge(index, apps, linksAt(...bareStores)),
      ];
    },
  };
  return linker;
}

const fileOf = (node: ts.Node): string => node.getSourceFile().fileName;

/** The type constant of an NgRx package stands for its creator. */
function toCreatorType(type: string): string {
  return type
    .replace('@ngrx/effects:ROOT_EFFECTS_INIT', '@ngrx/effects:rootEffectsInit')
    .replace(
      /^(@ngrx\/router-store:)ROUTER_([A-Z]+)$/,
      (_, from: string, name: string) =>
        `${from}router${name[0]}${name.slice(1).toLowerCase()}Action`,
    );
}
