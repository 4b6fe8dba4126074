import ts from 'typescript';
import { isNameChain } from '../../evaluation/syntax';
import { calledApiOf } from '../../evaluation/values';
import type { Registration } from '../../facts/registrations';
import { fromBridge } from '../bridge';
import { append, createFile, type Edit, imported, quote, readSource, refuse } from '../editing';
import { addProvidersOrModule, provideEagerStores } from '../linking';
import type { NamedFile, SliceFiles } from '../slice-files';
import { propertyOf } from './inline-helpers';
import type { Job } from './job';
import { findStateShape } from './state-shape';
import { type Code, operand, substitute } from './substitute';
import { findWrittenParts, type WrittenParts } from './written-parts';

/** A slice that is no object lives under this key in its SignalStore. */
export const UNWRAP = '({ value }) => value';
export const WRAP = '(value) => ({ value })';

/** Writes the store, and registers it with a parity check wherever the slice is registered. */
export function createShadow(job: Job, { store }: SliceFiles): Edit[] {
  const { tree, index, registrations } = job;
  const parts = findWrittenParts(job, registrations[0]);
  assertAlike(job);

  const shape = findStateShape(index, registrations[0].reducer);
  const isToken = calledApiOf(registrations[0].reducer) === '@angular/core:InjectionToken';
  const isWrapped = shape === 'other' || (shape === 'dictionary' && !parts.config && !isToken);
  if (isWrapped && isToken) refuseToWrap(job, parts.reducer);

  const exports: Edit[] = [];
  const textOf = (node: ts.Expression, isOperand = false): string => {
    const code = copy(job, node);
    exports.push(...code.edits);
    return ((isOperand && operand(node, code)) || code).text;
  };
  const reducer = parts.isFeature
    ? `${textOf(parts.reducer, true)}.reducer`
    : textOf(parts.reducer);
  const hosted = isWrapped
    ? wrap(job, reducer, parts, textOf)
    : [reducer, ...(parts.config ? [textOf(parts.config)] : [])];
  const statement = [
    `export const ${store.name} = ${imported('signalStore', '@ngrx/signals')}(`,
    "{ providedIn: 'root' },",
    `${fromBridge('withClassicReducer')}(${hosted.join(', ')}),`,
    ');',
  ].join('\n');

  return [
    tree.exists(store.file)
      ? append(readSource(tree, store.file), `\n${statement}`)
      : createFile(store.file, `${statement}\n`),
    ...exports,
    ...registrations.flatMap((registration) => register(job, registration, store, isWrapped)),
  ];
}

/** The key as the registration names it, if that is a constant of another file. */
export function keyOf(job: Job, registration: Registration): string {
  const { key } = findWrittenParts(job, registration);
  const code = key && isNameChain(key) ? substitute(job.index.evaluator.checker, key) : undefined;
  const isDeclaredHere = code?.edits.some(
    ({ file }) => file === registration.site.node.getSourceFile().fileName,
  );
  const isExported = code?.edits.every((edit) => edit.kind === 'text' && !edit.text);
  return code && isExported && !isDeclaredHere ? code.text : quote(registration.key);
}

function register(
  job: Job,
  registration: Registration,
  { name, file }: NamedFile,
  isWrapped: boolean,
): Edit[] {
  const store = imported(name, file);
  const { node } = registration.site;
  const key = keyOf(job, registration);
  const check = [
    `name: ${key}`,
    `selector: ${imported('createFeatureSelector', '@ngrx/store')}(${key})`,
    `store: ${store}`,
    ...(isWrapped ? [`project: ${UNWRAP}`, `restore: ${WRAP}`] : []),
  ];
  const providers = [
    provideEagerStores([store]),
    `${fromBridge('provideParityCheck')}({ ${check.join(', ')} })`,
  ];
  return addProvidersOrModule(job.index, node, providers, `${name}Module`);
}

/** The arguments of `withClassicReducer` that put the slice under `value`. */
function wrap(
  job: Job,
  reducer: string,
  { config }: WrittenParts,
  textOf: (node: ts.Expression, isOperand?: boolean) => string,
): string[] {
  const keyed = (inner: string): string =>
    `${imported('combineReducers', '@ngrx/store')}({ value: ${inner} })`;
  if (!config) return [keyed(reducer)];

  const literal = job.index.evaluator.evaluate(config).node;
  if (!ts.isObjectLiteralExpression(literal) || literal.properties.some(ts.isSpreadAssignment))
    return refuseToWrap(job, config);
  const [initialState, metaReducers] = ['initialState', 'metaReducers'].map((name) =>
    propertyOf(literal, name),
  );
  const read = (name: string, node: ts.Expression): string =>
    literal === config ? textOf(node, true) : `${textOf(config, true)}.${name}`;
  const settings: string[] = [];

  if (initialState) {
    const isFunction = job.index.evaluator.evaluate(initialState).kind === 'function';
    const value = read('initialState', initialState);
    settings.push(
      `initialState: ${isFunction ? `() => ({ value: ${value}() })` : `{ value: ${value} }`}`,
    );
  }
  if (metaReducers) {
    // They have to see the slice itself, and are to be applied anew for each instance of the store.
    const applied = `${imported('createReducerFactory', '@ngrx/store')}(() => ${reducer}, ${read('metaReducers', metaReducers)})({})`;
    const nested =
      literal === config &&
      ts.isArrayLiteralExpression(metaReducers) &&
      !metaReducers.elements.some(ts.isSpreadElement)
        ? metaReducers.elements.reduceRight(
            (inner, meta) => `${textOf(meta, true)}(${inner})`,
            reducer,
          )
        : applied;
    settings.push(`metaReducers: [() => ${keyed(nested)}]`);
  }
  return [keyed(reducer), `{ ${settings.join(', ')} }`];
}

function refuseToWrap({ slice, placeOf }: Job, node: ts.Node): never {
  refuse(
    `The state of "${slice.key}" is no object, so its reducer and config have to be wrapped, and ${node.getText()} at ${placeOf(node)} hides them. Write them out there first.`,
  );
}

function copy({ index, slice, placeOf }: Job, node: ts.Expression): Code {
  return (
    substitute(index.evaluator.checker, node) ??
    refuse(
      `The reducer of "${slice.key}" needs a variable of the function at ${placeOf(node)}. Declare it at the top of a file first.`,
    )
  );
}

/** One store stands for all the places that register the key. */
function assertAlike(job: Job): void {
  const describe = (registration: Registration): unknown[] => {
    const { reducer, config, isFeature } = findWrittenParts(job, registration);
    return [isFeature ? registration.reducer.node : identify(reducer), config && identify(config)];
  };
  const identify = (node: ts.Expression): unknown => {
    const { node: source } = job.index.evaluator.evaluate(node);
    return source === node ? node.getText().replace(/\s/g, '') : source;
  };
  const [first, ...others] = job.registrations;
  const odd = others.find((other) =>
    describe(other).some((part, i) => part !== describe(first)[i]),
  );
  if (odd) {
    refuse(
      `"${first.key}" has one reducer or config at ${job.placeOf(first.site.node)}, and another at ${job.placeOf(odd.site.node)}. Give both places the same first.`,
    );
  }
}
