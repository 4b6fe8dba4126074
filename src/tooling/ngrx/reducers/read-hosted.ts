import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { declarationOf, needsSurroundings } from '../../analysis/declarations';
import { throughToken } from '../../analysis/providers';
import {
  isFunctionNode,
  isNameChain,
  onlyResultOf,
  unwrap,
  valueOfProperty,
} from '../../analysis/syntax';
import { apiOf, calledApiOf } from '../../analysis/values/values';
import { readReducerForm } from './reducer-form';

/** A declaration on the way from `withClassicReducer()` to a reducer's code. */
export interface Link {
  readonly declaration: ts.NamedDeclaration;
  /** The name by which the way reaches it. */
  readonly reference: ts.Node;
  /** It is a `createFeature()`, whose selectors outlive its reducer. */
  readonly isFeature?: boolean;
}

interface Route {
  /** The keys that lead to its state in the store. Empty if that is the whole state. */
  readonly path: readonly string[];
  /** The expression in `withClassicReducer()`, or in the map that holds it. */
  readonly written: ts.Expression;
  readonly links: readonly Link[];
  /** The way leads through a token or a factory, whose other users cannot be told. */
  readonly isIndirect?: boolean;
  /** The default state of a function on the way. */
  readonly defaults: readonly ts.Expression[];
  /** The type that the closest declaration on the way gives to the state. */
  readonly stateType?: ts.TypeNode;
}

export interface CaseList extends Route {
  readonly kind: 'cases';
  /** The call of `createReducer()`. */
  readonly call: ts.CallExpression;
  readonly isImmer: boolean;
}

export interface ReducerMap extends Route {
  readonly kind: 'map';
  readonly members: readonly Hosted[];
}

export interface OtherReducer extends Route {
  readonly kind: 'other';
  readonly node: ts.Node;
}

/** What `withClassicReducer()` hosts. */
export type Hosted = CaseList | ReducerMap | OtherReducer;

export function leavesOf(hosted: Hosted): (CaseList | OtherReducer)[] {
  return hosted.kind === 'map' ? hosted.members.flatMap(leavesOf) : [hosted];
}

