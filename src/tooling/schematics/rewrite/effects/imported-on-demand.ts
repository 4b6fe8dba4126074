import ts from 'typescript';
import { resolveSymbol } from '../../../evaluation/resolve-symbol';
import { declarationOf } from './syntax';

/** The class behind a name from `const { X } = await import(…)` or `import(…).then(({ X }) => …)`. */
export function importedOnDemand(
  checker: ts.TypeChecker,
  name: ts.Expression,
): { binding: ts.BindingElement; owner: ts.ClassDeclaration } | undefined {
  const binding = declarationOf(checker, name);
  if (!binding || !ts.isBindingElement(binding) || binding.propertyName) return undefined;

  const call = promiseOf(binding.parent.parent);
  const isImport =
    call && ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.ImportKeyword;
  const module = isImport ? checker.getSymbolAtLocation(call.arguments[0]) : undefined;
  const target = resolveSymbol(
    checker,
    module && checker.tryGetMemberInModuleExports(binding.name.getText(), module),
  );
  const owner = typeof target === 'object' ? target.valueDeclaration : undefined;
  // A barrel may not export the handlers' store.
  return owner && ts.isClassDeclaration(owner) && owner.parent === module?.valueDeclaration
    ? { binding, owner }
    : undefined;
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
