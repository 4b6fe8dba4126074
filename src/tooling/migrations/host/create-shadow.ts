import type ts from 'typescript';
import { isNameChain } from '../../analysis/syntax';
import { append, createFile, type Edit, imported, quote, readSource } from '../../edits';
import type { Registration } from '../../ngrx/registrations/slice-registrations';
import { refuse } from '../../reason';
import { fromBridge } from '../bridge';
import { addProvidersOrModule, provideEagerStores } from '../links';
import type { NamedFile, SliceFiles } from '../slice-files';
import { hostReducer, UNWRAP, WRAP } from './host-reducer';
import type { Job } from './job';
import { substitute } from './substitute';
import { findWrittenParts } from '../../ngrx/registrations/written-parts';

/** Writes the store, and registers it with a parity check wherever the slice is registered. */
export function createShadow(job: Job, { store }: SliceFiles): Edit[] {
  const { fileSystem, registrations } = job;
  assertAlike(job);
  const host = hostReducer(job);
  const statement = [
    `export const ${store.name} = ${imported('signalStore', '@ngrx/signals')}(`,
    "{ providedIn: 'root' },",
    `${host.text},`,
    ');',
  ].join('\n');

  return [
    fileSystem.isFile(store.file)
      ? append(readSource(fileSystem, store.file), `\n${statement}`)
      : createFile(store.file, `${statement}\n`),
    ...host.edits,
    ...registrations.flatMap((registration) => register(job, registration, store, host.isWrapped)),
  ];
}

/** The key as the registration names it, if that is a constant of another file. */
export function keyOf(job: Job, registration: Registration): string {
  const { key } = findWrittenParts(job.evaluator, registration);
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
  const type = isWrapped ? `<${wrappedTypeOf(job, registration, store)}>` : '';
  const check = [
    `name: ${key}`,
    `selector: ${imported('createFeatureSelector', '@ngrx/store')}${type}(${key})`,
    `store: ${store}`,
    ...(isWrapped ? [`project: ${UNWRAP}`, `restore: ${WRAP}`] : []),
  ];
  const providers = [
    provideEagerStores([store]),
    `${fromBridge('provideParityCheck')}({ ${check.join(', ')} })`,
  ];
  return addProvidersOrModule(job.index, node, providers, `${name}Module`);
}

/** `restore` takes its parameter's type from the selector. */
function wrappedTypeOf(job: Job, registration: Registration, store: string): string {
  const { reducer, isFeature } = findWrittenParts(job.evaluator, registration);
  const code = isNameChain(reducer) ? substitute(job.index.evaluator.checker, reducer) : undefined;
  return code && !/[^\p{L}\d_$.]/u.test(code.text)
    ? `ReturnType<typeof ${code.text}${isFeature ? '.reducer' : ''}>`
    : `ReturnType<InstanceType<typeof ${store}>['value']>`;
}

/** One store stands for all the places that register the key. */
function assertAlike(job: Job): void {
  const describe = (registration: Registration): unknown[] => {
    const { reducer, config, isFeature } = findWrittenParts(job.evaluator, registration);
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
    refuse({
      code: 'registrations-differ',
      slice: first.key,
      cause: first.site.node,
      other: odd.site.node,
    });
  }
}
