import ts from 'typescript';
import { propertyOf } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { optionsOf } from '../../analysis/values/values';
import { refuse } from '../../reason';
import type { Registration } from './slice-registrations';

/** The expressions of a registration that its store takes over. */
export interface WrittenParts {
  readonly key?: ts.Expression;
  readonly reducer: ts.Expression;
  /** `reducer` is a whole feature, such as the result of `createFeature`. */
  readonly isFeature?: boolean;
  readonly config?: ts.Expression;
}

export function findWrittenParts(evaluator: Evaluator, registration: Registration): WrittenParts {
  if (registration.rootMap) {
    const property = findRootProperty(evaluator, registration);
    const key = ts.isComputedPropertyName(property.name) ? property.name.expression : undefined;
    return {
      key,
      reducer: ts.isPropertyAssignment(property) ? property.initializer : property.name,
    };
  }

  const { node } = registration.site;
  const [first, second, config] = node.arguments;
  if (node.arguments.some(ts.isSpreadElement)) refuse({ code: 'arguments-spread', cause: node });
  if (second)
    return {
      key: first,
      reducer: second,
      config: config && mayMatter(evaluator, config) ? config : undefined,
    };

  const reducer = ts.isObjectLiteralExpression(first) ? propertyOf(first, 'reducer') : undefined;
  return reducer
    ? { key: propertyOf(first as ts.ObjectLiteralExpression, 'name'), reducer }
    : { reducer: first, isFeature: true };
}

/** The slice's entry in the root reducers, or in a map that they spread. */
export function findRootProperty(
  evaluator: Evaluator,
  { key, rootMap, site }: Registration,
): ts.PropertyAssignment | ts.ShorthandPropertyAssignment {
  const maps = new Set([rootMap?.node]);

  for (const map of maps) {
    for (const property of map && ts.isObjectLiteralExpression(map) ? map.properties : []) {
      if (ts.isSpreadAssignment(property)) {
        const spread = evaluator.evaluate(property.expression);
        // A slice that is there only under a condition cannot have a store that always is.
        if (spread.kind === 'object') maps.add(spread.node);
      } else if (evaluator.propertyName(property.name, evaluator.topScope) === key) {
        if (ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property))
          return property;
      }
    }
  }
  return refuse({ code: 'root-entry-hidden', slice: key, cause: site.node });
}

/** Some apps give features the root's config, of which a feature uses nothing. */
function mayMatter(evaluator: Evaluator, config: ts.Expression): boolean {
  return optionsOf(evaluator.evaluate(config)).some(
    (value) =>
      value.kind !== 'object' ||
      (value.node !== config && value.node.getSourceFile() === config.getSourceFile()) ||
      ['initialState', 'metaReducers', 'reducerFactory'].some(
        (name) => evaluator.member(value, name).kind !== 'absent',
      ),
  );
}
