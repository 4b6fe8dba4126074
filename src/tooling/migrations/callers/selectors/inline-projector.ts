import ts from 'typescript';
import { symbolOf } from '../../../analysis/declarations';
import { identifiersIn, isShadowed, topLevelNames, unusedName } from '../../../analysis/names';
import { readsOutside } from '../../../analysis/reads-outside';
import { usesOf } from '../../../analysis/references';
import {
  contains,
  findAll,
  isReassigned,
  onlyResultOf,
  withoutParentheses,
} from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { groupBy } from '../../../collections';
import { type Edit, portable, replace } from '../../../edits';
import { follow, type Selector, takesAny } from '../../../ngrx/selectors/describe-selector';

/** One value that a projector takes from a signal. */
interface Input {
  readonly selector: Selector;
  /** A name, or a pattern. */
  readonly binding: ts.Node;
  readonly type?: ts.TypeNode;
  /** The projector's code may rely on that. */
  readonly isAny: boolean;
  readonly uses: readonly ts.Node[];
}

const GLOBAL =
  /^([A-Z]|undefined$|parse(Int|Float)$|is(NaN|Finite)$|console$|const$|(en|de)codeURI)/;

/**
 * Turns a projector into the function of a `computed`. `signalOf` names the signal for an input.
 * Gives nothing if the code cannot be moved as it is.
 */
export function inlineProjector(
  evaluator: Evaluator,
  { projector, inputs }: Extract<Selector, { kind: 'projection' }>,
  signalOf: (input: Selector) => string | undefined,
): { text: string; edits: Edit[] } | undefined {
  const { checker } = evaluator;
  const { body, parameters } = projector;
  if (!body || !isMovable(checker, projector)) return undefined;
  // With fewer inputs it runs less often, which shows unless they alone decide its result.
  const isNarrowed =
    parameters.length < inputs.length || inputs.some(({ kind }) => kind === 'state');
  if (isNarrowed && readsOutside(evaluator, projector)) return undefined;

  const lists = parameters.map((parameter, i) => inputsOf(checker, parameter, inputs[i], body));
  if (!lists.every((list) => !!list)) return undefined;
  const used = lists.flat().filter(({ uses, binding }) => uses.length || !ts.isIdentifier(binding));
  const signals = used.map(({ selector }) => signalOf(selector));
  if (!signals.every((signal) => signal !== undefined)) return undefined;

  const needed = new Set(signals.map((signal) => signal.split('.')[0]));
  const otherNames = [
    body,
    ...used.map(({ binding }) => binding).filter((one) => !ts.isIdentifier(one)),
  ]
    .flatMap(identifiersIn)
    .filter((name) => !used.some(({ uses }) => uses.some((use) => contains(use, name))))
    .map(({ text }) => text);
  if (otherNames.some((name) => needed.has(name))) return undefined;

  const edits: Edit[] = [];
  const move = (node: ts.Node, inner?: Edit[]): string => {
    const moved = portable(node, inner);
    edits.push(...moved.edits);
    return moved.text;
  };
  const taken = new Set([...needed, ...otherNames]);
  const constants: string[] = [];
  const replacements = used.flatMap(({ binding, type, isAny, uses }, i) => {
    const value = `${signals[i]}()`;
    const isOnce = uses.length === 1 && ts.findAncestor(uses[0], ts.isFunctionLike) === projector;
    const needsName = uses.some((use) => isReassigned(use) || ts.isTypeQueryNode(use.parent));
    if (isOnce && !needsName && !isAny) return replaceUse(uses[0], value);

    const wanted = ts.isIdentifier(binding) ? binding.text : undefined;
    const name = wanted && unusedName(taken.has(wanted) ? `${wanted}Value` : wanted, taken);
    if (name) taken.add(name);
    const keyword = uses.some(isReassigned) ? 'let' : 'const';
    constants.push(
      `${keyword} ${name ?? move(binding)}${isAny ? ': any' : type ? `: ${move(type)}` : ''} = ${value};`,
    );
    return uses.flatMap((use) => replaceUse(use, name ?? ''));
  });

  const head = `()${projector.type ? `: ${move(projector.type)}` : ''} =>`;
  const code = move(body, replacements);
  if (!constants.length) return { text: `${head} ${code}`, edits };
  const statements =
    body === onlyResultOf(projector)
      ? `return ${move(withoutParentheses(body), replacements)};`
      : code.slice(1, -1).trim();
  return { text: `${head} {\n${constants.join('\n')}\n${statements}\n}`, edits };
}

/** A store has a signal for each key, and none for its state as a whole. */
function inputsOf(
  checker: ts.TypeChecker,
  parameter: ts.ParameterDeclaration,
  selector: Selector,
  body: ts.Node,
): Input[] | undefined {
  const { name, type } = parameter;
  if (parameter.initializer || parameter.dotDotDotToken) return undefined;
  const uses = ts.isIdentifier(name) ? usesOf(checker, parameter, body) : [];
  const isAny = takesAny(checker, parameter);
  if (selector.kind !== 'state') return [{ selector, binding: name, type, isAny, uses }];

  const atKey = (key: ts.Node): Selector => follow(selector, [{ key: key.getText() }]);
  if (!ts.isIdentifier(name)) {
    const inputs = name.elements.map((element): Input | undefined =>
      ts.isBindingElement(element) && !element.initializer && !element.dotDotDotToken
        ? {
            selector: atKey(element.propertyName ?? element.name),
            binding: element.name,
            isAny,
            uses: usesOf(checker, element, body),
          }
        : undefined,
    );
    return inputs.every((input) => !!input) ? inputs : undefined;
  }

  const accesses = uses.map(({ parent }) => parent);
  if (!accesses.every(ts.isPropertyAccessExpression)) return undefined;
  return [...groupBy(accesses, (access) => [access.name.text]).values()].map((same) => ({
    selector: atKey(same[0].name),
    binding: same[0].name,
    isAny,
    uses: same,
  }));
}

/** It names nothing but its own variables, its file's top-level names and well-known globals. */
function isMovable(checker: ts.TypeChecker, projector: ts.FunctionLikeDeclaration): boolean {
  const topLevel = topLevelNames(projector.getSourceFile());
  const isThis = (node: ts.Node): node is ts.Node => node.kind === ts.SyntaxKind.ThisKeyword;
  if (projector.typeParameters || projector.asteriskToken || findAll(projector, isThis).length)
    return false;
  if (ts.getCombinedModifierFlags(projector) & ts.ModifierFlags.Async) return false;

  return identifiersIn(projector).every((name) => {
    const declaration = symbolOf(checker, name)?.declarations?.[0];
    if (declaration && contains(projector, declaration)) return true;
    return topLevel.has(name.text)
      ? !isShadowed(name.text, name) && !isReassigned(name)
      : GLOBAL.test(name.text) && !isShadowed(name.text, name);
  });
}

function replaceUse(use: ts.Node, text: string): Edit[] {
  if (use.getText() === text) return [];
  return [
    replace(use, ts.isShorthandPropertyAssignment(use.parent) ? `${use.getText()}: ${text}` : text),
  ];
}
