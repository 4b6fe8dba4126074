import ts from 'typescript';
import { callsNamed } from '../../../analysis/calls';
import { identifiersIn, mentions } from '../../../analysis/names';
import { usesOf } from '../../../analysis/references';
import { contains, findAll, propertyOf } from '../../../analysis/syntax';
import { type Edit, remove, replaceRange } from '../../../edits';
import type { Context } from '../change';
import { variableHolding } from './port';
import type { SpecSetUp } from './spec-set-up';

/**
 * Removes the `dropped` overrides, and then what they leave unused: the variable of the MockStore,
 * and `provideMockStore` itself unless `isNeeded` by the code under test.
 */
export function removeMockStore(
  context: Context,
  { file }: SpecSetUp,
  dropped: readonly ts.Node[],
  isNeeded: boolean,
): Edit[] {
  if (!dropped.length) return [];
  const isDropped = (node: ts.Node): boolean => dropped.some((one) => contains(one, node));

  const injections = callsNamed(file, 'inject').filter(({ arguments: [token] }) =>
    /^(Mock)?Store$/.test(token?.getText() ?? ''),
  );
  // The first `inject()` of a test is what starts its effects.
  const unused = (startsEffects(file) ? [] : injections)
    .flatMap((call) => variableHolding(context, call) ?? [])
    .filter(({ reads }) => reads.length && reads.every(isDropped));
  const edits = unused.flatMap(({ declaration, setter }) =>
    declaration.initializer ? [remove(declaration)] : [remove(declaration), remove(setter)],
  );
  // The value of an entry of `selectors` only moves.
  const isGone = (node: ts.Node): boolean =>
    dropped.some((one) => !ts.isObjectLiteralExpression(one) && contains(one, node));
  edits.push(...removeUnusedElements(context, file, isGone));
  const isInjected = injections.some(
    (call) => !isDropped(call) && !unused.some(({ value }) => value === call),
  );

  for (const call of callsNamed(file, 'provideMockStore')) {
    const [config] = call.arguments as readonly ts.Expression[] as [ts.ObjectLiteralExpression?];
    const list = propertyOf(config, 'selectors');
    const entries = list && ts.isArrayLiteralExpression(list) ? [...list.elements] : [];
    const isEmptied = entries.length > 0 && entries.every(isDropped);
    const isBare = !config || (isEmptied && config.properties.length === 1);

    if (isBare && !isNeeded && !isInjected && ts.isArrayLiteralExpression(call.parent))
      edits.push(remove(call));
    else if (config && isBare) edits.push(remove(config));
    else if (list && isEmptied) edits.push(remove(list.parent));
    else edits.push(...entries.filter(isDropped).map(remove));
  }
  return edits;
}

/** NgRx's runner of effects injects the Store. */
const startsEffects = (spec: ts.SourceFile): boolean =>
  mentions(spec, 'EffectsModule', 'provideEffects');

/** As `store` in `const { fixture, store } = setUp()`. */
function removeUnusedElements(
  { checker }: Context,
  file: ts.SourceFile,
  isDropped: (node: ts.Node) => boolean,
): Edit[] {
  return findAll(file, ts.isBindingElement).flatMap((element) => {
    const pattern = element.parent;
    const uses = usesOf(checker, element);
    if (!ts.isObjectBindingPattern(pattern) || !uses.length || !uses.every(isDropped)) return [];
    if (pattern.elements.length > 1) return remove(element);

    const { initializer, parent: list } = pattern.parent;
    const isAlone = ts.isVariableDeclarationList(list) && list.declarations.length === 1;
    return initializer && isAlone
      ? replaceRange(file, list.getStart(), initializer.getStart(), '')
      : [];
  });
}

/** Whether code that the spec runs still names the Store, apart from the `removed` declarations. */
export function needsStore({ file, reached }: SpecSetUp, removed: ReadonlySet<ts.Node>): boolean {
  if (startsEffects(file)) return true;
  return [...reached]
    .filter((region) => region.getSourceFile() !== file)
    .flatMap(identifiersIn)
    .filter(({ text }) =>
      /^(Store|ActionsSubject|ScannedActionsSubject|ReducerManager|withStore(Mirror|Selectors))$/.test(
        text,
      ),
    )
    .some((name) => !ts.findAncestor(name, (node) => removed.has(node)));
}
