import ts from 'typescript';
import { callsNamed } from '../../../analysis/calls';
import { resolveSymbol, symbolAt } from '../../../analysis/declarations';
import { remember } from '../../../collections';
import type { Project } from '../../../program/project';
import type { Context } from '../change';

const byProject = new WeakMap<Project, Set<ts.SourceFile>>();

export function findAllMockedFiles(context: Context): Set<ts.SourceFile> {
  const { project } = context;
  return remember(byProject, project, () => findMockedFiles(context, project.specs));
}

/** The files whose exports a spec may replace, by `jest.mock('./path')` or a spy on a namespace. */
export function findMockedFiles(
  { project, checker }: Context,
  specs: readonly ts.SourceFile[],
): Set<ts.SourceFile> {
  function moduleOf(target: ts.Expression): ts.Symbol | undefined {
    if (!ts.isStringLiteralLike(target)) return symbolAt(checker, target);
    const path = project.resolveImport(target.text, target.getSourceFile().fileName);
    const source = path && project.sourceFile(path);
    return source ? checker.getSymbolAtLocation(source) : undefined;
  }

  const files = specs
    .flatMap((code) =>
      callsNamed(code, 'mock', 'doMock', 'spyOn', 'spyOnProperty', 'replaceProperty'),
    )
    .flatMap(({ arguments: [target] }) => (target && moduleOf(target)) ?? [])
    .filter(({ flags }) => flags & ts.SymbolFlags.ValueModule)
    // A barrel stands for the files that declare its exports.
    .flatMap((module) => checker.getExportsOfModule(module))
    .map((one) => resolveSymbol(checker, one))
    .filter((target) => typeof target === 'object')
    .flatMap(({ valueDeclaration }) => valueDeclaration?.getSourceFile() ?? []);
  return new Set(files);
}
