import { posix } from 'node:path';
import type { Rule, SchematicContext, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { CodeIndex } from '../facts/code-index';
import type { Registration } from '../facts/registrations';
import { analyze } from '../plan/analyze';
import { at } from '../report/wording';
import { UserError } from '../user-error';
import { addProvidersBeside } from './add-providers';
import { describeReducer } from './describe-reducer';
import { BRIDGE, nameFeature, quote, renderEvents, renderStore, UNWRAP } from './feature-files';
import { assertSafe, type FeatureOptions, findTarget, refuse, type Target } from './feature-target';
import { type Export, findExport } from './find-export';
import type { Import } from './imports';
import { Editors } from './source-editor';
import { toFileSystem } from './tree-file-system';

interface Job extends Target {
  readonly index: CodeIndex;
  readonly tree: Tree;
  readonly editors: Editors;
  readonly logger: SchematicContext['logger'];
}

const fromBridge = (...names: string[]): Import[] => names.map((name) => ({ name, from: BRIDGE }));

export function feature(options: FeatureOptions): Rule {
  return (tree, { logger }) => {
    const analysis = analyzeWorkspace(tree);
    const target = findTarget(analysis, options);
    const { key, status } = target.slice;
    if (status === 'moved' || (status === 'shadowed' && options.stage !== 'switched')) {
      return logger.info(`"${key}" is ${status} already.`);
    }
    assertSafe(analysis, target, options);

    const job = { ...target, index: analysis.index, tree, editors: new Editors(), logger };
    if (status === 'shadowed') switchShadowed(job);
    else createStore(job, options);
    job.editors.save(tree);
  };
}

function analyzeWorkspace(tree: Tree): ReturnType<typeof analyze> {
  try {
    return analyze({ fileSystem: toFileSystem(tree), root: '/' });
  } catch (error) {
    if (error instanceof UserError) refuse('This workspace has no NgRx code.');
    throw error;
  }
}

function createStore(job: Job, { stage, folder }: FeatureOptions): void {
  const { slice, index, tree, editors } = job;
  const [registration] = slice.registrations;
  const { exported, shape } = describeReducer(index, registration);
  const names = nameFeature(
    slice.key,
    folder ? posix.resolve('/', folder) : posix.dirname(exported.file),
  );
  const creators = findCreators(job);
  const key = quote(slice.key);
  const isSwitching = stage === 'switched';

  const mirror = `withStoreMirror(${key}${shape === 'other' ? `, ${UNWRAP}` : ''})`;
  const files = new Map([
    [names.store.from, renderStore(names, exported, shape, isSwitching ? mirror : undefined)],
  ]);
  if (creators.length) files.set(names.events.from, renderEvents(names, creators));
  for (const [path, text] of files) {
    if (tree.exists(path))
      refuse(`${path} exists already. Move it, or choose another place with --folder.`);
    tree.create(path, text);
  }

  const editor = editors.of(registration.site.node);
  const providers = [
    `provideBridgeLinks([${creators.length ? names.events.name : ''}], withEagerStores(${names.store.name}))`,
  ];
  editor.addImports(
    ...fromBridge('provideBridgeLinks', 'withEagerStores'),
    ...(creators.length ? [names.events] : []),
    names.store,
  );
  if (!isSwitching) {
    const project = shape === 'other' ? `, project: ${UNWRAP}` : '';
    providers.push(
      `provideParityCheck({ name: ${key}, selector: createFeatureSelector(${key}), store: ${names.store.name}${project} })`,
    );
    editor.addImports(...fromBridge('provideParityCheck'), {
      name: 'createFeatureSelector',
      from: '@ngrx/store',
    });
  }

  const replacesCall = isSwitching && !registration.rootMap;
  if (
    !addProvidersBeside(index.evaluator, editor, registration.site.node, providers, replacesCall)
  ) {
    refuse(
      `There is no list of providers beside ${placeOf(job, registration.site.node)}. Register "${slice.key}" with provideState(), or directly in an NgModule's imports.`,
    );
  }
  if (isSwitching && !replacesCall) unregister(job, registration);
}

/** Edits the store in place, so the cases that have been rewritten since stay. */
function switchShadowed(job: Job): void {
  const { slice, index, editors, apps } = job;
  const [{ site, store }] = slice.stores.filter(({ role }) => role === 'parity');
  if (!store || slice.stores.length > 1) {
    refuse(
      `Cannot tell which one signalStore() takes over "${slice.key}". Add withStoreMirror() to it by hand.`,
    );
  }

  const isEager = index
    .sites(`${BRIDGE}:withEagerStores`)
    .some(
      ({ node, args }) =>
        apps[0].files.has(node.getSourceFile().fileName) && args.some((arg) => arg.node === store),
    );
  if (!isEager)
    refuse(
      `Only the parity check creates the store of "${slice.key}". Add it to withEagerStores() first.`,
    );

  const config = site.args[0];
  const project =
    config.kind === 'object' ? config.members.get('project')?.().node.getText() : undefined;
  if (project && project.replace(/\s/g, '') !== UNWRAP.replace(/\s/g, '')) {
    refuse(
      `The parity check at ${placeOf(job, site.node)} has a project of its own. Switch by hand, and give withStoreMirror() the same function.`,
    );
  }

  editors
    .of(store)
    .append(store.arguments, [
      `withStoreMirror(${quote(slice.key)}${project ? `, ${UNWRAP}` : ''})`,
    ]);
  editors.of(store).addImports(...fromBridge('withStoreMirror'));
  removeFromList(job, site.node);
  unregister(job, slice.registrations[0]);
}

function unregister(job: Job, { site, rootMap }: Registration): void {
  if (!rootMap) return removeFromList(job, site.node);

  const { evaluator } = job.index;
  const map = rootMap.node;
  const property = ts.isObjectLiteralExpression(map)
    ? map.properties.find(
        ({ name }) => name && evaluator.propertyName(name, evaluator.topScope) === job.slice.key,
      )
    : undefined;
  const declaredType = ts.isVariableDeclaration(map.parent) ? map.parent.type : undefined;
  const state =
    declaredType &&
    ts.isTypeReferenceNode(declaredType) &&
    declaredType.typeName.getText() === 'ActionReducerMap'
      ? declaredType.typeArguments?.[0]
      : undefined;
  const isTypedElsewhere =
    site.node.typeArguments ||
    (declaredType ? !state : !ts.isVariableDeclaration(map.parent) && map.parent !== site.node);
  if (!property || isTypedElsewhere) {
    refuse(
      `Cannot take "${job.slice.key}" out of the root reducers at ${placeOf(job, map)}. Register it with provideState() first.`,
    );
  }

  job.editors.of(map).remove(property);
  if (state)
    job.editors.of(map).replace(state, `Omit<${state.getText()}, ${quote(job.slice.key)}>`);
}

function removeFromList(job: Job, call: ts.CallExpression): void {
  if (!ts.isArrayLiteralExpression(call.parent) && !ts.isCallExpression(call.parent)) {
    refuse(
      `Cannot remove the call at ${placeOf(job, call)}, which is not in a list of providers. Remove it by hand.`,
    );
  }
  job.editors.of(call).remove(call);
}

/** The action creators to mark. The hosted reducer gets the other actions too, without a link. */
function findCreators({ slice, index, apps, logger }: Job): Export[] {
  const registering = slice.origin.getSourceFile();
  const markedAsEvents = new Set(
    apps
      .flatMap(({ facts }) => facts.links)
      .filter(({ kind }) => kind === 'bridgeEvents')
      .flatMap(({ types }) => types),
  );

  return [...slice.reduced.values()].flatMap(({ type, creator }) => {
    if (creator?.side === 'event' || markedAsEvents.has(type)) return [];

    const files = creator
      ? [creator.node.getSourceFile()].filter((file) => file !== registering)
      : [];
    const exported = findExport(
      index.evaluator,
      files,
      (value) => value.kind === 'creator' && value.side === 'action' && value.type === type,
    );
    if (!exported)
      logger.warn(
        `"${type}" has no exported creator, so it is not linked. Link it by hand when you rewrite its case.`,
      );
    return exported ?? [];
  });
}

function placeOf({ index }: Job, node: ts.Node): string {
  return at(index.project.locate(node));
}
