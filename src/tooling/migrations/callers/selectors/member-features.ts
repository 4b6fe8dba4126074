import ts from 'typescript';
import { calledNameOf, libraryCall } from '../../../analysis/calls';
import { mentions } from '../../../analysis/names';
import { onlyResultOf, withoutParentheses } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { append, type Edit, imported, insertBefore, replace, replaceRange } from '../../../edits';
import { type FeatureKind, FEATURES, type Member } from './member';

/** `marker` tells two features of one API apart. Those with one are a plain object of members. */
const FORMS: Record<FeatureKind, { api: string; marker?: string }> = {
  state: { api: 'withProps', marker: 'getState' },
  computed: { api: 'withComputed' },
  methods: { api: 'withMethods' },
  observables: { api: 'withProps', marker: 'toSyncObservable' },
};

/** A feature in the form that `writeFeature` gives it. */
export interface Feature {
  readonly call: ts.CallExpression;
  readonly factory: ts.ArrowFunction;
  /** The code of each name. */
  readonly declared: ReadonlyMap<string, string>;
  readonly returned: ts.ObjectLiteralExpression;
}

/** What a feature gains. */
export interface Additions {
  readonly members: readonly Member[];
  /** The constants that become members of the store. */
  readonly returned: readonly Member[];
}

/** Each has to follow those that it may use. */
export function readFeatures(
  evaluator: Evaluator,
  store: ts.CallExpression,
): Map<FeatureKind, Feature> {
  const features = new Map<FeatureKind, Feature>();
  let rest = [...store.arguments];
  for (const kind of FEATURES) {
    const feature = rest.map((node) => readFeature(evaluator, kind, node)).find(Boolean);
    if (!feature) continue;
    features.set(kind, feature);
    rest = rest.slice(rest.indexOf(feature.call) + 1);
  }
  return features;
}

function readFeature(evaluator: Evaluator, kind: FeatureKind, call: ts.Node): Feature | undefined {
  const { api, marker } = FORMS[kind];
  const apis = kind === 'methods' ? [api, 'withProps'] : [api];
  if (!ts.isCallExpression(call) || !apis.includes(libraryCall(evaluator, call) ?? ''))
    return undefined;
  const [factory] = call.arguments;
  if (!factory || !ts.isArrowFunction(factory)) return undefined;
  const parameters = factory.parameters.map(({ name }) => name.getText()).join();
  if (!['', 'store', 'store,injector'].includes(parameters)) return undefined;

  const statements = ts.isBlock(factory.body) ? [...factory.body.statements] : [];
  const last = statements.at(-1);
  const result = last && ts.isReturnStatement(last) ? last.expression : onlyResultOf(factory);
  const returned = result && withoutParentheses(result);
  if (!returned || !ts.isObjectLiteralExpression(returned)) return undefined;

  const isInForm = marker
    ? !last && mentions(returned, marker) && returned.properties.every(ts.isPropertyAssignment)
    : !!last && returned.properties.every(ts.isShorthandPropertyAssignment);
  const declarations = [
    ...statements.filter(ts.isVariableStatement).flatMap((one) => one.declarationList.declarations),
    ...returned.properties.filter(ts.isPropertyAssignment),
  ];
  const declared = new Map(
    declarations.map(({ name, initializer }) => [name.getText(), initializer?.getText() ?? '']),
  );
  return isInForm ? { call, factory, declared, returned } : undefined;
}

export function writeFeature(kind: FeatureKind, additions: Additions): string {
  const { members, returned } = additions;
  const { marker } = FORMS[kind];
  const api = addsSignalToMethods(kind, additions) ? 'withProps' : FORMS[kind].api;
  const body = marker
    ? `({\n${members.map(asProperty).join(',\n')},\n})`
    : `{\n${members.map(asConstant).join('\n')}\n\nreturn { ${returned.map(({ name }) => name).join(', ')} };\n}`;
  return `${imported(api, '@ngrx/signals')}((${parametersFor(members).join(', ')}) => ${body})`;
}

export function extendFeature(
  kind: FeatureKind,
  { call, factory, returned: object }: Feature,
  additions: Additions,
): Edit[] {
  const { members, returned } = additions;
  const parameters = parametersFor(members);
  const edits =
    parameters.length > factory.parameters.length
      ? [
          replaceRange(
            factory.getSourceFile(),
            factory.getStart(),
            factory.equalsGreaterThanToken.pos,
            `(${parameters.join(', ')})`,
          ),
        ]
      : [];
  if (FORMS[kind].marker)
    return members.length ? [...edits, append(object, ...members.map(asProperty))] : [];

  const names = object.properties.map(({ name }) => name?.getText());
  const added = returned.map(({ name }) => name).filter((name) => !names.includes(name));
  if (addsSignalToMethods(kind, additions) && calledNameOf(call) === 'withMethods')
    edits.push(replace(call.expression, imported('withProps', '@ngrx/signals')));
  const result = ts.findAncestor(object, ts.isReturnStatement) as ts.Node;
  return [
    ...edits,
    ...(members.length ? [insertBefore(result, ...members.map(asConstant))] : []),
    ...(added.length ? [append(object, ...added)] : []),
  ];
}

/** A signal that is built on a method has to stand beside it. */
const addsSignalToMethods = (kind: FeatureKind, { returned }: Additions): boolean =>
  kind === 'methods' && returned.some(({ signature }) => !signature);

const asProperty = ({ name, code }: Member): string => `${name}: ${code}`;

const asConstant = ({ name, code, comments = '' }: Member): string =>
  `${comments}const ${name} = ${code};`;

function parametersFor(members: readonly Member[]): string[] {
  // A method makes its Observables outside the injection context.
  if (members.some(({ feature, signature }) => feature === 'observables' && signature)) {
    const [inject, injector] = ['inject', 'Injector'].map((one) => imported(one, '@angular/core'));
    return ['store', `injector = ${inject}(${injector})`];
  }
  const usesStore = ({ store, feature, needs }: Member): boolean =>
    feature === 'state' ||
    needs.some((need) => need.store.token === store.token && need.feature !== feature);
  return members.some(usesStore) ? ['store'] : [];
}
