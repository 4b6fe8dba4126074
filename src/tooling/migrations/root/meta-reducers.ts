import ts from 'typescript';
import { throughToken } from '../../analysis/providers';
import { contains } from '../../analysis/syntax';
import { holdersOf } from '../../analysis/top-level';
import { optionsOf, type Value } from '../../analysis/values/values';
import type { Edit, Skip } from '../../edits';
import type { AnalyzedApp } from '../../ngrx/analyze';
import type { RootMetaReducer } from '../../ngrx/registrations/slice-registrations';
import { deleteUnused } from '../cleanup/delete-unused';
import { review, rewritten, staysClassic } from '../notes';
import { type Job, mergeResults, NO_RESULT, type PartResult } from '../part';
import { findConditions, removeListed } from './listed';
import { writeLogger } from './logger';
import { writeResetCases } from './reset-cases';

/** Replaces one root meta-reducer that freezes, logs or resets, once no slice of its app is classic. */
export function replaceMetaReducer(job: Job): PartResult {
  const due = job.apps.filter(
    ({ slices, facts }) =>
      slices.every(({ status }) => status === 'moved') && !facts.unlistedSlices.length,
  );
  const results = due.flatMap((app) =>
    app.facts.rootMetaReducers.map((one) => replaceOne(job, app, one)),
  );
  // Their edits lie in the same lists.
  return results.find(({ edits }) => edits.length) ?? mergeResults(results);
}

function replaceOne(
  job: Job,
  app: AnalyzedApp,
  { value, kind, registeredAt: root }: RootMetaReducer,
): PartResult {
  const { index, project, analysis } = job;

  const item = ts.isCallExpression(root) ? findItem(job, root, value) : undefined;
  const isShared = analysis.apps.some(
    (other) => other !== app && other.files.has(item?.getSourceFile().fileName ?? ''),
  );
  const conditions = item && findConditions(project, item, root);
  if (!item || !conditions || isShared || !ts.isCallExpression(root)) return NO_RESULT;

  const held = job.heldBack(item);
  const edits: Edit[] | Skip | undefined = held
    ? { node: item, reason: held }
    : kind.kind === 'freeze'
      ? []
      : kind.kind === 'logger'
        ? writeLogger(job, app, root, kind, conditions)
        : kind.kind === 'reset' && !conditions.length
          ? writeResetCases(job, app, kind)
          : undefined;
  if (!edits) return NO_RESULT;
  if (!Array.isArray(edits)) return { edits: [], notes: [staysClassic(value.node, edits.reason)] };

  const wanted =
    value.kind === 'function' &&
    project.sourceFile(value.node.getSourceFile().fileName) &&
    !contains(item, value.node)
      ? holdersOf(value.node)
      : [];
  const copied = [
    ...conditions.map(({ test }) => test),
    ...(kind.kind === 'logger' ? [kind.reducer.body as ts.Node] : []),
  ];
  const reason =
    kind.kind === 'freeze'
      ? 'freeze-gone'
      : kind.kind === 'logger'
        ? 'logger-replaced'
        : 'reset-replaced';
  return {
    edits: [
      ...edits,
      removeListed(index, item),
      ...deleteUnused(project, { wanted, removed: [item], copied }).edits,
    ],
    notes: [review(item, reason), rewritten(item, 'meta-reducer')],
  };
}

/** The meta-reducer as its list names it. */
function findItem(
  { index, evaluator }: Job,
  root: ts.CallExpression,
  wanted: Value,
): ts.Expression | undefined {
  const itemsOf = (list: Value): ts.Expression[] =>
    optionsOf(list).flatMap(({ node }) =>
      (ts.isArrayLiteralExpression(node) ? [...node.elements] : []).flatMap((element) =>
        ts.isSpreadElement(element) ? itemsOf(evaluator.evaluate(element.expression)) : element,
      ),
    );
  const config = root.arguments[1] && throughToken(index, evaluator.evaluate(root.arguments[1]));
  const [item, other] = (config ? itemsOf(evaluator.member(config, 'metaReducers')) : []).filter(
    (one) => evaluator.evaluate(one).node === wanted.node,
  );
  return other ? undefined : item;
}
