import ts from 'typescript';
import { groupBy } from '../../collections';
import type { Project } from '../../program/project';
import { isWrapper, returnedExpressions } from '../syntax';
import { callLibrary } from './call-library';
import { readClassMember, readOverrides } from './class-members';
import { evaluateName } from './evaluate-name';
import type { Evaluator } from './evaluator';
import {
  baseOf,
  inject,
  injectByDeclaration,
  injectByTypeChecking,
  ngrxServiceOf,
} from './injection';
import {
  either,
  flatten,
  libraryValue,
  listOf,
  optionsOf,
  type Scope,
  textOf,
  unknown,
  type Value,
  type ValueOf,
} from './values';
import type { WorkspaceOutline } from './workspace-outline';

const MAX_CALL_DEPTH = 8;
const MAX_NESTING = 150;
/** For one call, with all those that it leads to. */
const MAX_CALLS = 20_000;
const MAX_TEXT_LENGTH = 100_000;

export function createEvaluator(project: Project, outline: WorkspaceOutline): Evaluator {
  return new CachingEvaluator(project, outline);
}

class CachingEvaluator implements Evaluator {
  readonly topScope: Scope = { parameters: new Map(), cache: new Map() };
  private readonly activeCalls: ts.Node[] = [];
  private providersByToken?: Map<ts.Node | string, Value[]>;
  private providersByFactory?: Map<ts.Node, Value[]>;
  private nesting = 0;
  private calls = 0;

  readonly checker: ts.TypeChecker;

  constructor(
    readonly project: Project,
    private readonly outline: WorkspaceOutline,
  ) {
    this.checker = project.checker;
  }

  evaluate(node: ts.Node, scope = this.topScope): Value {
    return this.remember(node, scope, () => this.evaluateAnew(node, scope));
  }

  remember(node: ts.Node, { cache }: Scope, compute: () => Value): Value {
    let value = cache.get(node);
    if (!value) {
      // A cycle through constructors meets a new scope each time, so the cache cannot end it.
      if (this.nesting >= MAX_NESTING) return unknown(node);
      cache.set(node, unknown(node));
      this.nesting++;
      try {
        cache.set(node, (value = compute()));
      } finally {
        this.nesting--;
      }
    }
    return value;
  }

  evaluateList(nodes: readonly ts.Expression[] = [], scope = this.topScope): Value[] {
    return nodes.flatMap((node) => {
      if (!ts.isSpreadElement(node)) return this.evaluate(node, scope);
      return optionsOf(this.evaluate(node.expression, scope)).flatMap((option) =>
        option.kind === 'array' ? option.items : unknown(node),
      );
    });
  }

  member(value: Value, name: string, node = value.node): Value {
    switch (value.kind) {
      case 'either':
        return either(
          node,
          value.options.map((option) => this.member(option, name, node)),
        );
      case 'object':
        return value.members.get(name)?.() ?? { kind: value.hasMore ? 'unknown' : 'absent', node };
      case 'api':
        return libraryValue(value.name + (value.name.endsWith(':') ? '' : '.') + name, node);
      case 'class':
      case 'instance': {
        const own = readClassMember(this, value, name);
        const service = own ? undefined : ngrxServiceOf(this, value);
        return service ? libraryValue(`${service}#.${name}`, node) : (own ?? unknown(node));
      }
      case 'creator':
        return name === 'type' && value.type
          ? { kind: 'string', node, text: value.type }
          : unknown(node);
      case 'message':
        return name === 'type' ? this.member(value.creator, name, node) : unknown(node);
      case 'array':
        return value.items[Number(name)] ?? { kind: 'member', node, of: value, name };
      case 'call': {
        const isFeature =
          value.callee.kind === 'api' && value.callee.name === '@ngrx/store:createFeature';
        if (isFeature && value.args[0] && ['name', 'reducer'].includes(name))
          return this.member(value.args[0], name, node);
        return { kind: 'member', node, of: value, name };
      }
      case 'member':
      case 'probe':
        return { kind: 'member', node, of: value, name };
      default:
        return unknown(node);
    }
  }

  call(callee: Value, args: readonly Value[], node: ts.Node): Value {
    switch (callee.kind) {
      case 'either':
        return either(
          node,
          callee.options.map((option) => this.call(option, args, node)),
        );
      case 'creator':
        return { kind: 'message', node, creator: callee };
      case 'function':
        return this.callFunction(callee, args, node);
      case 'unknown':
        return unknown(node);
      default:
        return callLibrary(this, callee, args, node) ?? { kind: 'call', node, callee, args };
    }
  }

