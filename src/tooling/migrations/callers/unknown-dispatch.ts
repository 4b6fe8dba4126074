import ts from 'typescript';
import type { MethodCall } from '../../analysis/calls';
import { identifiersIn, unusedName } from '../../analysis/names';
import { contains, isInlineFunction, propertyOf } from '../../analysis/syntax';
import { type Edit, imported, replaceRange } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { isClassic } from '../../ngrx/effects/handlers';
import { findPackagesNeeding } from '../../program/package-needs';
import { findLoadedFiles } from '../leave/store-needs';
import type { Job } from '../part';

/** What still hears the Store, and would miss an action that is not linked. */
export function findStoreHearer(job: Job): ts.Node | undefined {
  return job.apps.flatMap((app): ts.Node[] => {
    const { facts, slices } = app;
    return [
      ...findPackagesNeeding(job.project, findLoadedFiles(job, app), '@ngrx/store').map(
        ({ node }) => node,
      ),
      // A logger becomes a handler once nothing dispatches actions.
      ...facts.rootMetaReducers
        .filter(({ kind }) => kind.kind !== 'logger')
        .map(({ value }) => value.node),
      ...slices.filter(({ stage }) => stage !== 'native').map(({ origin }) => origin),
      ...[...facts.handlers.filter(isClassic), ...facts.unlistedSlices, ...facts.unreadFiles].map(
        ({ node }) => node,
      ),
      ...facts.links.filter(({ results }) => results).map(({ node }) => node),
      ...facts.devtools,
    ];
  })[0];
}

/** The shape that the event of any action has. Undefined if that depends on the action. */
export function findShapeOfAnyAction(
  { apps, evaluator }: Job,
  dispatch: ts.Node,
): 'props' | 'same' | undefined {
  const shapes = apps.flatMap(({ facts }) => {
    const known = facts.storeDispatches.filter(
      ({ node }) => contains(node, dispatch) || contains(dispatch, node),
    );
    const isOpen = facts.unresolvedDispatches.length > 0;
    const creators = new Map(facts.actions.map(({ type, creator }) => [type, creator]));
    const mayBeGiven = (type: string): boolean => {
      const creator = creators.get(type);
      if (creator?.side === 'action') return readCreator(evaluator, creator).form !== 'no props';
      return !type.startsWith('@ngrx/') && (isOpen || known.some((one) => one.type === type));
    };
    return facts.links.filter(({ types }) => types.some(mayBeGiven)).map(({ kind }) => kind);
  });
  const [marker, other] = new Set(shapes);
  return other ? undefined : marker === 'bridgeEvents' ? 'same' : 'props';
}

/** `dispatch(() => action)` is an `effect`. Undefined where it would take the Store's own injector. */
export function writeDispatchEffect(
  node: MethodCall,
  dispatcher: string,
  convert: (action: string) => string,
): Edit[] | undefined {
  const [make, config] = node.arguments;
  const holder = ts.findAncestor(
    node,
    (one) => ts.isFunctionLike(one) || ts.isPropertyDeclaration(one),
  );
  const hasContext =
    !!holder && (ts.isConstructorDeclaration(holder) || ts.isPropertyDeclaration(holder));
  if (!(config ? propertyOf(config, 'injector') : hasContext)) return undefined;

  const [effect, untracked] = ['effect', 'untracked'].map((name) =>
    imported(name, '@angular/core'),
  );
  const action = unusedName('action', new Set(identifiersIn(node).map(({ text }) => text)));
  const result = isInlineFunction(make) && !ts.isBlock(make.body) ? make.body : undefined;
  const file = node.getSourceFile();
  const [open, close] = result ? ['', ''] : ['(', ')()'];
  return [
    replaceRange(
      file,
      node.getStart(),
      (result ?? make).getStart(),
      `${effect}(() => {\nconst ${action} = ${open}`,
    ),
    replaceRange(
      file,
      (result ?? make).end,
      make.end,
      `${close};\n${untracked}(() => ${dispatcher}.dispatch(${convert(action)}));\n}`,
    ),
  ];
}
