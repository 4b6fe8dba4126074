import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { usesOf } from '../../analysis/references';
import {
  findAll,
  isFunctionNode,
  isNameOf,
  isUndefined,
  isWrite,
  pickedKeyOf,
  returnedExpressions,
  scopeOf,
  unwrap,
  writeTo,
} from '../../analysis/syntax';
import { literalsOf, membersOfType, partsOf } from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import { apiOf, calledApiOf } from '../../analysis/values/values';

/** What can be told about the keys of an object that a case returns. */
export interface ResultKeys {
  /** It has every key of the state that the case was given. */
  readonly keepsState?: boolean;
  /** The keys that it may have removed, whatever else is said here. */
  readonly dropped?: readonly string[];
  /** The keys that it always sets. */
  readonly sure: readonly string[];
  /** The keys that it may set, these included. */
  readonly possible: readonly string[];
  /** A draft of immer, to which the compiler lets a case add any key that the type has. */
  readonly isDraft?: boolean;
  /** A value whose keys were read from its type, which an object may exceed. */
  readonly typed?: ts.Node;
  /** A value that stands for a whole state, but whose keys cannot be read. */
  readonly opaque?: ts.Node;
  /** A spread or a computed key that may add any key at all. */
  readonly unbounded?: ts.Node;
}

/** What the parameters of the functions around an expression were given. */
export type Given = ReadonlyMap<ts.Node, () => ResultKeys>;

export const STATE: ResultKeys = { keepsState: true, sure: [], possible: [] };

const MAX_DEPTH = 8;
const setting = (...keys: string[]): ResultKeys => ({ sure: keys, possible: keys });
const opaque = (node: ts.Node): ResultKeys => ({ ...setting(), opaque: node });

export class ResultReader {
  private readonly assigning = new Set<ts.Node>();
  private depth = 0;

  constructor(private readonly evaluator: Evaluator) {}

