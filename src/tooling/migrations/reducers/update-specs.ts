import ts from 'typescript';
import { freeName } from '../../analysis/names';
import { calledApiOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { type Edit, insertBefore, remove, replace } from '../../edits';
import { rewritten } from '../notes';
import type { Job, PartResult } from '../part';
import type { Changed } from './classic-code';
import { Mover } from './mover';
import type { Hosted } from '../../ngrx/reducers/read-hosted';
import type { StandIn } from './stand-in';

/** Whether `asReducer()` can stand where a spec names this reducer or map. */
export function canUpdate({ evaluator }: Job, hosted: Hosted, use: ts.Node): boolean {
  const value = evaluator.evaluate(use);
  return (
    (ts.isIdentifier(use) || ts.isPropertyAccessExpression(use)) &&
    hosted.path.length < (value.kind === 'object' ? 1 : 2) &&
    calledApiOf(value) !== '@ngrx/store:createFeature'
  );
}

/** Points the specs of the rewritten reducers at the store. Their assertions stay as they are. */
export function updateSpecs(job: Job, changed: readonly Changed[], standIn: StandIn): PartResult {
  const names = new Map<ts.SourceFile, string[]>();

  function update(hosted: Hosted, file: ts.SourceFile, uses: readonly ts.Node[]): Edit[] {
    const mover = new Mover(job.analysis.index.project, file);
    const local = uses.find(ts.isIdentifier)?.text;
    const wanted = uses[0].getLastToken()?.getText() ?? 'reducer';
    const name = local ?? freeName(wanted, file, names.get(file));
    const constant = `const ${name} = ${standIn(hosted, uses[0], mover)};\n`;
    const firstCode = file.statements.find((statement) => !ts.isImportDeclaration(statement));
    names.set(file, [...(names.get(file) ?? []), name]);

    return [
      ...(firstCode ? [insertBefore(firstCode, constant)] : []),
      ...uses.filter((use) => use.getText() !== name).map((use) => replace(use, name)),
      ...mover.edits,
    ];
  }

  const updates = changed.flatMap(({ hosted, links, isShared }) =>
    links.flatMap(({ uses: { inSpecs } }) =>
      [...groupBy(inSpecs, (use) => [use.getSourceFile()])]
        .filter(([, uses]) => uses.every((use) => canUpdate(job, hosted, use)))
        // A spec that registers a reducer which is still there tests that one.
        .filter(([, uses]) => !isShared || uses.some(isCalled))
        .map(([file, uses]) => ({ hosted, file, uses })),
    ),
  );
  const byFile = groupBy(updates, ({ file }) => [file]);

  return {
    edits: [
      ...updates.flatMap(({ hosted, file, uses }) => update(hosted, file, uses)),
      ...[...byFile].flatMap(([file, own]) =>
        removeImports(
          file,
          own.flatMap(({ uses }) => uses),
        ),
      ),
    ],
    notes: [...byFile.keys()].map((file) => rewritten(file, 'spec')),
  };
}

const isCalled = (use: ts.Node): boolean =>
  ts.isCallExpression(use.parent) && use.parent.expression === use;

/** A constant takes over the name of each. */
function removeImports(file: ts.SourceFile, uses: readonly ts.Node[]): Edit[] {
  const names = uses.filter(ts.isIdentifier).map(({ text }) => text);
  return file.statements.filter(ts.isImportDeclaration).flatMap((statement) => {
    const bindings = statement.importClause?.namedBindings;
    const elements = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
    const gone = elements.filter(({ name }) => names.includes(name.text));
    const isEmptied =
      gone.length > 0 && gone.length === elements.length && !statement.importClause?.name;
    return isEmptied ? remove(statement) : gone.map(remove);
  });
}