  enter(target: { node: ts.SignatureDeclaration; scope: Scope }, args: readonly Value[]): Scope {
    const parameters = new Map(target.scope.parameters);
    target.node.parameters.forEach((parameter, index) => {
      const value: Value | undefined = parameter.dotDotDotToken
        ? { kind: 'array', node: parameter, items: args.slice(index) }
        : args[index];
      if (value && value.kind !== 'unknown') parameters.set(parameter, value);
    });
    return parameters.size === target.scope.parameters.size && !args.length
      ? target.scope
      : { parameters, cache: new Map() };
  }

  providersOf(token: Value): readonly Value[] {
    const identityOf = (value: Value): ts.Node | string => textOf(value) ?? value.node;
    this.providersByToken ??= groupBy(this.providers(), (provider) => [
      identityOf(this.member(provider, 'provide')),
    ]);
    return this.providersByToken.get(identityOf(token)) ?? [];
  }

  providerMadeBy(factory: ts.Node): Value | undefined {
    if (!this.providersByFactory) {
      // Finding a factory may lead here again.
      this.providersByFactory = new Map();
      this.providersByFactory = groupBy(this.providers(), (provider) => [
        this.member(provider, 'useFactory').node,
      ]);
    }
    return this.providersByFactory.get(factory)?.[0];
  }

  mayBeService(name: string): boolean {
    return this.outline.serviceMembers.has(name);
  }

  twinsOf({ fileName }: ts.SourceFile): readonly ts.Symbol[] {
    const files = (this.project.twins.get(fileName) ?? []).flatMap(
      (path) => this.project.sourceFile(path) ?? [],
    );
    return files.flatMap((file) => this.checker.getSymbolAtLocation(file) ?? []);
  }

  propertyName(name: ts.PropertyName, scope: Scope): string | undefined {
    return ts.isComputedPropertyName(name)
      ? textOf(this.evaluate(name.expression, scope))
      : name.text;
  }

  private providers(): Value[] {
    return this.outline.providers.map((provider) => this.evaluate(provider));
  }

  private evaluateAccess(node: ts.PropertyAccessExpression, scope: Scope): Value {
    const { expression, name } = node;
    const object = this.evaluate(expression, scope);
    const value = this.member(object, name.text, node);

    if (expression.kind === ts.SyntaxKind.ThisKeyword && !ngrxServiceOf(this, value)) {
      const overrides = readOverrides(this, object, this.outline.overrides.get(name.text));
      if (overrides.length) return either(node, [value, ...overrides]);
    }
    return value.kind === 'unknown'
      ? injectByTypeChecking(this, expression, name.text, node)
      : value;
  }

  private callFunction(callee: ValueOf<'function'>, args: readonly Value[], node: ts.Node): Value {
    this.calls = this.activeCalls.length ? this.calls + 1 : 0;
    const isTooMuch = this.calls > MAX_CALLS || this.activeCalls.length >= MAX_CALL_DEPTH;
    if (isTooMuch || this.activeCalls.includes(callee.node)) return unknown(node);

    const scope = this.enter(callee, args);
    this.activeCalls.push(callee.node);
    try {
      const results = returnedExpressions(callee.node).map((expression) =>
        this.evaluate(expression, scope),
      );
      return this.orDeclaredService(either(node, results), callee.node);
    } finally {
      this.activeCalls.pop();
    }
  }

  /** A value that cannot be followed is the service that a cast or a return type says it is. */
  private orDeclaredService(value: Value, declaration: ts.Node): Value {
    const declared = value.kind === 'unknown' ? injectByDeclaration(this, declaration) : value;
    return ngrxServiceOf(this, declared) ? declared : value;
  }