  read(expression: ts.Expression, given: Given = new Map()): ResultKeys {
    const node = unwrap(expression);
    const read = (inner: ts.Expression): ResultKeys => this.read(inner, given);

    if (ts.isConditionalExpression(node)) return oneOf([node.whenTrue, node.whenFalse].map(read));
    if (ts.isObjectLiteralExpression(node))
      return layered(node.properties.map((property) => this.readProperty(property, given)));
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText();
      if (operator === '&&') return oneOf([setting(), read(node.right)]);
      if (operator === '||' || operator === '??') return oneOf([node.left, node.right].map(read));
    }
    if (isUndefined(node) || node.kind === ts.SyntaxKind.NullKeyword) return setting();
    return (
      (ts.isCallExpression(node) ? this.readCall(node, given) : this.readVariable(node, given)) ??
      this.readType(node) ??
      opaque(node)
    );
  }

  /** What a function returns for these arguments. */
  readFunction(
    fn: ts.FunctionLikeDeclaration,
    args: readonly (() => ResultKeys)[],
    given: Given = new Map(),
  ): ResultKeys | undefined {
    const bound = fn.parameters.slice(0, args.length).map((one, i) => [one, args[i]] as const);
    const inner = new Map([...given, ...bound]);
    const results = returnedExpressions(fn);
    return results.length
      ? this.descend(fn, () => oneOf(results.map((result) => this.read(result, inner))))
      : undefined;
  }

  /** What immer makes of `base` with a function that mutates it. */
  readRecipe(base: ResultKeys, recipe: ts.Node): ResultKeys {
    const draft = isFunctionNode(recipe) ? recipe.parameters[0] : undefined;
    const uses = draft ? usesOf(this.evaluator.checker, draft, recipe) : [];
    const isOutOfSight =
      !isFunctionNode(recipe) ||
      !draft ||
      returnedExpressions(recipe).some((result) => result.getText() !== draft.name.getText()) ||
      uses.some((use) => ts.isCallExpression(use.parent) && !mutationAt(use));
    const start = isOutOfSight ? { ...base, keepsState: false, sure: [] } : base;
    return {
      ...uses.reduce((keys, use) => this.afterMutation(keys, use, new Map()), start),
      isDraft: true,
    };
  }

  private readProperty(property: ts.ObjectLiteralElementLike, given: Given): ResultKeys {
    if (ts.isSpreadAssignment(property)) return this.read(property.expression, given);
    const key = this.evaluator.propertyName(property.name, this.evaluator.topScope);
    if (key !== undefined) return setting(key);

    const computed = ts.isComputedPropertyName(property.name)
      ? unwrap(property.name.expression)
      : property;
    const possible = literalsOf(this.evaluator.checker.getTypeAtLocation(computed));
    return possible
      ? { sure: [], possible, typed: computed }
      : { ...setting(), unbounded: property };
  }

  private readCall(call: ts.CallExpression, given: Given): ResultKeys | undefined {
    const callee = this.evaluator.evaluate(call.expression);
    const args = call.arguments.map((arg) => () => this.read(arg, given));
    const [first, second] = call.arguments;

    if (callee.kind === 'function') return this.readFunction(callee.node, args, given);
    if (callee.kind === 'member' && calledApiOf(callee.of) === '@ngrx/entity:createEntityAdapter') {
      const state = args.at(-1)?.() ?? setting();
      return layered([state, setting('ids', 'entities')]);
    }
    if (apiOf(callee) === 'global:Object.assign') return layered(args.map((read) => read()));
    if (apiOf(callee) === 'global:Object.freeze') return args[0]?.();
    if (/^immer:(produce|default)$/.test(apiOf(callee) ?? '') && second)
      return this.readRecipe(args[0](), second);

    const isFold =
      ts.isPropertyAccessExpression(call.expression) && call.expression.name.text === 'reduce';
    const step =
      isFold && second && isFunctionNode(first) && this.readFunction(first, [args[1]], given);
    return step ? oneOf([args[1](), step]) : undefined;
  }

  private readVariable(name: ts.Expression, given: Given): ResultKeys | undefined {
    const declaration = declarationOf(this.evaluator.checker, name);
    if (declaration && ts.isBindingElement(declaration)) return this.readRest(declaration, given);
    if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
      return undefined;
    // In `next = { ...next }`, the inner name adds nothing to the variable's other values.
    if (this.assigning.has(declaration)) return STATE;

    const argument = given.get(declaration);
    const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    const first =
      argument?.() ??
      (initializer && this.descend(declaration, () => this.read(initializer, given)));
    const scope = scopeOf(declaration);
    const uses = usesOf(this.evaluator.checker, declaration, scope);
    if (!first && ts.isParameter(declaration)) return undefined;

    this.assigning.add(declaration);
    const assigned = findAll(scope, isWrite)
      .filter(({ left }) => uses.some((use) => use === left))
      .map(({ right }) => this.read(right, given));
    const values = first ? [first, ...assigned] : assigned;
    const keys = values.length
      ? uses.reduce((before, use) => this.afterMutation(before, use, given), oneOf(values))
      : undefined;
    this.assigning.delete(declaration);
    return keys;
  }

  /** `rest` in `{ error, ...rest }`. */
  private readRest(rest: ts.BindingElement, given: Given): ResultKeys | undefined {
    const { parent: pattern, dotDotDotToken } = rest;
    const holder = pattern.parent;
    if (!dotDotDotToken || !ts.isObjectBindingPattern(pattern)) return undefined;

    const source =
      ts.isVariableDeclaration(holder) && holder.initializer
        ? this.read(holder.initializer, given)
        : (given.get(holder)?.() ?? this.readType(holder, rest));
    const taken = pattern.elements.filter((one) => one !== rest).map(pickedKeyOf);
    const uses = usesOf(this.evaluator.checker, rest, scopeOf(rest));
    if (!source) return undefined;

    const possible = source.possible.filter((key) => !taken.includes(key));
    const left = taken.reduce<ResultKeys>(without, { ...source, possible });
    return uses.reduce((keys, use) => this.afterMutation(keys, use, given), left);
  }

  private afterMutation(keys: ResultKeys, use: ts.Identifier, given: Given): ResultKeys {
    const mutation = mutationAt(use);
    if (!mutation) return keys;
    const member = ts.findAncestor(use, ts.isPropertyAccessExpression);
    const key = member && unwrap(member.expression) === use ? member.name.text : undefined;
    if (ts.isDeleteExpression(mutation)) return without(keys, key);

    const added = ts.isCallExpression(mutation)
      ? layered([keys, ...mutation.arguments.slice(1).map((arg) => this.read(arg, given))])
      : key !== undefined
        ? layered([keys, setting(key)])
        : { ...keys, unbounded: mutation };
    return oneOf([keys, added]);
  }

  private readType(node: ts.Node, place = node): ResultKeys | undefined {
    const { checker } = this.evaluator;
    const members = membersOfType(
      checker,
      checker.getNonNullableType(checker.getTypeAtLocation(node)),
    );
    if (!members) return undefined;

    const possible = [...members.keys()];
    const mayBeAbsent = partsOf(checker.getTypeAtLocation(node)).length > 1;
    return {
      possible,
      sure: possible.filter((key) => !mayBeAbsent && !members.get(key)),
      typed: place,
    };
  }

  /** Ends recursion. */
  private descend(node: ts.Node, read: () => ResultKeys): ResultKeys {
    if (this.depth > MAX_DEPTH) return opaque(node);
    this.depth++;
    const keys = read();
    this.depth--;
    return keys;
  }
}

