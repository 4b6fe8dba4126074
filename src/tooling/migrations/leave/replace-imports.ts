import type ts from 'typescript';
import { callsNamed } from '../../analysis/calls';
import type { ImportUse } from '../../analysis/import-uses';
import { mentions } from '../../analysis/names';
import { isTypeNamed, propertyOf } from '../../analysis/syntax';
import { holdersOf } from '../../analysis/top-level';
import { count, uniqueBy } from '../../collections';
import { append, type Edit, imported, remove, replace } from '../../edits';
import { BRIDGE, SIGNALS_ENTRY } from '../bridge';
import { findMarkedConstants } from '../cleanup/marks';
import { holdsEvents, unmark } from '../cleanup/remove-links';
import { moveUse } from '../import-from-copy';
import { ROUTER_CONNECTIONS } from '../links/all-actions';
import { callsIn } from '../links/provide-bridge';
import { review, rewritten, staysClassic } from '../notes';
import type { PartResult } from '../part';
import { AppCopies, findCopy } from './app-copies';
import { CONNECTED_COPIES, findClassicUses, isMark } from './classic-uses';
import type { Leaving } from './leaving';

/** Both entry points export these. */
const SHARED_EXPORTS = ['resubscribeOnError', 'toAction', 'ActionOf'];

/** Replaces what still comes from the bridge, from router-store, and of `ROOT_EFFECTS_INIT`. */
export function replaceConnectedImports(leaving: Leaving): PartResult {
  const { project, files, freeSpecs } = leaving;
  const copies = new AppCopies(project);
  const ofEvents = findMarkedConstants({
    ...leaving,
    owns: (node) => files.includes(node.getSourceFile()),
  })
    .flatMap(({ marks }) => marks)
    .filter((mark) => files.includes(mark.call.getSourceFile()) && holdsEvents(mark));
  // A spec's own Store needs the real connection to the Router.
  const specs = freeSpecs.filter(
    (spec) =>
      !mentions(
        spec,
        'provideRouterStore',
        'StoreRouterConnectingModule',
        'provideStoreEventsBridge',
      ),
  );

  function replaceUse(use: ImportUse): Edit | Edit[] {
    const { node, from, name = '' } = use;
    const file = node.getSourceFile();
    if (from === BRIDGE && SHARED_EXPORTS.includes(name)) return moveUse(use, SIGNALS_ENTRY);
    if (isMark(use)) {
      const call = node.parent as ts.CallExpression;
      if (ofEvents.some((mark) => mark.call === call)) return [];
      const maker = name === 'bridgeActions' ? 'eventsOf' : 'asEvents';
      return [
        replace(node, imported(maker, copies.pathOf('to-event', file))),
        ...call.arguments.slice(1).map(remove),
      ];
    }
    const copy = findCopy(use) ?? '';
    return CONNECTED_COPIES.includes(copy) ? moveUse(use, copies.pathOf(copy, file)) : [];
  }

  const uses = [...files, ...specs].flatMap(findClassicUses);
  const edits = [
    ...uses.flatMap(replaceUse),
    ...unmark({ marks: ofEvents }),
    ...nameReshapedEvents(leaving),
  ];
  const routers = callsIn(leaving.index, leaving.apps, ...ROUTER_CONNECTIONS);
  return {
    edits: [...edits, ...copies.create()],
    notes: routers.map((call) => rewritten(call, 'router connection')),
  };
}

/** With no marks, `keepPayloads` has to be told which payloads are props. */
function nameReshapedEvents({ project, files, freeSpecs }: Leaving): Edit[] {
  const groups = files
    .flatMap(findClassicUses)
    .filter(({ name }) => name === 'bridgeActions')
    .flatMap(({ node }) => holdersOf(node))
    .map((name) => ({ name, users: project.dependentsOf([name.getSourceFile().fileName]) }));

  return freeSpecs
    .flatMap((spec) => callsNamed(spec, 'provideDispatchToStore'))
    .flatMap((call) => {
      const [options] = call.arguments;
      const names = [
        ...new Set(
          groups
            .filter(({ users }) => users.has(call.getSourceFile().fileName))
            .map(({ name }) => name),
        ),
      ];
      const list = names.map((name) => imported(name.text, name.getSourceFile())).join(', ');
      return list && propertyOf(options, 'keepPayloads')
        ? append(options, `except: [${list}]`)
        : [];
    });
}

/** Has the code that still uses creators, reducers or selectors take the app's own copies of their makers. */
export function replacePureImports({ project, files, freeSpecs }: Leaving): PartResult {
  const copies = new AppCopies(project);
  const uses = [...files, ...freeSpecs]
    .flatMap(findClassicUses)
    .filter(({ from }) => from !== '@ngrx/router-store');
  // That one type is not worth a file.
  const isOnlyAction = uses
    .filter(findCopy)
    .every(
      ({ name, node: { parent } }) =>
        name === 'Action' && isTypeNamed(parent, 'Action') && !parent.typeArguments,
    );
  const edits = uses.flatMap((use) => {
    if (isOnlyAction && findCopy(use)) return replace(use.node, '{ type: string }');
    const copy = findCopy(use);
    if (use.isIdle) return moveUse(use, '');
    return copy ? moveUse(use, copies.pathOf(copy, use.node.getSourceFile())) : [];
  });
  const left = uses.filter((use) => !project.isSpec(use.node) && !use.isIdle && !findCopy(use));
  const moved = uniqueBy(isOnlyAction ? [] : uses.filter(findCopy), ({ node }) =>
    node.getSourceFile(),
  );
  return {
    edits: [...edits, ...copies.create()],
    notes: [
      ...moved
        .slice(0, 1)
        .map(({ node }) =>
          review(node, { code: 'helpers-copied', name: count(moved.length, 'file') }),
        ),
      ...left.map(({ node }) => staysClassic(node, 'helper-has-no-copy')),
    ],
  };
}
