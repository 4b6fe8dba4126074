import ts from 'typescript';
import { type Edit, insertAfter, insertBefore, readSource } from '../edits';
import type { FileSystem } from '../program/file-system';
import { rangeOf, resolveRange } from './package-ranges';

export const STORE = '@ngrx/store';
export const SIGNALS = '@ngrx/signals';
const FIRST_MAJOR = 20;

/** Adds `@ngrx/signals` beside `@ngrx/store` unless it is there, or says what stands in the way. */
export function addSignals(fileSystem: FileSystem): Edit[] | { problem: string } {
  const written = rangeOf(fileSystem, STORE);
  // NgRx releases its packages in step, so the Store's range is the right one.
  const range = resolveRange(fileSystem, STORE);
  if (!written) {
    return {
      problem: `package.json has no ${STORE}. The bridge is for apps that use it: run "ng add ${STORE}" first.`,
    };
  }
  if (Number(/^[~^=v]?(\d+)/.exec(range ?? '')?.[1]) < FIRST_MAJOR) {
    return {
      problem: `${STORE} is at ${range}, and the bridge needs ${FIRST_MAJOR} or later. Run "ng update ${STORE}" first.`,
    };
  }
  if (rangeOf(fileSystem, SIGNALS)) return [];

  const usable = range ?? (/^[\w*]+$/.test(written) ? written : undefined);
  if (usable) return [addBesideStore(fileSystem, SIGNALS, usable)];
  return {
    problem: `Cannot tell which version "${written}" gives ${STORE} in package.json. Install the packages, or add ${SIGNALS} at the same version.`,
  };
}

export function addBesideStore(fileSystem: FileSystem, name: string, range: string): Edit {
  const entry = `"${name}": "${range}"`;
  const { expression } = readSource(fileSystem, '/package.json')
    .statements[0] as ts.ExpressionStatement;
  const [entries] = ['dependencies', 'devDependencies']
    .flatMap((key) => entriesOf(expression).filter((section) => keyOf(section) === key))
    .map(({ initializer }) => entriesOf(initializer))
    .filter((section) => section.some((one) => keyOf(one) === STORE));

  const previous = entries.filter((one) => keyOf(one).startsWith('@') && keyOf(one) < name).at(-1);
  return previous ? insertAfter(previous, entry) : insertBefore(entries[0], entry);
}

function entriesOf(object: ts.Node): ts.PropertyAssignment[] {
  return ts.isObjectLiteralExpression(object)
    ? object.properties.filter(ts.isPropertyAssignment)
    : [];
}

const keyOf = ({ name }: ts.PropertyAssignment): string => (name as ts.StringLiteral).text;
