import ts from 'typescript';
import { identifiersIn } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import { isInlineFunction } from '../../analysis/syntax';
import { type Edit, insert, replace } from '../../edits';

/**
 * Makes a callback that takes an action take its event, or gives `undefined` if it needs the action
 * whole. The action is its first argument, or `depth` tuples down in it, as in `[action, state]`.
 */
export function readPayload(
  checker: ts.TypeChecker,
  callback: ts.Node,
  depth: number,
): Edit[] | undefined {
  if (!isInlineFunction(callback)) return undefined;
  const [parameter] = callback.parameters;
  if (!parameter) return [];
  const isTyped = parameter.type && parameter.type.kind !== ts.SyntaxKind.AnyKeyword;
  if (isTyped || (callback.type && ts.isTypePredicateNode(callback.type))) return undefined;

  function adapt(
    target: ts.ParameterDeclaration | ts.BindingElement,
    left: number,
  ): Edit[] | undefined {
    const { name } = target;
    if (target.dotDotDotToken || target.initializer) return undefined;
    if (ts.isObjectBindingPattern(name)) return left ? undefined : nestPattern(name);
    if (ts.isIdentifier(name)) {
      const uses = usesOf(checker, target, callback);
      if (!uses.length) return [];
      return left ? undefined : redirectReads(name, uses, callback);
    }
    const [first] = name.elements;
    if (!left) return undefined;
    return first && ts.isBindingElement(first) ? adapt(first, left - 1) : [];
  }
  return adapt(parameter, depth);
}

function nestPattern(pattern: ts.ObjectBindingPattern): Edit[] | undefined {
  const keys = pattern.elements.map(({ dotDotDotToken, propertyName, name }) =>
    dotDotDotToken || (propertyName && !ts.isIdentifier(propertyName))
      ? undefined
      : (propertyName ?? name).getText(),
  );
  if (keys.every((key) => key === 'type')) return [];
  return keys.every(isProp) ? [replace(pattern, `{ payload: ${pattern.getText()} }`)] : undefined;
}

function redirectReads(
  name: ts.Identifier,
  uses: readonly ts.Identifier[],
  callback: ts.Node,
): Edit[] | undefined {
  const keys = uses.map(({ parent }) =>
    ts.isPropertyAccessExpression(parent) ? parent.name.text : undefined,
  );
  if (!keys.every((key) => key === 'type' || isProp(key))) return undefined;

  // `type` narrows the payload only while both are read from one variable.
  if (keys.includes('type') || identifiersIn(callback).some(({ text }) => text === 'payload'))
    return uses
      .filter((_, i) => keys[i] !== 'type')
      .map((use) => insert(use.getSourceFile(), use.end, '.payload'));

  const lacksParentheses =
    ts.isParameter(name.parent) &&
    !callback.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
  return [
    replace(name, lacksParentheses ? '({ payload })' : '{ payload }'),
    ...uses.map((use) => replace(use, 'payload')),
  ];
}

const isProp = (key: string | undefined): boolean =>
  key !== undefined && key !== 'type' && !(key in Object.prototype);
