import ts from 'typescript';
import { onlyResultOf } from '../../analysis/syntax';
import { commentsOf, type Edit, insert, replace, textWith } from '../../edits';
import type { Effect } from '../../ngrx/effects/effect';

/** Takes `createEffect()` from around an effect's code. `edits` lie inside it, and its comments go above. */
export function unwrapEffect(effect: Effect, edits: readonly Edit[]): Edit[] {
  const { call, source, isFunctional, isOptional } = effect;
  const code =
    isFunctional || source.parameters.length
      ? source
      : ((ts.isBlock(source.body) && source.body.statements.length > 1
          ? undefined
          : onlyResultOf(source)) ?? source);
  const text = textWith(code, edits);
  // `createEffect` ran the statements at once, in the injection context.
  const value = code === source && !isFunctional ? `(${text})()` : text;
  const needsParentheses =
    isOptional && !ts.isCallExpression(code) && (isFunctional || code !== source);

  const { declaration } = effect;
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const comments = commentsOf(call)
    .filter(
      ({ start }) =>
        call.getStart() < start &&
        start < call.end &&
        !(code.getStart() <= start && start < code.end),
    )
    .map(({ text }) => `${text}\n`);
  return [
    ...(comments.length
      ? [insert(call.getSourceFile(), holder.getStart(), comments.join(''))]
      : []),
    replace(call, needsParentheses ? `(${value})` : value),
  ];
}
