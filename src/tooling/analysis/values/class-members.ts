import ts from 'typescript';
import { append } from '../../collections';
import { findAll, hasModifier, isAssignment } from '../syntax';
import { evaluateParameter } from './evaluate-name';
import type { Evaluator } from './evaluator';
import { baseOf, injectByDeclaration, lineageOf } from './injection';
import { apiOf, type ClassValue, either, type Value, type ValueOf } from './values';

/** Looks through properties, methods, the constructor and the base classes. */
export function readClassMember(
  evaluator: Evaluator,
  owner: ValueOf<'class' | 'instance'>,
  name: string,
  depth = 0,
): Value | undefined {
  const isStatic = owner.kind === 'class';
  const { node, scope: classScope } = isStatic ? owner : owner.of;
  const constructor = isStatic
    ? undefined
    : node.members.find(
        (member): member is ts.ConstructorDeclaration =>
          ts.isConstructorDeclaration(member) && !!member.body,
      );
  const scope =
    constructor && !isStatic
      ? evaluator.enter({ node: constructor, scope: classScope }, owner.args)
      : classScope;
  const hasName = ({ name: own }: ts.NamedDeclaration): boolean =>
    !!own && 'text' in own && own.text === name;

  const member = node.members
    .filter(
      (member) => hasName(member) && hasModifier(member, ts.SyntaxKind.StaticKeyword) === isStatic,
    )
    .at(-1);
  if (member && ts.isMethodDeclaration(member)) return evaluator.evaluate(member, scope);
  if (member && ts.isGetAccessor(member))
    return evaluator.call(evaluator.evaluate(member, scope), [], member);

  const parameter = constructor?.parameters.find(
    (parameter) => hasName(parameter) && parameter.modifiers?.length,
  );
  const property = member && ts.isPropertyDeclaration(member) ? member : undefined;
  const declaration = property?.initializer ? property : parameter;
  const values = [
    ...(declaration ? [evaluateParameter(evaluator, declaration, scope)] : []),
    ...(isStatic ? [] : (assignmentsIn(node).get(name) ?? [])).map((assigned) =>
      evaluator.evaluate(assigned, scope),
    ),
  ];
  const typed = property && injectByDeclaration(evaluator, property);
  if (typed && typed.kind !== 'unknown' && !property.initializer) return typed;
  if (values.length)
    return values.find((value) => apiOf(value)?.endsWith('#')) ?? either(node, values);

  const base = depth < 20 ? baseClassOf(evaluator, isStatic ? owner : owner.of) : undefined;
  if (!base) return undefined;
  if (isStatic) return readClassMember(evaluator, base, name, depth + 1);

  const superCall =
    constructor &&
    findAll(constructor, ts.isCallExpression).find(
      ({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword,
    );
  const args = superCall ? evaluator.evaluateList(superCall.arguments, scope) : owner.args;
  return readClassMember(
    evaluator,
    { kind: 'instance', node: owner.node, of: base, args },
    name,
    depth + 1,
  );
}

/** The values that subclasses give to a property of `owner`, among the members of that name. */
export function readOverrides(
  evaluator: Evaluator,
  owner: Value,
  members: readonly (ts.PropertyDeclaration | ts.GetAccessorDeclaration)[] = [],
): Value[] {
  if (owner.kind !== 'instance') return [];
  return members
    .filter(({ parent }) =>
      lineageOf(evaluator, evaluator.evaluate(parent))
        .slice(1)
        .some(({ node }) => node === owner.of.node),
    )
    .map((member) =>
      ts.isGetAccessor(member)
        ? evaluator.call(evaluator.evaluate(member), [], member)
        : evaluateParameter(evaluator, member, evaluator.topScope),
    );
}

export function baseClassOf(evaluator: Evaluator, value: ClassValue): ClassValue | undefined {
  const base = baseOf(evaluator, value);
  return base?.kind === 'class' ? base : undefined;
}

const assignments = new WeakMap<ts.Node, Map<string, ts.Expression[]>>();

/** What the class assigns to each `this.name`. */
function assignmentsIn(owner: ts.ClassLikeDeclaration): Map<string, ts.Expression[]> {
  let byName = assignments.get(owner);
  if (!byName) {
    assignments.set(owner, (byName = new Map()));
    for (const { left, right } of findAll(owner, isAssignment)) {
      if (ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword)
        append(byName, left.name.text, right);
    }
  }
  return byName;
}
