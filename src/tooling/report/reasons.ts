import type { ReasonCode } from '../reason';

/** What is the case, and what the user can do about it. */
type Wording = readonly [finding: string, wayOut?: string];

/** One that starts in lower case follows a place or a colon. */
export const REASONS: Record<ReasonCode, Wording> = {
  // What the analysis could not follow
  'too-many-calls': ['leads through too many calls to follow'],
  'unknown-table': ['cannot list the types in this table'],
  'unknown-message': ['cannot tell which action or event this is'],
  'unknown-action-type': ['cannot tell the type of this action'],
  'unknown-action-group': ['cannot list the actions of this group'],
  'unknown-links': ['cannot list all of these links'],
  'unknown-store-key': ['cannot tell which slice this is for'],
  'unknown-effect': ['cannot follow this effect'],
  'unknown-reducer': ['cannot follow this reducer'],
  'unknown-reducer-map': ['cannot list all reducers of this map'],
  'unknown-cases': ['cannot list these cases'],
  'unknown-case-actions': ['cannot tell which actions this case reduces'],
  'unknown-added-slices': ['cannot list the slices that this adds'],
  'unknown-root-reducers': ['cannot list all root reducers'],
  'unknown-slice-key': ['cannot tell the key of this slice'],
  'takes-any-action': ['takes actions without naming their types'],
  'unknown-selector': ['cannot tell all slices that this reads'],
  'unknown-effect-output': ['cannot tell what this effect dispatches'],
  'store-in-template': ['cannot tell what the template does with the Store'],
  'reads-whole-state': ['reads the whole state'],
  'store-handed-on': ['cannot tell what this code reads, which is given the Store'],

  // Files
  'no-file': ['is no file, or a link that leads nowhere'],
  'no-text': ['is no text, so it was skipped'],
  'not-utf8': ['is not valid UTF-8, so names with accents may be misread.', 'Save it as UTF-8'],
  'folder-loop': ['is a link to a folder above it, so it was skipped'],
  'too-many-barrels': [
    'ends a chain of more than {name} files with "export *", so it was skipped.',
    'Shorten the chain',
  ],
  'syntax-error': ['syntax error, so parts of the file may be missed: {name}'],
  'not-readable': ['cannot be read: {name}'],
  'too-deep': [
    'is nested more than {name} levels deep, so it was skipped.',
    'Split its longest expression',
  ],
  'too-long': ['has more than {name} characters, so it was skipped.', 'Split it if it uses NgRx'],
  'bad-tsconfig': ['{name}'],
  'analysis-failed': ['the analysis failed here ({name}).', 'Please report this as a bug'],
  'unresolved-import': [
    'imports {name}, which does not resolve with {file}, so it counts as a user of what it names',
  ],

  // Links
  'link-closes-circle': [
    'Importing its event here would close an import circle.',
    'Move the action to a file that imports no other part of the feature.',
  ],
  'link-loads-feature': [
    'Importing its event would load a lazy feature early.',
    'Move the action to a file or library of its own.',
  ],
  'link-has-direction': ['Its link has a direction.', 'Remove that, so that it crosses both ways.'],
  'no-creator': [
    'The action has no creator that another file can import.',
    'Declare it with createAction(), or link it with actionToEvent().',
  ],
  'action-not-linked': [
    'It takes every action, and the one at {cause} cannot be linked.',
    'Give that action a creator in a file of actions.',
  ],
  'would-hear-event': [
    'It takes every action, and would hear the event at {cause} too.',
    'Have it name its actions.',
  ],
  'hears-linked-only': [
    'It took every action, and now gets those that the app declares. It gets none of the Store itself or of a package.',
    'Link each action that you add.',
  ],
  'action-class-is-used': [
    'The code at {cause} needs the class itself.',
    'Use it only with `new`, or as a type.',
  ],
  'action-class-does-more': [
    'The class does more than hold its type and its arguments.',
    'Write it with createAction.',
  ],
  'several-creators': ['Several creators have the type of this action.', 'Keep one of them.'],
  'no-root-for-links': [
    'No app with a root Store loads this file, so there is no place to register its links.',
    'Run this in the workspace of an app.',
  ],
  'no-place-for-providers': [
    'It is not in the imports of an NgModule, or in importProvidersFrom().',
    'Move it there.',
  ],
  'no-root-store': [
    'Found no root Store that loads "{slice}".',
    'Add provideStoreEventsBridge() to each app that does.',
  ],

  // Reducers
  'case-expects-props': [
    "The case's function takes props that its action does not have.",
    'Give the action these props.',
  ],
  'case-returns-undefined': [
    'The case returns undefined, for which the next action brings back the initial state.',
    'Return that state.',
  ],
  'unknown-state-keys': [
    'Cannot tell the keys of the initial state.',
    'Give it an interface as its type.',
  ],
  'case-adds-key': [
    'The case may set a key that the initial state lacks, which a SignalStore ignores.',
    'Add the key to it, or put such keys under one.',
  ],
  'case-drops-key': [
    "The case may drop a key that the state's type requires, which a patch would keep.",
    'Make the key optional.',
  ],
  'case-removes-key': [
    'The case removes a key, which a patch can only set to undefined, and the code or its compiler options tell the two apart.',
    'Give the key a value in its place.',
  ],
  'case-replaces-state': [
    'The case replaces the state, but a patch cannot remove the keys that a hosted case may add.',
    'Move that case first.',
  ],
  'case-writes-variable': [
    'The case shares the variable {name} with other code, and one of them assigns to it.',
    'Keep that value in the state.',
  ],
  'case-precedes-hosted': [
    'The case has to run ahead of a case for the same action that stays hosted.',
    'Move that case first.',
  ],
  'case-mutates-state': [
    'The case changes its state in place, which no signal notices.',
    'Copy what it changes.',
  ],
  'case-copies-state': [
    'The case only copies the state, and a patch that changes no value notifies nobody.',
    'Change a value, or remove the case.',
  ],
  'case-reads-keys': [
    'The case reads which keys the state has, and a SignalStore never loses one.',
    'Test their values.',
  ],
  'case-compares-state': [
    'The case compares the state by identity, which a SignalStore does not keep.',
    'Compare its values.',
  ],
  'ambiguous-store': [
    'Cannot tell which one signalStore() holds the slice.',
    'Give only one store its mirror.',
  ],
  'computed-cases': ['This is not a plain list of on() cases.', 'Write them out.'],
  'case-of-unknown-actions': [
    'Cannot tell which actions the case reduces.',
    'Name their creators.',
  ],
  'case-repeats-action': ['The case names an action twice, and so runs twice.', 'Name it once.'],
  'case-of-store-action': ["The Store's own actions are no events.", 'Leave the case hosted.'],
  'case-function-hidden': [
    "The case's function cannot be followed, or needs the code around it.",
    'Write it inline, or at the top of a file.',
  ],
  'meta-reducer-catches': [
    'This meta-reducer catches what reducers throw.',
    'A case that throws now reports to ErrorHandler instead and skips that event, and the other slices still get it.',
  ],
  'host-is-indirect': [
    'The store does not host one reducer directly.',
    'Pass withClassicReducer() to signalStore() itself.',
  ],
  'reducer-factory': [
    'A reducerFactory may edit or replay actions.',
    'Remove it, or leave the reducer hosted.',
  ],
  'host-applies-config': ['withClassicReducer() stays, to apply the config of the feature.'],
  'host-follows-feature': [
    'withClassicReducer() stays, as withState() would override the state of a feature ahead of it.',
  ],
  'host-fills-members': [
    'withClassicReducer() stays, to fill in the members that a saved or preset state lacks.',
  ],
  'reducer-of-library': ['The reducer belongs to a library.'],
  'reducer-is-wrapped': [
    'The reducer is not a plain createReducer() or a map of them.',
    'Pass the inner reducer, or leave it hosted.',
  ],
  'reducer-matches-shape': [
    'The reducer picks actions by their shape, which no list of events covers.',
    'Name the actions with on().',
  ],
  'reducer-is-function': [
    'The reducer is a function with a switch or other logic of its own.',
    'Write it with createReducer() and action creators first.',
  ],
  'immer-missing': ['The cases now import immer itself.', 'Add it to package.json.'],
  'spec-keeps-reducer': [
    'The spec cannot be pointed at the store, and still tests the classic reducer.',
    'Port it to asReducer() by hand.',
  ],
  'reducer-is-shared': [
    'This code uses the classic reducer too, so that stays whole.',
    'Keep its cases in step with those of the store.',
  ],
  'spec-keeps-cases': [
    'The spec cannot be pointed at the store, and still tests the classic cases.',
    'Port it to asReducer() by hand.',
  ],
  'slice-of-library': ['The slice belongs to {name}, and stays in the Store.'],
  'store-is-used': ['This code uses the Store.', 'No command can rewrite it, so do that by hand.'],
  'effects-are-used': [
    'This code uses @ngrx/effects.',
    'No command can rewrite it, so do that by hand.',
  ],
  'router-store-is-used': [
    'This code needs more of @ngrx/router-store than following the Router.',
    'Read or drive the Router itself.',
  ],
  'devtools-are-used': [
    'The app has Store DevTools.',
    'They go once no slice is classic, unless --devtools=keep is given.',
  ],
  'bridge-is-used': [
    'This code needs the bridge.',
    'Take it out once nothing classic depends on it.',
  ],
  'store-has-reducers': ['The root Store still has a reducer.', 'Move it into a store.'],
  'store-has-config': [
    'The root Store has this setting, or one that cannot be read.',
    'Move what it does into the stores.',
  ],
  'store-is-saved': [
    'This saves state from the Store, and restores it.',
    'Give the stores the same storage keys, as the recipe for storage sync shows.',
  ],
  'store-has-known-meta-reducer': [
    'This root meta-reducer logs, freezes or resets state.',
    'It goes once all state is in stores, and no other meta-reducer sees it.',
  ],
  'store-has-meta-reducer': [
    'This root meta-reducer may read or change any state.',
    'Move what it does into the stores.',
  ],
  'unread-code-may-use-store': ['This could not be read, and may use the Store.', 'Fix it.'],
  'package-may-use-store': ['{name} is not installed, and may use the Store.', 'Install it.'],
  'devtools-out-of-reach': [
    'The stores cannot name the condition under which Store DevTools are provided.',
    'Run with --devtools=drop, and add withDevtools by hand.',
  ],
  'devtools-hide-data': [
    'Store DevTools have a sanitizer, and ngrx-toolkit would show what it hides.',
    'Run with --devtools=drop, and add withDevtools with a mapper by hand.',
  ],
  'devtools-replaced': [
    "Each store now has ngrx-toolkit's withDevtools in place of Store DevTools. It shows state, but neither events nor time travel.",
  ],
  'reset-replaced': [
    'The reset is now the first case of each store. A store that you add needs that case too.',
  ],
  'logger-replaced': [
    "The logger is now a handler in logger.store.ts. It logs the app's own messages, and the state of the stores that start with the app.",
  ],
  'freeze-gone': ['storeFreeze is gone: nothing freezes state any more.'],
  'runtime-checks-gone': [
    "The Store's runtime checks went with it: nothing freezes state or checks that it is serializable.",
  ],
  'specs-have-stand-ins': [
    'A fake or mock Store still sets up or checks {name}. It is now a stand-in from ngrx-store-events-bridge/testing/signals. The first:',
  ],
  'helpers-copied': [
    "Reducers, selectors or action creators are still used in {name}. Their makers now come from the app's own store-helpers folder. The first:",
  ],
  'helper-has-no-copy': [
    'This function needs no Store, but keeps its package installed.',
    'Write it out, or copy it.',
  ],
  'spec-has-real-store': [
    "This spec needs NgRx's own packages, which therefore stay installed.",
    'Have it use the stores.',
  ],
  'spec-needs-store': [
    "This test uses the app's own Store, or the bridge.",
    'Have it use the stores.',
  ],
  'shared-with-app': [
    'The app in {name} loads this too, and keeps its Store.',
    'Migrate the two together.',
  ],
  'package-uses-store': [
    "{name} depends on @ngrx/store, and may keep state in the app's Store.",
    'Replace it, or wait for a release that needs no Store.',
  ],
  'slice-has-no-store': ['The slice has no store yet.', 'Run: {name}'],
  'meta-reducer-unknown': [
    'A meta-reducer cannot be followed, and may edit or replay actions.',
    'Leave the reducer hosted.',
  ],
  'meta-reducer-reads-result': [
    "A meta-reducer of the feature works on the reducer's result, which would lack the changes of withReducer().",
    'Make it a root meta-reducer.',
  ],
  'meta-reducer-replays': [
    'A meta-reducer edits or replays actions, which only a hosted reducer can follow.',
    'Leave the reducer hosted.',
  ],
  'meta-reducer-makes-action': [
    'A meta-reducer makes this action itself, so it is no event.',
    'Leave the case hosted.',
  ],
  'meta-reducer-reduces-twice': [
    'A meta-reducer may reduce this action twice, which only a hosted reducer can follow.',
    'Leave the case hosted.',
  ],
  'meta-reducer-mutates': [
    'A meta-reducer changes the state in place, which no signal notices.',
    'Copy what it changes.',
  ],
  'meta-reducer-filters': [
    'A meta-reducer of the feature may keep this action from the reducer.',
    'Make it a root meta-reducer.',
  ],
  'keys-from-types': [
    'The keys of {name} are taken from the types.',
    'Check that the data has no other, as the store would ignore it.',
  ],
  'keys-now-undefined': [
    'A SignalStore cannot add or remove a key, so the state now holds undefined where it lacked: {name}.',
  ],
  'empty-spread': [
    'This list of cases is empty here, but another build may fill it.',
    'Remove the spread if none does.',
  ],

  // Effects
  'effects-in-dispatcher-scope': [
    'Events from a provideDispatcher() scope do not reach the Store.',
    "Provide these effects' services in root.",
  ],
  'no-place-for-handlers': [
    'Its EffectsModule is not in the imports of an NgModule, or in importProvidersFrom(), so there is no place for providers.',
    'Move it there.',
  ],
  'handler-emits-unlinked': [
    'Not all that this handler emits is known and linked, so it still dispatches to the Store.',
    'Make it return events before you remove the Store.',
  ],
  'handler-emits-translated': [
    'A translator may treat an event otherwise than its action, so this handler still dispatches to the Store.',
    'Remove the translator, and then make the handler return events.',
  ],
  'effect-made-by-helper': ['A helper makes this effect.', 'Inline its createEffect() here.'],
  'effect-not-declared': [
    'This effect is neither a field nor an exported constant.',
    'Make it one.',
  ],
  'effect-options-computed': ["This effect's options are computed.", 'Write them as literals.'],
  'effect-code-elsewhere': ["This effect's code is elsewhere.", 'Pass it as an arrow function.'],
  'actions-provided': [
    'The app provides Actions of its own, which a handler would not hear.',
    'Move this effect by hand.',
  ],
  'effect-reads-unset-field': [
    'This effect reads a field before that is set, which only createEffect() hides from the compiler.',
    'Set the field above it.',
  ],
  'no-root-for-handlers': [
    'No app with a root Store loads this file, so there is no place to provide the bridge.',
    'Rewrite it in the workspace of an app.',
  ],
  'error-handler-provided': [
    "The app's own EFFECTS_ERROR_HANDLER would not see a handler's errors.",
    'Move this effect by hand.',
  ],
  'sibling-effect-unread': [
    'Another effect of this class is in a form that is not understood, so their order could not be kept.',
    'Mend that one first.',
  ],
  'record-order-mixed': [
    "Its record lists this file's effects among others, or in two orders, which one store could not keep.",
    'List them together.',
  ],
  'record-registered-twice': [
    'What is left of these effects would run once for each registration.',
    'Register them once.',
  ],
  'effects-hook': [
    'Handlers have no ngrxOnRunEffects or ngrxOnIdentifyEffects.',
    'Move this class by hand.',
  ],
  'init-hook-no-method': ['The ngrxOnInitEffects of this class is no method.', 'Make it one.'],
  'effects-class-related': [
    'A provider or a subclass replaces some of this class, or its relatives cannot move with it.',
    'Give each class effects of its own.',
  ],
  'of-type-translated': [
    'A translator may make this action, and no handler hears what it makes.',
    'Listen to the event that it translates, by hand.',
  ],
  'of-type-empty': ['This names no action.', 'Remove the effect, or name one.'],
  'effect-not-listed': [
    'This effect is not, or not only, listed in a provideEffects() or an EffectsModule, so it is not known when it starts.',
    'List it there alone.',
  ],
  'effect-listed-apart': [
    'This effect is registered apart from the others of its file.',
    'Move it to a file of its own.',
  ],
  'effect-shares-stream': [
    'This effect shares a stream of actions with one that stays classic.',
    'They move together.',
  ],
  'unknown-stream': ['It is not known where these actions come from.', 'Take them from Actions.'],
  'spec-reads-metadata': [
    'A handler has no metadata, so this spec fails.',
    "Test what the handlers' store dispatches instead.",
  ],
  'spec-imports-lazily': [
    'This spec loads effects that are handlers now with import().',
    'Give it provideMockEvents(), and expect events.',
  ],
  'spec-uses-effects-list': [
    'Effects that were in this list are handlers now.',
    'Give this spec the bridge, with their links, and provideEventQueue().',
  ],
  'queue-provided': [
    'The app now has provideEventQueue(). An event that is dispatched while another message is handled now waits its turn, and events no longer leave the app.',
    'Check that no code reads state right after such a dispatch.',
  ],
  'effects-precede-slice': ['Effects move once their slice has.', 'Run: {name}'],
  'spec-expects-actions': [
    'This handler now emits events.',
    'Expect those, or turn each into its action with toAction().',
  ],
  'spec-registers-effects': [
    'This spec registers effects that are handlers now.',
    'List asEffects() of their store in their place, and provide the bridge with their links.',
  ],
  'spec-set-up-elsewhere': [
    'This spec sets up its TestBed elsewhere.',
    'Add provideMockEvents() there.',
  ],

  // Dispatches and reads
  'dispatch-of-unknown-action': [
    'It may dispatch something that no action creator of the app made.',
    'Dispatch what a creator returns.',
  ],
  'dispatch-mixes-shapes': [
    'Some of its actions have a `payload` and others have props.',
    'Put the action in a constant first.',
  ],
  'store-not-injected': [
    'The Store is optional, or handed to this code, which may have no injector.',
    'Inject it here.',
  ],
  'caller-made-by-hand': [
    'The app or a spec creates this caller by hand, where inject() would fail.',
    'Get the caller from an injector.',
  ],
  'same-values': [
    'This read depends on a whole slice, so it also emitted for a case that set its keys to the values that they had. A SignalStore does not.',
    'If a repeated action has to reach it, listen to the event.',
  ],
  'selector-is-dynamic': [
    'Cannot tell which slices its selector reads.',
    'Select with a selector that is declared at the top of a file.',
  ],
  'selector-has-no-signal': [
    'Its selector has no exact form as a computed signal.',
    'Add the member to the store by hand.',
  ],
  'read-precedes-slice': [
    'It can run before its feature is loaded, and injecting the store would load it early.',
    'Provide the slice at the root.',
  ],
  'root-state-out-of-reach': [
    "It reads the whole root state, and not all stores can be injected here, as a lazy feature's.",
    'Inject the stores that it needs.',
  ],
  'root-state-has-more': ['It reads the whole root state, which may hold more than the stores do.'],
  'apps-differ-in-slice': [
    'The apps that load this code have different slices of the key that it reads.',
    'Have each app provide what it needs.',
  ],
  'store-depends-on-reader': ['The store depends on this file.', 'Move the read to another file.'],
  'slice-not-switched': [
    'Its slice is not switched yet.',
    'Run the feature generator with --stage switched.',
  ],
  'store-not-shared': [
    "The slice's store is not an exported constant that is provided in root.",
    'Make it one.',
  ],
  'slice-is-projection': [
    "The slice is a projection of its store's state.",
    'Port the read by hand.',
  ],
  'template-uses-store': ['A template uses this Store itself.', 'Move its calls into the class.'],
  'dispatch-in-scope': [
    'It may be inside a provideDispatcher() scope, whose events do not cross.',
    'Port it by hand.',
  ],
  'other-app-loads-caller': [
    'An app without this slice loads it too.',
    'Give that app the slice too.',
  ],
  'dispatch-is-translated': [
    'The translator at {cause} may match it, and would not treat its event alike.',
    'Narrow it to other types, or remove it.',
  ],
  'read-of-library-slice': ['Its slice belongs to {name}, and stays in the Store.'],
  'snapshot-has-fields': [
    "A spec's snapshot holds the fields of its component.",
    'Delete the snapshot, run this again, and record it anew.',
  ],
  'spec-cannot-follow': [
    'A spec runs it, and sets the Store up in a way that cannot follow.',
    'Port both by hand.',
  ],

  // Why a mirror, an action or a link stays
  'read-from-store': ['reads it from the Store'],
  'root-meta-reducer': ['a root meta-reducer may read or change it'],
  'root-initial-state': ["the root Store's initialState may set it"],
  devtools: ['Store DevTools shows and rewinds it'],
  'mirror-is-indirect': ['it is not given to signalStore() directly'],
  'reducer-is-hosted': ['the store still hosts a classic reducer'],
  'selector-is-exported': ['a library exports a selector of the slice'],
  'selector-is-used': ['this uses a selector of the slice'],
  'spec-uses-slice': ['a spec may set or read the slice through the Store'],
  'classic-user': ['classic code uses it'],
  'classic-user-of-any': ['classic code may use any action'],
  'type-spelled-out': ['its type is spelled out here'],
  'props-may-be-read': ['this sees it, and may read its props'],
  'mark-has-options': ['its mark has options'],
  'mark-spreads-group': ['its mark spreads a group'],
  'props-not-declared': ['its props are not declared by props<>()'],
  'sees-every-action': ['this sees every action'],
  'event-changes-mirror': ['its event changes a mirror'],
  'spec-uses-link': ['a spec may send or expect it through the Store'],
  'link-used-indirectly': ['it is exported, or registered through other code'],
  'creator-used-by-spec': ['a spec uses its creator'],
  'creator-used': ['other code uses its creator'],
  'read-by-other-feature': ['reads it from another feature'],

  // Clean-up
  'props-moved-to-payload': [
    'Where this shows an action that is now an event, its props are under "payload".',
  ],
  'type-comes-first': [
    'It sees every action. In JSON, `type` now comes ahead of `payload` in those that became events.',
  ],
  'exported-by-library': [
    'A library exports this, so code outside the workspace may use it.',
    'Take it out of the entry point, or run migrate with --private-libraries.',
  ],
  'used-by-specs-only': ['Only specs use this.', 'Point them at the store, and it goes.'],
  'comment-lost': [
    'A comment stood on these lines, and went with the code that was deleted.',
    'Put it back if it still holds.',
  ],
  'event-at-start-up': [
    'If this sends an event as the app starts, inject its store after every store that hears it.',
  ],

  // Why a slice cannot move
  'library-slice': [
    '"{slice}" at {cause} belongs to {name}, and stays in the Store.',
    'Read it with withStoreSelectors().',
  ],
  'slice-added-at-run-time': [
    '"{slice}" is added while the app runs, at {cause}.',
    'Register it with provideState() first.',
  ],
  'file-is-broken': ['There is a syntax error at {cause}.', 'Fix it first.'],
  'store-file-exists': [
    '{name} exists already.',
    'Move it, or choose another place with --folder.',
  ],
  'registrations-differ': [
    '"{slice}" has one reducer or config at {cause}, and another at {other}.',
    'Give both places the same first.',
  ],
  'cannot-wrap-state': [
    'The state of "{slice}" is no object, so its reducer and config have to be wrapped, and {name} at {cause} hides them.',
    'Write them out there first.',
  ],
  'reducer-needs-variable': [
    'The reducer of "{slice}" needs a variable of the function at {cause}.',
    'Declare it at the top of a file first.',
  ],
  'helper-does-more': [
    '"{slice}" is registered at {cause} through a helper that does more than return providers.',
    'Call provideState() there directly.',
  ],
  'type-from-root-reducers': [
    'The type at {cause} comes from the root reducers, and would lose "{slice}".',
    'Write that type out first.',
  ],
  'reducer-tied-to-file': [
    'The reducer of "{slice}" needs the code at {cause}, which cannot leave the file that registers it.',
    'Move the reducer to a file of its own.',
  ],
  'ambiguous-shadow': [
    'Cannot tell at {cause} which one signalStore() takes over "{slice}".',
    'Add withStoreMirror() to it by hand.',
  ],
  'store-not-eager': [
    'Only the parity check at {cause} creates the store of "{slice}".',
    'Add it to withEagerStores() first.',
  ],
  'projection-not-movable': [
    'The parity check at {cause} has a project of its own.',
    'Give it a restore too, and write both inline or import them.',
  ],
  'config-not-hosted': [
    '"{slice}" has a config at {cause} that its store lacks.',
    'Pass it to withClassicReducer() at {other} too.',
  ],
  'arguments-spread': ['The arguments at {cause} are spread.', 'Write them out first.'],
  'root-entry-hidden': [
    'Cannot take "{slice}" out of the root reducers at {cause}.',
    'Register it with provideState() first.',
  ],
  'ambiguous-mirror': [
    'Cannot tell which one signalStore() has taken over "{slice}".',
    'Give only one store its mirror.',
  ],
  'ambiguous-store-name': ['Several stores are called {name}.', 'Choose an app with --app.'],
  'file-exists': ['{name} exists already.', 'Move it, and run this again.'],
  'export-is-taken': [
    '{file} has to export {name}, but exports another of that name.',
    'Rename one of the two.',
  ],

  // The compiler
  'not-checked': [
    'The compiler could not check these changes, as {name}.',
    'Build the app before you commit them.',
  ],
  'templates-not-checked': [
    'Templates could not be checked, as {name}.',
    'Build the app before you commit the changes.',
  ],
  'compiler-error': [
    'Rewritten, it would not compile: {name}',
    'Rewrite it by hand, or change what the error names and run this again.',
  ],
  'command-does-not-compile': [
    'The result would not compile, and no one edit is the cause: {name}',
    'Change what the error names and run this again, or report it as a bug.',
  ],
  'internal-error': ['The generator failed here: {name}', 'Please report this as a bug.'],
};