  private evaluateAnew(node: ts.Node, scope: Scope): Value {
    const of = (child: ts.Node): Value => this.evaluate(child, scope);

    if (ts.isStringLiteralLike(node)) return { kind: 'string', node, text: node.text };
    if (ts.isIdentifier(node)) return evaluateName(this, node, scope);
    if (
      ts.isLiteralExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      ['true', 'false', 'null'].includes(ts.tokenToString(node.kind) ?? '')
    ) {
      return { kind: 'primitive', node };
    }
    if (ts.isAssertionExpression(node)) return this.orDeclaredService(of(node.expression), node);
    if (isWrapper(node) || ts.isExpressionWithTypeArguments(node)) return of(node.expression);
    if (ts.isPropertyAccessExpression(node)) return this.evaluateAccess(node, scope);
    if (ts.isQualifiedName(node)) return this.member(of(node.left), node.right.text, node);
    if (ts.isElementAccessExpression(node)) {
      const names = ts.isNumericLiteral(node.argumentExpression)
        ? [node.argumentExpression.text]
        : optionsOf(of(node.argumentExpression)).map(textOf);
      return either(
        node,
        names.map((name) =>
          name === undefined ? unknown(node) : this.member(of(node.expression), name, node),
        ),
      );
    }
    if (ts.isTemplateExpression(node)) {
      return concatenate(node, [
        node.head.text,
        ...node.templateSpans.flatMap((span) => [textOf(of(span.expression)), span.literal.text]),
      ]);
    }
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText();
      if (operator === '+')
        return concatenate(node, [textOf(of(node.left)), textOf(of(node.right))]);
      if (operator === '&&') return either(node, [{ kind: 'absent', node }, of(node.right)]);
      if (!['||', '??'].includes(operator)) return unknown(node);
      const present = optionsOf(of(node.left)).filter(({ kind }) => kind !== 'absent');
      return either(node, [...present, of(node.right)]);
    }
    if (ts.isConditionalExpression(node))
      return either(node, [of(node.whenTrue), of(node.whenFalse)]);
    if (ts.isArrayLiteralExpression(node))
      return listOf(node, this.evaluateList(node.elements, scope));
    if (ts.isObjectLiteralExpression(node)) return this.evaluateObject(node, scope);
    if (ts.isFunctionLike(node) && 'body' in node) return { kind: 'function', node, scope };
    if (ts.isClassLike(node)) return { kind: 'class', node, scope };
    if (ts.isCallExpression(node) || ts.isNewExpression(node))
      return this.evaluateCall(node, scope);
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const owner = ts.findAncestor(node, ts.isClassLike);
      if (owner)
        return { kind: 'instance', node, of: { kind: 'class', node: owner, scope }, args: [] };
    }
    if (node.kind === ts.SyntaxKind.SuperKeyword && ts.isPropertyAccessExpression(node.parent)) {
      const owner = ts.findAncestor(node, ts.isClassLike);
      const base = owner && baseOf(this, { kind: 'class', node: owner, scope });
      if (base?.kind === 'api') return inject(this, base, node);
    }
    return unknown(node);
  }

  private evaluateCall(node: ts.CallExpression | ts.NewExpression, scope: Scope): Value {
    const { expression, arguments: written = [] } = node;
    // An injector comes from too many places to follow, so its token has to tell.
    if (ts.isPropertyAccessExpression(expression) && expression.name.text === 'get' && written[0]) {
      const injected = inject(this, this.evaluate(written[0], scope), node);
      if (ngrxServiceOf(this, injected)) return injected;
    }

    const callee = this.evaluate(expression, scope);
    if (callee.kind === 'unknown') return unknown(node);
    const args = this.evaluateList(written, scope);
    if (callee.kind === 'class') return { kind: 'instance', node, of: callee, args };

    if (callee.kind === 'function' && !written.some(ts.isSpreadElement)) {
      for (const { initializer, dotDotDotToken } of callee.node.parameters.slice(args.length)) {
        if (!dotDotDotToken) args.push({ kind: initializer ? 'unknown' : 'absent', node });
      }
    }
    return this.call(callee, args, node);
  }

  private evaluateObject(node: ts.ObjectLiteralExpression, scope: Scope): Value {
    const members = new Map<string, () => Value>();
    let hasMore = false;

    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        for (const spread of flatten(this.evaluate(property.expression, scope))) {
          if (spread.kind === 'object')
            spread.members.forEach((get, name) => members.set(name, get));
          // A copy of a message is that message.
          if (spread.kind === 'probe' || spread.kind === 'message')
            members.set('type', () => this.member(spread, 'type'));
          hasMore ||=
            spread.kind === 'object'
              ? !!spread.hasMore
              : !['absent', 'primitive'].includes(spread.kind);
        }
        continue;
      }
      const name = this.propertyName(property.name, scope);
      const source = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property)
          ? property.name
          : property;
      if (name === undefined) hasMore = true;
      else members.set(name, () => this.evaluate(source, scope));
    }
    return { kind: 'object', node, members, hasMore };
  }
}

function concatenate(node: ts.Node, parts: (string | undefined)[]): Value {
  const text = parts.join('');
  return parts.includes(undefined) || text.length > MAX_TEXT_LENGTH
    ? unknown(node)
    : { kind: 'string', node, text };
}
