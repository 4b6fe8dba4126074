import ts from 'typescript';
import { decoratorOf, providedInOf } from '../../analysis/angular-class';
import { hasNameLike, mentionsOf } from '../../analysis/names';
import { findAll, propertyOf } from '../../analysis/syntax';
import { namesInTemplates, wordsOf } from '../../analysis/templates';
import { regionOf } from '../../analysis/usage-graph';
import { apiOf } from '../../analysis/values/values';
import type { Context } from './change';

const DISPATCHER = '@ngrx/signals/events:Dispatcher';
/** Through these, any component can end up inside another. */
const OUTLET = /router-outlet|Outlet|createComponent|createEmbeddedView/;

/** Tells whether code may get a Dispatcher other than the global one, which alone is bridged. */
export function findDispatcherScopes(context: Context): (code: ts.Node) => boolean {
  const { index, graph, templates } = context;
  const providers = findScopeProviders(context).map(regionOf);
  if (!providers.length) return () => false;

  const isInjector = (region: ts.Node): boolean =>
    ts.isClassDeclaration(region) || ts.isObjectLiteralExpression(region);
  const scoped = graph.leadingTo(providers, isInjector);

  // A component's scope also covers the content that its users put between its tags.
  const projected = [...scoped].filter(ts.isClassDeclaration).flatMap((owner) => {
    const tags = decoratorOf(owner, 'Component') ? namesInTemplates(owner) : [];
    return templates.using(owner).map(({ text }) => contentOf(tags, text));
  });
  const markup = new Set(projected);

  for (let size = 0; size < scoped.size;) {
    size = scoped.size;
    const provided = new Set([...scoped].flatMap((region) => listedProviders(context, region)));
    graph
      .reachedFrom(scoped, (region) => isRootService(region) && !provided.has(region))
      .forEach((region) => scoped.add(region));
    for (const owner of [...scoped].filter(ts.isClassDeclaration))
      markup.add(templates.of(owner)?.text ?? '');

    const text = [...markup].join(' ');
    const words = new Set(wordsOf(text));
    const hasOutlet =
      OUTLET.test(text) ||
      [...scoped].some((one) => ts.isClassDeclaration(one) && hasNameLike(one, OUTLET));
    for (const owner of index.classes) {
      const isAnyComponent = hasOutlet && decoratorOf(owner, 'Component');
      if (isAnyComponent || namesInTemplates(owner).some((name) => words.has(name)))
        scoped.add(owner);
    }
  }
  return (code) => scoped.has(regionOf(code));
}

/** `provideDispatcher()`, and `Dispatcher` among providers, which is how NgRx 20 does it. */
function findScopeProviders({ index }: Context): ts.Node[] {
  const { evaluator, project } = index;
  const byHand = project.files
    .flatMap((file) => mentionsOf(file, 'Dispatcher'))
    .filter(
      (name) =>
        ((ts.isArrayLiteralExpression(name.parent) &&
          propertyOf(name.parent.parent.parent, 'deps') !== name.parent) ||
          propertyOf(name.parent.parent, 'provide') === name) &&
        apiOf(evaluator.evaluate(name)) === DISPATCHER,
    );
  return [...index.calls('@ngrx/signals/events:provideDispatcher'), ...byHand];
}

/** All of the template, if the scope is not an element with a tag of its own. */
function contentOf(tags: readonly string[], template: string): string {
  const [tag] = tags;
  if (tags.length !== 1 || !template.includes(`<${tag}`)) return template;
  const start = template.indexOf(`<${tag}`);
  const closing = template.lastIndexOf(`</${tag}`);
  return template.slice(
    start,
    Math.max(closing, template.indexOf('/>', template.lastIndexOf(`<${tag}`))),
  );
}

/** A root service that is listed again gets a second instance, inside the scope. */
function listedProviders({ graph }: Context, region: ts.Node): ts.Node[] {
  return findAll(region, ts.isIdentifier)
    .filter(({ parent }) => ts.isArrayLiteralExpression(parent) || ts.isPropertyAssignment(parent))
    .flatMap((name) => graph.declarationOf(name) ?? []);
}

function isRootService(region: ts.Node): boolean {
  return ['root', 'platform'].includes(
    providedInOf(decoratorOf(region, 'Injectable')?.arguments[0]) ?? '',
  );
}
