import ts from 'typescript';
import { isExported, isPlainName } from '../../../analysis/syntax';
import { isTopLevel } from '../../../analysis/top-level';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { type Edit, imported, portable, quote } from '../../../edits';
import { follow, type Selector, type Step } from '../../../ngrx/selectors/describe-selector';
import { inlineProjector } from './inline-projector';
import { isMovable } from './is-movable';

/** `edits` export what the text names. */
export interface Code {
  readonly text: string;
  readonly edits: readonly Edit[];
}

export const COMPUTED = imported('computed', '@angular/core');

/** `signalOf` names the signal for an input, and the parameters of `factory` stay in scope. */
export function writeComputed(
  evaluator: Evaluator,
  selector: Selector,
  signalOf: (input: Selector) => string | undefined,
  factory?: ts.SignatureDeclaration,
): Code | undefined {
  if (selector.kind !== 'projection') {
    const lookup = writeLookup(selector, signalOf);
    return lookup ? { text: `${COMPUTED}(${lookup})`, edits: [] } : undefined;
  }

  const read =
    callProjector(selector, signalOf) ?? inlineProjector(evaluator, selector, signalOf, factory);
  if (!read || !selector.memoizer) return read && { ...read, text: `${COMPUTED}(${read.text})` };

  const { isResultEqual, resultType } = selector.memoizer;
  const parts = resultType ? [isResultEqual, resultType] : [isResultEqual];
  if (!parts.every((part) => isMovable(evaluator.checker, part, factory))) return undefined;
  const moved = parts.map((part) => portable(part));
  const [equal, type] = moved.map(({ text }) => text);
  return {
    text: `${COMPUTED}${type ? `<${type}>` : ''}(${read.text}, { equal: ${equal} })`,
    edits: [read, ...moved].flatMap(({ edits }) => edits),
  };
}

/** An exported function may have other users, and specs of its own, so it stays the one that runs. */
function callProjector(
  { projector, inputs }: Extract<Selector, { kind: 'projection' }>,
  signalOf: (input: Selector) => string | undefined,
): Code | undefined {
  const declaration = ts.isFunctionDeclaration(projector) ? projector : projector.parent;
  const isShared =
    (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration)) &&
    isTopLevel(declaration) &&
    isExported(declaration);
  const name = isShared && declaration.name?.getText();
  if (
    !name ||
    projector.parameters.length < inputs.length ||
    inputs.some(({ kind }) => kind === 'root')
  )
    return undefined;

  const signals = inputs.map(signalOf);
  const call = `${imported(name, projector.getSourceFile())}(${signals.map((one) => `${one}()`).join(', ')})`;
  return signals.every(Boolean) ? { text: `() => ${call}`, edits: [] } : undefined;
}

function writeLookup(
  selector: Selector,
  signalOf: (input: Selector) => string | undefined,
): string | undefined {
  if (selector.kind === 'entities') {
    const [ids, entities] = ['ids', 'entities'].map((key) =>
      signalOf(follow(selector.of, [{ key }])),
    );
    // Not flatMap(), which the `lib` of an older workspace lacks.
    const text = `() => ${ids}().map((id) => ${entities}()[id]).filter((entity) => entity !== undefined)`;
    return ids && entities && text;
  }
  if (selector.kind !== 'path') return undefined;

  const [first, ...rest] = selector.steps;
  const isOfState = selector.of.kind === 'state';
  const source = signalOf(isOfState ? follow(selector.of, [first]) : selector.of);
  return (
    source && `() => ${source}()${(isOfState ? rest : selector.steps).map(writeStep).join('')}`
  );
}

function writeStep({ key, isOptional, isIndexed }: Step): string {
  return isPlainName(key) && !isIndexed
    ? `${isOptional ? '?.' : '.'}${key}`
    : `${isOptional ? '?.' : ''}[${quote(key)}]`;
}
