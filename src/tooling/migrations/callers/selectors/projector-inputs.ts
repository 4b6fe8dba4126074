import ts from 'typescript';
import { usesOf } from '../../../analysis/references';
import { pickedKeyOf } from '../../../analysis/syntax';
import { groupBy } from '../../../collections';
import { follow, type Selector, takesAny } from '../../../ngrx/selectors/describe-selector';

/** One value that a projector takes from a signal. */
export interface Input {
  readonly selector: Selector;
  /** A name, or a pattern. */
  readonly binding: ts.Node;
  readonly type?: ts.TypeNode;
  /** The projector's code may rely on that. */
  readonly isAny: boolean;
  readonly uses: readonly ts.Node[];
}

/** With `mayNarrow`, a whole state is replaced by the keys that the projector reads from it. */
export function inputsOf(
  checker: ts.TypeChecker,
  parameter: ts.ParameterDeclaration,
  selector: Selector,
  mayNarrow: boolean,
): Input[] | undefined {
  const { name, type, parent: projector } = parameter;
  if (parameter.initializer || parameter.dotDotDotToken) return undefined;
  const uses = usesOf(checker, parameter, projector);
  const isAny = takesAny(checker, parameter);
  const whole = [{ selector, binding: name, type, isAny, uses }];
  if (!mayNarrow || !isWhole(selector)) return whole;

  const narrowed = ts.isIdentifier(name)
    ? [
        ...groupBy(uses.map(narrow), (one) => [one?.use.getText().replaceAll('?', '')]).values(),
      ].map((same) => same[0] && { ...same[0], isAny, uses: same.flatMap((one) => one?.use ?? []) })
    : name.elements.map(takeElement);
  return narrowed.every((input) => !!input) ? narrowed : whole;

  function narrow(
    use: ts.Node,
  ): { use: ts.Node; selector: Selector; binding: ts.Node } | undefined {
    let found;
    for (let [node, of] = [use, selector]; isWhole(of);) {
      const access = node.parent;
      const inner = ts.isPropertyAccessExpression(access) && atKey(of, access.name.text);
      if (!inner) break;
      found = { use: access, selector: inner, binding: access.name };
      [node, of] = [access, inner];
    }
    return found;
  }

  function takeElement(element: ts.ArrayBindingElement): Input | undefined {
    if (!ts.isBindingElement(element) || element.initializer || element.dotDotDotToken)
      return undefined;
    const key = pickedKeyOf(element);
    const inner = key && atKey(selector, key);
    const own = usesOf(checker, element, projector);
    return inner ? { selector: inner, binding: element.name, isAny, uses: own } : undefined;
  }
}

const isWhole = ({ kind }: Selector): boolean => kind === 'root' || kind === 'state';

const atKey = (of: Selector, key: string): Selector | undefined =>
  of.kind === 'root' ? of.locate(key) : follow(of, [{ key }]);
