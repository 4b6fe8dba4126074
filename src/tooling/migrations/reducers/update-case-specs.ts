import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { findAll } from '../../analysis/syntax';
import { calledApiOf } from '../../analysis/values/values';
import { type Edit, replace } from '../../edits';
import type { Entry } from '../../ngrx/reducers/read-cases';
import { type Note, review, rewritten } from '../notes';
import type { Job, PartResult } from '../part';
import type { Choice } from './choose-cases';
import { Mover } from './mover';
import { findSpreadList } from './spread-list';
import type { StandIn } from './stand-in';

export interface CaseSpecs extends PartResult {
  /** The lists that a spec goes on using. */
  readonly stillTested: ReadonlySet<Entry>;
}

/**
 * For a spec that builds a reducer of its own from some of the cases, as in
 * `createReducer(initialState, ...itemCases)`. Left alone, it would test code that no longer runs.
 */
export function updateCaseSpecs(
  job: Job,
  choices: readonly Choice[],
  standIn: StandIn | undefined,
): CaseSpecs {
  const stillTested = new Set<Entry>();
  const edits: Edit[] = [];
  const notes: Note[] = [];

  for (const choice of choices) {
    for (const entry of choice.moved) {
      for (const use of findSpreadList(job, entry)?.uses.inSpecs ?? []) {
        const spec = use.getSourceFile();
        const call = findOwnReducer(job, choice, use);
        if (standIn && call && choice.list.path.length < 2 && actsAlone(job, choice, entry, spec)) {
          const mover = new Mover(job.analysis.index.project, spec);
          edits.push(replace(call, standIn(choice.list, call, mover)), ...mover.edits);
          notes.push(rewritten(spec, 'spec'));
        } else {
          stillTested.add(entry);
          notes.push(review(use, 'spec-keeps-cases'));
        }
      }
    }
  }
  return { edits, notes, stillTested };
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