/** Follows names, and functions that only hand on their arguments. */
export function readHosted(index: CodeIndex, argument: ts.Expression): Hosted {
  const { evaluator } = index;
  const { checker } = evaluator;
  const start = (written: ts.Expression, path: readonly string[]): Hosted =>
    follow(written, { path, written, links: [], defaults: [] });

  function follow(code: ts.Expression | ts.FunctionDeclaration, route: Route): Hosted {
    const node = ts.isFunctionDeclaration(code) ? code : unwrap(code);
    const isCircle = route.links.length + route.defaults.length + route.path.length > 30;
    const found = isCircle
      ? undefined
      : isFunctionNode(node)
        ? followFunction(node, route)
        : ts.isObjectLiteralExpression(node)
          ? readMap(node, route)
          : ((ts.isCallExpression(node) ? followCall(node, route) : followName(node, route)) ??
            followValue(node, route));
    return found ?? { ...route, kind: 'other', node };
  }

  function followCall(call: ts.CallExpression, route: Route): Hosted | undefined {
    const form = readReducerForm(evaluator, evaluator.evaluate(call));
    const [first, second] = call.arguments;

    if (!calleeOf(evaluator, call) || !first || ts.isSpreadElement(first)) return undefined;
    if (form?.kind === 'combined' && !second) return follow(first, route);
    if (form?.kind !== 'cases') return undefined;

    const { initial, isImmer } = form;
    const hasOtherDefault = route.defaults.some(
      (other) => evaluator.evaluate(other) !== initial && other.getText() !== first.getText(),
    );
    return hasOtherDefault || needsSurroundings(checker, call)
      ? undefined
      : { ...route, kind: 'cases', call, isImmer };
  }

  function followName(reference: ts.Expression, route: Route): Hosted | undefined {
    const through = (declaration: ts.NamedDeclaration, isFeature?: boolean): Route => ({
      ...route,
      links: [...route.links, { declaration, reference, isFeature }],
    });
    // Another build may take it from another file.
    if (evaluator.evaluate(reference).kind === 'either') return undefined;
    const declaration = declarationOf(checker, reference);

    if (declaration && ts.isFunctionDeclaration(declaration) && isTopLevel(declaration))
      return follow(declaration, through(declaration));
    if (isConstant(declaration)) {
      const stateType = stateTypeIn(declaration.type) ?? route.stateType;
      return follow(declaration.initializer, { ...through(declaration), stateType });
    }
    if (declaration && ts.isBindingElement(declaration)) {
      const holder = declaration.parent.parent;
      const isReducer = (declaration.propertyName ?? declaration.name).getText() === 'reducer';
      return isReducer && isConstant(holder)
        ? followFeature(holder.initializer, declaration, through(declaration))
        : undefined;
    }
    return ts.isPropertyAccessExpression(reference) && reference.name.text === 'reducer'
      ? followFeature(reference.expression, reference, route)
      : undefined;
  }

  function followFeature(
    node: ts.Expression,
    reference: ts.Node,
    route: Route,
  ): Hosted | undefined {
    const declaration = declarationOf(checker, node);
    const call = unwrap(isConstant(declaration) ? declaration.initializer : node);
    const config = ts.isCallExpression(call) ? call.arguments[0] : undefined;
    const isFeature = calledApiOf(evaluator.evaluate(call)) === '@ngrx/store:createFeature';
    if (!isFeature || !config || !ts.isObjectLiteralExpression(config)) return undefined;

    const property = config.properties.find(({ name }) => name?.getText() === 'reducer');
    const reducer = property && valueOfProperty(property);
    const links = isConstant(declaration) ? [{ declaration, reference, isFeature }] : [];
    return reducer && follow(reducer, { ...route, links: [...route.links, ...links] });
  }

  function followFunction(fn: ts.FunctionLikeDeclaration, route: Route): Hosted | undefined {
    const result = onlyResultOf(fn);
    const call = result && unwrap(result);
    const handsOn =
      call &&
      ts.isCallExpression(call) &&
      call.arguments.length === 2 &&
      call.arguments.every((arg, i) => declarationOf(checker, unwrap(arg)) === fn.parameters[i]) &&
      !needsSurroundings(checker, call.expression);
    if (!handsOn) return undefined;

    const [{ initializer, type }] = fn.parameters;
    return follow(call.expression, {
      ...route,
      defaults: initializer ? [...route.defaults, initializer] : route.defaults,
      stateType: fn.type ?? (initializer && type) ?? route.stateType,
    });
  }

  function followValue(node: ts.Expression, route: Route): Hosted | undefined {
    const value = throughToken(index, evaluator.evaluate(node));
    const found = value.node;
    const isReadable =
      found !== node &&
      (value.kind === 'object' || value.kind === 'call') &&
      (ts.isObjectLiteralExpression(found) || ts.isCallExpression(found)) &&
      // A factory that takes arguments may choose by them.
      (isNameChain(node) ||
        !(node as ts.CallExpression | ts.NewExpression).arguments?.length ||
        ts.isNewExpression(node)) &&
      !needsSurroundings(checker, found);
    return isReadable ? follow(found, { ...route, isIndirect: true }) : undefined;
  }

  function readMap(map: ts.ObjectLiteralExpression, route: Route): Hosted | undefined {
    const members = new Map<string, Hosted>();
    let { isIndirect } = route;
    if (route.defaults.length) return undefined;

    for (const property of map.properties) {
      if (ts.isSpreadAssignment(property)) {
        const spread = start(property.expression, route.path);
        if (spread.kind !== 'map') return undefined;
        spread.members.forEach((member) => members.set(member.path.join(), member));
        isIndirect = true;
        continue;
      }
      const key = evaluator.propertyName(property.name, evaluator.topScope);
      const reducer = valueOfProperty(property);
      if (key === undefined || !reducer) return undefined;
      const path = [...route.path, key];
      members.set(path.join(), start(reducer, path));
    }
    return { ...route, kind: 'map', members: [...members.values()], isIndirect };
  }

  function stateTypeIn(type: ts.TypeNode | undefined): ts.TypeNode | undefined {
    const isReducerType =
      type &&
      ts.isTypeReferenceNode(type) &&
      apiOf(evaluator.evaluate(type.typeName)) === '@ngrx/store:ActionReducer';
    return isReducerType ? type.typeArguments?.[0] : undefined;
  }

  return start(argument, []);
}

const isTopLevel = (statement: ts.Node): boolean => ts.isSourceFile(statement.parent);

function isConstant(
  node: ts.Node | undefined,
): node is ts.VariableDeclaration & { initializer: ts.Expression } {
  return (
    !!node &&
    ts.isVariableDeclaration(node) &&
    !!node.initializer &&
    !!(node.parent.flags & ts.NodeFlags.Const) &&
    isTopLevel(node.parent.parent)
  );
}
