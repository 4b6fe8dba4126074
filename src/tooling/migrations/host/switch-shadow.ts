import ts from 'typescript';
import { pickedKeyBy, propertyOf } from '../../analysis/syntax';
import { calledApiOf } from '../../analysis/values/values';
import { append, type Edit, insertBefore, remove } from '../../edits';
import { bridgeApi } from '../../ngrx/bridge-facts';
import { refuse } from '../../reason';
import { fromBridge } from '../bridge';
import { removeProvider } from '../links';
import { findRegistrars } from '../links/register-links';
import { keyOf } from './create-shadow';
import { UNWRAP, WRAP } from './host-reducer';
import type { Job } from './job';
import { leaveRootMap } from './leave-root-map';
import { substitute } from './substitute';

/** Edits the store in place, so the cases that have been rewritten since the shadow stage stay. */
export function switchShadow(job: Job): Edit[] {
  const { slice, index, apps, registrations } = job;
  const checks = apps
    .flatMap(({ facts }) => facts.hostingStores)
    .filter(({ key }) => key === slice.key);
  const [{ site, store }] = checks;
  if (!store || checks.some((other) => other.store !== store || other.role !== 'parity'))
    refuse({ code: 'ambiguous-shadow', slice: slice.key, cause: site.node });
  if (!findRegistrars(index, apps, slice).length)
    refuse({ code: 'store-not-eager', slice: slice.key, cause: site.node });
  assertConfigIsHosted(job, store);

  const mirror = [keyOf(job, registrations[0]), ...findProjection(job, site.node)];
  return [
    addMirror(job, store, `${fromBridge('withStoreMirror')}(${mirror.join(', ')})`),
    ...checks.map((check) => removeProvider(index, check.site.node)),
    ...registrations.flatMap((registration) =>
      registration.rootMap
        ? leaveRootMap(job, registration)
        : [unregister(job, registration.site.node)],
    ),
  ];
}

/** After all that makes the state, and ahead of the handlers, which may read the slice as they start. */
function addMirror({ index: { evaluator } }: Job, store: ts.CallExpression, mirror: string): Edit {
  const isCallOf =
    (pattern: RegExp) =>
    (feature: ts.Expression): boolean =>
      pattern.test(calledApiOf(evaluator.evaluate(feature)) ?? '');
  const afterState = store.arguments.slice(
    store.arguments.map(isCallOf(/:with(Reducer|ClassicReducer|State)$/)).lastIndexOf(true) + 1,
  );
  const handlers = afterState.find(isCallOf(/:with(EventHandlers|Effects)$/));
  return handlers ? insertBefore(handlers, mirror) : append(store, mirror);
}

function unregister({ index }: Job, call: ts.CallExpression): Edit {
  const list = call.parent;
  const isLastImport =
    ts.isArrayLiteralExpression(list) &&
    list.elements.length === 1 &&
    ts.isPropertyAssignment(list.parent) &&
    list.parent.name.getText() === 'imports';
  return isLastImport ? remove(list.parent) : removeProvider(index, call);
}

/** The parity check's `project` and `restore`, which the mirror takes over. */
function findProjection({ index: { evaluator } }: Job, check: ts.CallExpression): string[] {
  const config = evaluator.evaluate(check.arguments[0]).node;
  const [project, restore] = ['project', 'restore'].map((name) =>
    ts.isObjectLiteralExpression(config) ? propertyOf(config, name) : undefined,
  );
  if (evaluator.member(evaluator.evaluate(config), 'project').kind === 'absent') return [];
  if (!restore && pickedKeyBy(project) === 'value') return [UNWRAP, WRAP];

  return [project, restore].map((part) => {
    const code = part && substitute(evaluator.checker, part);
    if (code && !code.edits.length) return code.text;
    return refuse({ code: 'projection-not-movable', cause: check });
  });
}

function assertConfigIsHosted(
  { index, registrations, slice }: Job,
  store: ts.CallExpression,
): void {
  const configured = registrations.find(
    ({ rootMap, metaReducers, hasInitialState }) =>
      !rootMap && (metaReducers.length || hasInitialState),
  );
  const host = index.evaluator
    .evaluateList(store.arguments)
    .find((feature) => calledApiOf(feature) === bridgeApi('withClassicReducer'));
  if (configured && host?.kind === 'call' && host.args.length < 2) {
    refuse({
      code: 'config-not-hosted',
      slice: slice.key,
      cause: configured.site.node,
      other: host.node,
    });
  }
}
