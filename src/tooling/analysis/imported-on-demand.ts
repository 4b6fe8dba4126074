import ts from 'typescript';
import { declarationOf, exportOf, moduleAt } from './declarations';
import { findLazyImports } from './lazy-imports';
import { isLazyImport } from './syntax';
import type { Project } from '../program/project';

/** The class behind a name from `const { X } = await import(…)` or `import(…).then(({ X }) => …)`. */
export function importedOnDemand(
  checker: ts.TypeChecker,
  name: ts.Expression,
): { binding: ts.BindingElement; owner: ts.ClassDeclaration } | undefined {
  const binding = declarationOf(checker, name);
  if (!binding || !ts.isBindingElement(binding) || binding.propertyName) return undefined;

  const call = promiseOf(binding.parent.parent);
  const module = call && isLazyImport(call) ? moduleAt(checker, call.arguments[0]) : undefined;
  const target = module && exportOf(checker, module, binding.name.getText());
  const owner = typeof target === 'object' ? target.valueDeclaration : undefined;
  // A barrel may not export the handlers' store.
  return owner && ts.isClassDeclaration(owner) && owner.parent === module?.valueDeclaration
    ? { binding, owner }
    : undefined;
}

/** The `import()` calls that load a file, or a barrel that exports from it. */
export function importsOnDemand(project: Project, { fileName }: ts.SourceFile): ts.Node[] {
  const barrels = project.files
    .filter(({ statements }) => statements.length && statements.every(ts.isExportDeclaration))
    .map((file) => file.fileName)
    .filter((barrel) => project.imports.get(barrel)?.includes(fileName));

  const paths = [fileName, ...barrels];
  return project.files.flatMap((file) => findLazyImports(project, file, paths));
}

function promiseOf(holder: ts.Node): ts.Expression | undefined {
  if (ts.isVariableDeclaration(holder))
    return holder.initializer && ts.isAwaitExpression(holder.initializer)
      ? holder.initializer.expression
      : undefined;

  const then = holder.parent.parent;
  return ts.isParameter(holder) &&
    ts.isCallExpression(then) &&
    ts.isPropertyAccessExpression(then.expression)
    ? then.expression.expression
    : undefined;
}
