import ts from 'typescript';
import { callsNamed } from '../../../analysis/calls';
import { mentionsOf } from '../../../analysis/names';
import { contains, isNameOf, propertyOf } from '../../../analysis/syntax';
import { append, type Edit, insertAfter, replace } from '../../../edits';
import { holderOf } from '../../links/add-providers';

/** The function that a spec gets, to give a caller with no injector its stand-ins. */
export const HAND_OVER_HELPER = 'withStore';

/** The providers of one of a spec's set-ups. */
export interface ProviderList {
  /** It holds that set-up's Store. */
  readonly node: ts.Node;
  readonly isForHandOvers?: boolean;
  add(providers: readonly string[]): Edit | Edit[];
}

/**
 * The lists of the `TestBed`s, or else those that have a mock or fake Store. So it does not matter
 * what takes them: Testing Library's `render`, Spectator, or a helper of the app.
 */
export function findProviderLists(
  file: ts.SourceFile,
  testBeds: readonly ts.CallExpression[],
  isStoreOnlyInSpec: boolean,
): ProviderList[] {
  const stores = [
    ...callsNamed(file, 'provideMockStore'),
    ...mentionsOf(file, 'Store').flatMap(({ parent }) =>
      propertyOf(parent.parent, 'provide')?.getText() === 'Store' ? parent.parent : [],
    ),
  ].filter((store) => !isInHelper(store));
  const configs = testBeds.length
    ? testBeds.map(({ arguments: [config] }) => config)
    : findConfigsOfRealStores(file);
  const ofTestBeds = configs.map(listOfConfig);
  const canUseTestBeds = ofTestBeds.every((list) => !!list);
  const areInTestBeds = stores.every((store) => testBeds.some((one) => contains(one, store)));
  const areListed = stores.every(({ parent }) => ts.isArrayLiteralExpression(parent));

  if (isStoreOnlyInSpec && areListed && !(canUseTestBeds && areInTestBeds))
    return [...new Set(stores)].map((node) => ({
      node,
      add: (providers) => insertAfter(node, ...providers),
    }));
  return canUseTestBeds ? ofTestBeds : [];
}

/** The options of a function like `render`, which has the root Store among its imports or providers. */
function findConfigsOfRealStores(file: ts.SourceFile): ts.Expression[] {
  return callsNamed(file, 'forRoot', 'provideStore')
    .filter(({ expression }) => isNameOf(expression, 'StoreModule.forRoot', 'provideStore'))
    .map(holderOf)
    .flatMap((holder) => (ts.isPropertyAssignment(holder) ? holder.parent : []));
}

function listOfConfig(config: ts.Expression | undefined): ProviderList | undefined {
  if (!config || !ts.isObjectLiteralExpression(config)) return undefined;
  if (config.properties.some(ts.isSpreadAssignment)) return undefined;

  const list = propertyOf(config, 'providers');
  return {
    node: config,
    add(providers) {
      if (!list) return append(config, `providers: [${providers.join(', ')}]`);
      return ts.isArrayLiteralExpression(list)
        ? append(list, ...providers)
        : replace(list.parent, `providers: [${list.getText()}, ${providers.join(', ')}]`);
    },
  };
}

const isInHelper = (node: ts.Node): boolean =>
  ts.findAncestor(node, ts.isFunctionDeclaration)?.name?.text === HAND_OVER_HELPER;
