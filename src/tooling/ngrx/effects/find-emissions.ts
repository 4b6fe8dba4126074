import ts from 'typescript';
import { isPipe, rxjsCalleeOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import { isShadowed } from '../../analysis/names';
import { COMPARING, FLATTENING, INSPECTING, PASSING_ON } from '../../analysis/operators';
import { fixedValueOf, isFilledInSight, mayReturnNothing } from '../../analysis/possible-values';
import { type HelperCall, toHelperCall } from '../../analysis/private-helpers';
import {
  hasModifier,
  isInlineFunction,
  isNameChain,
  propertyOf,
  returnedExpressions,
} from '../../analysis/syntax';
import { apiOf, optionsOf, type Scope, type Value } from '../../analysis/values/values';
import { type MessageUse, toMessageUse } from '../actions/messages';

const MAX_DEPTH = 8;

/** One thing that an effect may emit. With no `message`, it is not known what. */
export interface Emission {
  readonly message?: MessageUse;
  /** The code that makes the message. */
  readonly node?: ts.Node;
  /** The name of its creator, if nothing but the effect's end gets to see what that makes here. */
  readonly swappable?: ts.Expression;
  /** The private helpers on the way to it. All their callers have to want events. */
  readonly via?: readonly HelperCall[];
  /** The creator is itself the callback, as in `map(loaded)`. */
  readonly isPointFree?: boolean;
  /** It is `undefined` or the like, which NgRx reports and then passes over. */
  readonly isEmpty?: boolean;
}

/** Where the walk is, on its way from an effect's end back to what it emits. */
interface Trail {
  readonly scope: Scope;
  readonly depth: number;
  /** No code on the way looks at the values, states their type, or is shared. */
  readonly isUnseen: boolean;
  /** A filter on the way may drop `undefined`. */
  readonly isFiltered: boolean;
  readonly via: readonly HelperCall[];
  /** Inside an operator of the app's: its parameter, and what that emits. */
  readonly upstream?: { readonly parameter: ts.Node; readonly read: Read };
}

type Read = (trail: Trail) => Emission[];
type Reader = (node: ts.Node, trail: Trail) => Emission[];

const UNKNOWN: Emission[] = [{}];
const nothingOn = ({ isFiltered }: Trail): Emission[] => (isFiltered ? [] : [{ isEmpty: true }]);
const seen = (trail: Trail): Trail => ({ ...trail, isUnseen: false });

/** What a function returns: Observables of actions, or one action. */
export function findEmissions(
  index: CodeIndex,
  source: ts.FunctionLikeDeclaration,
  returns: 'stream' | 'action',
): Emission[] {
  const { evaluator } = index;

  /** Reads an Observable, an array or a promise. */
  function readStream(node: ts.Node, trail: Trail): Emission[] {
    const branches = readBranches(node, trail, readStream);
    if (branches) return branches;
    if (ts.isArrayLiteralExpression(node)) return readItems(node.elements, trail);
    // The factory form.
    if (isInlineFunction(node)) return readResults(node, trail, readStream);
    if (isPipe(node))
      return readOperators(node.arguments, typedIf(node.typeArguments, trail), (inner) =>
        readStream(node.expression.expression, inner),
      );
    if (ts.isCallExpression(node)) return readCall(node, typedIf(node.typeArguments, trail));

    const value = evaluator.evaluate(node, trail.scope);
    const declaration = declarationOf(evaluator.checker, node);
    if (!declaration && /^rxjs:(EMPTY|NEVER)$/.test(apiOf(value) ?? '')) return [];
    if (declaration && declaration === trail.upstream?.parameter) return trail.upstream.read(trail);

    const initializer = declaration && fixedValueOf(declaration);
    if (!initializer || trail.depth >= MAX_DEPTH) return UNKNOWN;
    const inner = { ...seen(trail), depth: trail.depth + 1 };
    if (value.kind !== 'array') return readStream(initializer, inner);
    return isFilledInSight(evaluator, declaration)
      ? value.items.flatMap((item) => toEmissions(item, inner))
      : UNKNOWN;
  }

  function readCall(call: ts.CallExpression, trail: Trail): Emission[] {
    const { expression, arguments: args } = call;
    switch (rxjsCalleeOf(evaluator, call)) {
      case 'of':
        return readItems(args, trail);
      case 'from':
      case 'scheduled':
        return readStream(args[0], trail);
      case 'merge':
      case 'concat':
      case 'race':
        return args.flatMap((one) => readStream(one, trail));
      case 'iif':
        return args.slice(1).flatMap((one) => readStream(one, trail));
      case 'defer':
        return readCallback(args[0], trail, readStream);
      case 'throwError':
        return [];
    }

    const isOwn = evaluator.evaluate(expression, trail.scope).kind === 'function';
    if (isOwn || !ts.isPropertyAccessExpression(expression))
      return enter(call, trail, (target, inner) => readResults(target, inner, readStream));
    switch (expression.name.text) {
      case 'map':
        return readCallback(args[0], trail, readAction);
      case 'flatMap':
        return readCallback(args[0], trail, readStream);
      case 'filter':
        return readStream(expression.expression, { ...seen(trail), isFiltered: true });
      case 'then':
        return args.flatMap((one) => readCallback(one, trail, readAction));
      case 'catch':
        return [
          ...readStream(expression.expression, trail),
          ...readCallback(args[0], trail, readAction),
        ];
      default:
        return UNKNOWN;
    }
  }

  function readOperators(steps: readonly ts.Expression[], trail: Trail, first: Read): Emission[] {
    const last = steps.at(-1);
    const before: Read = (inner) =>
      readOperators(
        steps.slice(0, -1),
        { ...inner, scope: trail.scope, upstream: trail.upstream },
        first,
      );
    return last ? readOperator(last, trail, before) : first(trail);
  }

  function readOperator(step: ts.Node, outer: Trail, before: Read): Emission[] {
    if (isInlineFunction(step)) {
      const upstream = { parameter: step.parameters[0], read: before };
      return readResults(step, { ...seen(outer), upstream }, readStream);
    }
    if (!ts.isCallExpression(step)) return UNKNOWN;

    const trail = typedIf(step.typeArguments, outer);
    const name = rxjsCalleeOf(evaluator, step);
    const args = step.arguments;
    if (PASSING_ON.includes(name)) return before(trail);
    if (COMPARING.includes(name)) return before(seen(trail));
    if (FLATTENING.includes(name))
      return args.slice(1).every(ts.isNumericLiteral)
        ? readCallback(args[0], trail, readStream)
        : UNKNOWN;
    if (INSPECTING.includes(name)) {
      const ignoresValues = args.every((one) => isInlineFunction(one) && !one.parameters.length);
      const isFiltered = trail.isFiltered || name === 'filter';
      const hasDefault = ['first', 'last'].includes(name) && args.length > 1;
      return hasDefault
        ? UNKNOWN
        : before({ ...(ignoresValues ? trail : seen(trail)), isFiltered });
    }

    switch (name) {
      case 'ignoreElements':
        return [];
      case 'map':
        return readCallback(args[0], trail, readAction);
      case 'mapTo':
        return readAction(args[0], trail);
      case 'mapResponse':
        return ['next', 'error'].flatMap((key) => {
          const written = propertyOf(args[0], key);
          if (written) return readCallback(written, trail, readAction);

          const callback = evaluator.member(evaluator.evaluate(args[0], trail.scope), key);
          const isHere =
            callback.kind === 'function' &&
            callback.node.pos >= step.pos &&
            callback.node.end <= step.end;
          return callback.kind === 'function'
            ? readResults(callback.node, isHere ? trail : seen(trail), readAction)
            : UNKNOWN;
        });
      case 'catchError':
        return [...before(trail), ...readCallback(args[0], trail, readStream)];
      case 'startWith':
      case 'endWith':
      case 'defaultIfEmpty':
        return [...before(trail), ...readItems(args, trail)];
      case 'mergeWith':
      case 'concatWith':
        return [...before(trail), ...args.flatMap((one) => readStream(one, trail))];
      case 'pipe':
        return readOperators(args, trail, before);
      default:
        return enter(step, trail, (target, inner) =>
          returnedExpressions(target).flatMap((result) =>
            readOperator(result, seen(inner), before),
          ),
        );
    }
  }

  function readItems(items: readonly ts.Expression[], trail: Trail): Emission[] {
    return items.flatMap((item) =>
      ts.isSpreadElement(item) ? readStream(item.expression, trail) : readAction(item, trail),
    );
  }

  function readAction(node: ts.Node, trail: Trail): Emission[] {
    const branches = readBranches(node, trail, readAction);
    if (branches) return branches;

    const field = declarationOf(evaluator.checker, node);
    if (field && ts.isPropertyDeclaration(field) && !fixedValueOf(field)) return UNKNOWN;

    const emissions = toEmissions(evaluator.evaluate(node, trail.scope), trail);
    if (!ts.isCallExpression(node) || !isNameChain(node.expression)) return emissions;

    const callee = evaluator.evaluate(node.expression, trail.scope);
    if (callee.kind === 'creator')
      return emissions.map((one) => ({ ...one, ...swapOf(node.expression, trail) }));
    return toHelperCall(evaluator.checker, node)
      ? enter(node, trail, (target, inner) => readResults(target, inner, readAction))
      : emissions;
  }

  /** A creator that a parameter or a field stands for cannot be swapped where it is called. */
  function swapOf(creator: ts.Node, { isUnseen, via }: Trail): Emission {
    const root = isNameChain(creator) ? (creator.getFirstToken() ?? creator) : undefined;
    const isGlobal = root && ts.isIdentifier(root) && !isShadowed(root.text, root);
    return isUnseen && isGlobal ? { swappable: creator as ts.Expression, via } : {};
  }

  function toEmissions(value: Value, trail: Trail): Emission[] {
    return optionsOf(value).flatMap((option): Emission[] => {
      if (option.kind === 'absent' || option.kind === 'primitive') return nothingOn(trail);
      const isMessage = ['message', 'object', 'instance'].includes(option.kind);
      return [{ message: isMessage ? toMessageUse(index, option) : undefined, node: option.node }];
    });
  }

  /** Reads through parentheses, casts and conditions. */
  function readBranches(node: ts.Node, trail: Trail, read: Reader): Emission[] | undefined {
    if (ts.isParenthesizedExpression(node)) return read(node.expression, trail);
    if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node))
      return read(node.expression, seen(trail));
    return ts.isConditionalExpression(node)
      ? [...read(node.whenTrue, trail), ...read(node.whenFalse, trail)]
      : undefined;
  }

  function readCallback(node: ts.Node | undefined, trail: Trail, read: Reader): Emission[] {
    if (!node) return UNKNOWN;
    if (isInlineFunction(node)) return readResults(node, trail, read);

    const value = evaluator.evaluate(node, trail.scope);
    if (value.kind === 'creator' && read === readAction)
      return [
        {
          message: toMessageUse(index, value),
          ...swapOf(node, trail),
          isPointFree: true,
        },
      ];
    return value.kind === 'function' && trail.depth < MAX_DEPTH
      ? readResults(
          value.node,
          { ...seen(trail), scope: value.scope, depth: trail.depth + 1 },
          read,
        )
      : UNKNOWN;
  }

  function readResults(target: ts.FunctionLikeDeclaration, trail: Trail, read: Reader): Emission[] {
    const isAsync = hasModifier(target, ts.SyntaxKind.AsyncKeyword);
    if (!target.body || target.asteriskToken || (isAsync && read === readAction)) return UNKNOWN;
    const inner = target === source ? trail : typedIf(target.type, trail);
    const readResult = isAsync ? readAction : read;
    return [
      ...returnedExpressions(target).flatMap((result) => readResult(result, inner)),
      ...(readResult === readAction && mayReturnNothing(target) ? nothingOn(trail) : []),
    ];
  }

  /** Goes into a function of the app's. */
  function enter(
    call: ts.CallExpression,
    trail: Trail,
    read: (target: ts.FunctionLikeDeclaration, inner: Trail) => Emission[],
  ): Emission[] {
    const callee = evaluator.evaluate(call.expression, trail.scope);
    if (callee.kind !== 'function' || trail.depth >= MAX_DEPTH) return UNKNOWN;
    const scope = evaluator.enter(callee, evaluator.evaluateList(call.arguments, trail.scope));
    const helper = toHelperCall(evaluator.checker, call);
    const inner = helper ? { ...trail, via: [...trail.via, helper] } : seen(trail);
    return read(callee.node, { ...inner, scope, depth: trail.depth + 1 });
  }

  const start = { scope: evaluator.topScope, depth: 0, isUnseen: true, isFiltered: false, via: [] };
  return readResults(source, start, returns === 'stream' ? readStream : readAction);
}

const typedIf = (annotation: unknown, trail: Trail): Trail => (annotation ? seen(trail) : trail);
