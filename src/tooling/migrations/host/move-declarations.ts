import ts from 'typescript';
import { declaredBy, identifiersIn, isShadowed } from '../../analysis/names';
import { findDependents } from '../../analysis/references';
import { contains, isReassigned } from '../../analysis/syntax';
import {
  append,
  createFile,
  type Edit,
  exportDeclaration,
  imported,
  portable,
  remove,
  replace,
} from '../../edits';
import { startOfComments } from '../../edits/lists';
import { relativePath } from '../../edits/specifiers';
import { refuse } from '../../reason';
import type { SliceFiles } from '../slice-files';
import type { Job } from './job';
import { constantValueOf, localBehind } from './substitute';
import { findWrittenParts } from '../../ngrx/registrations/written-parts';

/**
 * The file that registers a slice will import its store, so the store cannot import from it. This
 * moves what the store needs out: a map or a token to the store's file, a reducer to its own.
 */
export function moveDeclarations(job: Job, files: SliceFiles): Edit[] {
  const [registration] = job.registrations;
  const file = registration.site.node.getSourceFile();
  const { key, reducer, config } = findWrittenParts(job.evaluator, registration);
  const needed = [key ?? [], reducer, config ?? []]
    .flat()
    .filter((part) => part.getSourceFile() === file);
  const moved = findDependencies(job, file, needed);
  if (!moved.length) return [];

  const names = new Set(moved.flatMap(declaredBy).map(({ text }) => text));
  const mentionsIn = (node: ts.Node): ts.Identifier[] =>
    identifiersIn(node).filter((name) => names.has(name.text) && !isShadowed(name.text, name));
  const mentions = file.statements.filter((one) => !moved.includes(one)).flatMap(mentionsIn);
  const tie =
    moved.find((one) => contains(one, registration.site.node)) ?? mentions.find(isReassigned);
  if (tie) {
    refuse({ code: 'reducer-tied-to-file', slice: job.slice.key, cause: tie });
  }

  const hasLogic = [
    ...job.slice.nodes,
    ...job.apps.flatMap(({ facts }) => facts.actions.map(({ origin }) => origin)),
  ].some((node) => moved.some((statement) => contains(statement, node)));
  const target =
    hasLogic && !job.fileSystem.isFile(files.reducer.file) ? files.reducer.file : files.store.file;
  const isMentioned = ({ text }: ts.Identifier): boolean =>
    mentions.some((name) => name.text === text);
  const texts = moved.map((statement) => {
    const kept = mentionsIn(statement).map((name) => replace(name, name.text));
    const exports = declaredBy(statement).some(isMentioned) ? [exportDeclaration(statement)] : [];
    const comments = statement.pos
      ? file.text.slice(startOfComments(file.text, statement), statement.getStart())
      : '';
    return comments + portable(statement, [...exports, ...kept]).text;
  });

  return [
    createFile(target, `${texts.join('\n\n')}\n`),
    ...moved.map(remove),
    ...mentions.map((name) =>
      replace(name, imported(name.text, target, { isType: ts.isPartOfTypeNode(name) })),
    ),
    ...keepExports(job, file, moved, target),
  ];
}

/** The top-level statements that `parts` need, directly or through each other. */
function findDependencies(
  { index }: Job,
  file: ts.SourceFile,
  parts: readonly ts.Node[],
): ts.Statement[] {
  const statements = file.statements.filter((one) => !ts.isImportDeclaration(one));
  const found = new Set(parts);

  for (const node of found) {
    for (const name of identifiersIn(node)) {
      const local = localBehind(index.evaluator.checker, name, node);
      const value = local && constantValueOf(local);
      if (value) found.add(value);
      if (isShadowed(name.text, name)) continue;
      statements
        .filter((one) => declaredBy(one).some(({ text }) => text === name.text))
        .forEach((one) => found.add(one));
    }
  }
  return statements.filter((one) => found.has(one));
}

/** Other files go on importing from the old place. */
function keepExports(
  job: Job,
  file: ts.SourceFile,
  moved: readonly ts.Statement[],
  target: string,
): Edit[] {
  const { project } = job.index;

  const isInBarrel = project.files.some(({ fileName, statements }) =>
    statements.some(
      (one) =>
        ts.isExportDeclaration(one) &&
        one.moduleSpecifier &&
        project.resolveImport((one.moduleSpecifier as ts.StringLiteral).text, fileName) ===
          file.fileName,
    ),
  );
  const clauses = moved
    .flatMap(declaredBy)
    .filter(
      ({ parent }) =>
        ts.getCombinedModifierFlags(parent as ts.Declaration) & ts.ModifierFlags.Export,
    )
    .filter(
      (name) =>
        isInBarrel || findDependents(project, name).some((use) => use.getSourceFile() !== file),
    )
    .map(({ text, parent }) =>
      ts.isInterfaceDeclaration(parent) || ts.isTypeAliasDeclaration(parent)
        ? `type ${text}`
        : text,
    );

  const statement = `\nexport { ${[...new Set(clauses)].join(', ')} } from '${relativePath(file.fileName, target)}';`;
  return clauses.length ? [append(file, statement)] : [];
}