/** `name.key = …`, `name.key++`, `delete name.key` or `Object.assign(name, …)`. */
export function mutationAt(use: ts.Identifier): ts.Node | undefined {
  let target: ts.Node = use;
  while (ts.isExpression(target.parent) && unwrap(target.parent) === use) target = target.parent;
  const { parent } = target;
  if (ts.isCallExpression(parent))
    return isNameOf(parent.expression, 'Object.assign') && parent.arguments[0] === target
      ? parent
      : undefined;

  const isMember =
    (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
    parent.expression === target;
  return isMember ? writeTo(parent) : undefined;
}

/** A key that cannot be told may be any. */
function without(keys: ResultKeys, key: string | undefined): ResultKeys {
  return key === undefined
    ? {
        ...keys,
        keepsState: false,
        sure: [],
        opaque: undefined,
        unbounded: keys.unbounded ?? keys.opaque,
      }
    : {
        ...keys,
        dropped: [...(keys.dropped ?? []), key],
        sure: keys.sure.filter((one) => one !== key),
      };
}

/** Whether the result is sure to have a key that the state has. */
export function hasKey({ keepsState, dropped, sure }: ResultKeys, key: string): boolean {
  return sure.includes(key) || (!!keepsState && !dropped?.includes(key));
}

function joined(parts: readonly ResultKeys[]): Omit<ResultKeys, 'sure'> {
  return {
    possible: [...new Set(parts.flatMap(({ possible }) => possible))],
    dropped: parts.flatMap(({ dropped }) => dropped ?? []),
    isDraft: parts.some(({ isDraft }) => isDraft),
    typed: parts.find((part) => part.typed)?.typed,
    opaque: parts.find((part) => part.opaque)?.opaque,
    unbounded: parts.find((part) => part.unbounded)?.unbounded,
  };
}

export function oneOf(options: readonly ResultKeys[]): ResultKeys {
  const all = joined(options);
  return {
    ...all,
    keepsState: options.every(({ keepsState }) => keepsState),
    sure: all.possible.filter((key) => options.every((option) => hasKey(option, key))),
  };
}

/** Each is spread over those before it. */
function layered(layers: readonly ResultKeys[]): ResultKeys {
  const all = joined(layers);
  // Only the first can be taken for a whole state. No type limits the keys of a later one.
  const unread = layers.slice(1).find((layer) => layer.opaque)?.opaque;
  return {
    ...all,
    unbounded: all.unbounded ?? unread,
    keepsState: layers.some(({ keepsState }) => keepsState),
    sure: [...new Set(layers.flatMap(({ sure }) => sure))],
  };
}
