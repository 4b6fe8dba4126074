import ts from 'typescript';
import { evaluateParameter } from './evaluate-name';
import type { Evaluator } from './evaluator';
import { findAll, hasModifier } from './syntax';
import type { ClassValue, Value, ValueOf } from './values';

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
  if (member && ts.isPropertyDeclaration(member) && member.initializer)
    return evaluateParameter(evaluator, member, scope);

  const parameter = constructor?.parameters.find(
    (parameter) => hasName(parameter) && parameter.modifiers?.length,
  );
  if (parameter) return evaluateParameter(evaluator, parameter, scope);

  const assignment =
    constructor &&
    findAll(constructor, ts.isBinaryExpression).find(
      ({ left, operatorToken }) =>
        operatorToken.kind === ts.SyntaxKind.EqualsToken && left.getText() === `this.${name}`,
    );
  if (assignment) return evaluator.evaluate(assignment.right, scope);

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

export function baseClassOf(
  evaluator: Evaluator,
  { node, scope }: ClassValue,
): ClassValue | undefined {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const base = clause?.types[0] && evaluator.evaluate(clause.types[0].expression, scope);
  return base?.kind === 'class' ? base : undefined;
}
