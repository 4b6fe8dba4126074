import ts from 'typescript';
import { type Edit, portable } from '../../../edits';
import type { Signature } from './member';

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

export function signatureOf(factory: ts.FunctionLikeDeclaration): Signature {
  const { parameters, typeParameters } = factory;
  const isNamed = parameters.every(
    (one) => ts.isIdentifier(one.name) && !['store', 'injector'].includes(one.name.text),
  );
  const types = typeParameters ? `<${typeParameters.map((one) => one.name.text).join(', ')}>` : '';
  const args = parameters.map((one) => `${one.dotDotDotToken ? '...' : ''}${one.name.getText()}`);
  return isNamed
    ? { text: writeSignature(factory).text, call: `${types}(${args.join(', ')})` }
    : {};
}
