import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { findAll, isNameChain } from '../../analysis/syntax';
import { calledApiOf } from '../../analysis/values/values';
import { type Edit, replace } from '../../edits';
import type { Entry } from '../../ngrx/reducers/read-cases';
import { type Note, review, rewritten } from '../notes';
import type { Job, PartResult } from '../part';
import type { Choice } from './choose-cases';
import { Mover } from './mover';
import { findOtherUses } from './other-uses';
import type { StandIn } from './stand-in';

/**
 * For a spec that builds a reducer of its own from some of the cases, as in
 * `createReducer(initialState, ...itemCases)`. Left alone, it would test code that no longer runs.
 */
export function updateCaseSpecs(
  job: Job,
  choices: readonly Choice[],
  standIn: StandIn | undefined,
): PartResult {
  const edits: Edit[] = [];
  const notes: Note[] = [];

  for (const choice of choices) {
    for (const entry of choice.moved) {
      for (const use of findSpecUses(job, entry)) {
        const spec = use.getSourceFile();
        const call = findOwnReducer(job, choice, use);
        if (standIn && call && choice.list.path.length < 2 && actsAlone(job, choice, entry, spec)) {
          const mover = new Mover(job.analysis.index.project, spec);
          edits.push(replace(call, standIn(choice.list, call, mover)), ...mover.edits);
          notes.push(rewritten(spec, 'spec'));
        } else {
          notes.push(review(use, 'spec-keeps-cases'));
        }
      }
    }
  }
  return { edits, notes };
}

/** A helper that makes cases, such as `setLoadingOn(…)`, has specs of its own, which still hold. */
function findSpecUses(job: Job, { node }: Entry): ts.Node[] {
  const reference = ts.isSpreadElement(node) ? node.expression : node;
  const declaration = isNameChain(reference) && declarationOf(job.checker, reference);
  return declaration && ts.isVariableDeclaration(declaration)
    ? findOtherUses(job, { declaration, reference }, new Set()).inSpecs
    : [];
}

/** The `createReducer()` that has the slice's initial state, and `use` as its only cases. */
function findOwnReducer(
  { checker, evaluator }: Job,
  { list }: Choice,
  use: ts.Node,
): ts.Node | undefined {
  const { parent: call } = ts.isSpreadElement(use.parent) ? use.parent : use;
  const initial = declarationOf(checker, list.call.arguments[0]);
  const isIt =
    ts.isCallExpression(call) &&
    call.arguments.length === 2 &&
    calledApiOf(evaluator.evaluate(call)) === '@ngrx/store:createReducer' &&
    initial &&
    declarationOf(checker, call.arguments[0]) === initial;
  return isIt ? call : undefined;
}

/** The store has the reducer's other cases too, so none of those may take what the spec plays. */
function actsAlone(
  { evaluator }: Job,
  { moved, kept }: Choice,
  entry: Entry,
  spec: ts.SourceFile,
): boolean {
  const named = findAll(spec, ts.isCallExpression)
    .map(({ expression }) => evaluator.evaluate(expression))
    .flatMap((value) => (value.kind === 'creator' ? value.type : []));
  const played = new Set([...(entry.types ?? []), ...named]);
  return [...moved, ...kept].every(
    (other) => other === entry || other.types?.every((type) => !played.has(type)),
  );
}
