import ts from 'typescript';
import { identifiersIn, unusedName } from '../../../analysis/names';
import {
  contains,
  hasModifier,
  isReassigned,
  onlyResultOf,
  withoutParentheses,
} from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { type Edit, portable, replace } from '../../../edits';
import type { Selector } from '../../../ngrx/selectors/describe-selector';
import { mayGiveNewResult } from '../../../ngrx/selectors/new-results';
import { isMovable } from './is-movable';
import { inputsOf } from './projector-inputs';

/**
 * Turns a projector into the function of a `computed`. `signalOf` names the signal for an input, and
 * the parameters of `factory` stay in scope. Gives nothing if the code cannot be moved as it is.
 */
export function inlineProjector(
  evaluator: Evaluator,
  { projector, inputs }: Extract<Selector, { kind: 'projection' }>,
  signalOf: (input: Selector) => string | undefined,
  factory?: ts.SignatureDeclaration,
): { text: string; edits: Edit[] } | undefined {
  const { checker } = evaluator;
  const { body, parameters } = projector;
  if (!body || !isPlainFunction(projector) || !isMovable(checker, projector, factory))
    return undefined;
  // Then it has to depend on all its inputs, and on nothing less, to run when it ran before.
  const showsRuns = mayGiveNewResult(evaluator, projector);

  const lists = parameters.map((one, i) => inputsOf(checker, one, inputs[i], !showsRuns));
  if (!lists.every((list) => !!list)) return undefined;
  const used = lists.flat().filter(({ uses, binding }) => uses.length || !ts.isIdentifier(binding));
  const unused = showsRuns ? inputs.filter((one) => !used.some((it) => it.selector === one)) : [];
  const signals = [...used.map(({ selector }) => selector), ...unused].map(signalOf);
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
  const constants = signals.slice(used.length).map((signal) => `${signal}();`);
  const replacements = used.flatMap(({ binding, type, isAny, uses }, i) => {
    const value = `${signals[i]}()`;
    const isOnce = uses.length === 1 && ts.findAncestor(uses[0], ts.isFunctionLike) === projector;
    const needsName = uses.some((use) => isReassigned(use) || ts.isTypeQueryNode(use.parent));
    if (isOnce && !needsName && !isAny) {
      const mayBeSkipped = signals.length > 1 && !isAlwaysEvaluated(uses[0], projector);
      if (!showsRuns || !mayBeSkipped) return replaceUse(uses[0], value);
    }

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

const isPlainFunction = (fn: ts.FunctionLikeDeclaration): boolean =>
  !fn.typeParameters && !fn.asteriskToken && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword);

/** A `computed` depends only on the signals that it has read. */
function isAlwaysEvaluated(use: ts.Node, projector: ts.FunctionLikeDeclaration): boolean {
  const mayBranch = (node: ts.Node): boolean =>
    ts.isConditionalExpression(node) || ts.isBinaryExpression(node) || ts.isOptionalChain(node);
  const branch = ts.findAncestor(use.parent, (node) => node === projector || mayBranch(node));
  return branch === projector && !!onlyResultOf(projector);
}

function replaceUse(use: ts.Node, text: string): Edit[] {
  if (use.getText() === text) return [];
  return [
    replace(use, ts.isShorthandPropertyAssignment(use.parent) ? `${use.getText()}: ${text}` : text),
  ];
}
