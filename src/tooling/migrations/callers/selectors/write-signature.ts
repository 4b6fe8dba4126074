import type ts from 'typescript';
import { type Edit, portable } from '../../../edits';

/** The type parameters and parameters of a function, for an arrow function in another file. */
export function writeSignature({ typeParameters, parameters }: ts.SignatureDeclaration): {
  text: string;
  edits: Edit[];
} {
  const [types, values] = [typeParameters ?? [], parameters].map((nodes) =>
    nodes.map((node) => portable(node)),
  );
  const listOf = (moved: typeof values): string => moved.map(({ text }) => text).join(', ');
  return {
    text: `${types.length ? `<${listOf(types)}>` : ''}(${listOf(values)})`,
    edits: [...types, ...values].flatMap(({ edits }) => edits),
  };
}
