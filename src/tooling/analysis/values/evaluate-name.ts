import ts from 'typescript';
import {
  exportOf,
  mainDeclarationOf,
  type OnExport,
  resolveSymbol,
  symbolOf,
  type Target,
} from '../declarations';
import type { Evaluator } from './evaluator';
import { evaluateGiven } from './given-parameters';
import { injectByDeclaration, injectByTypeChecking } from './injection';
import { evaluateIterated } from './iteration';
import { evaluateVariable } from './later-changes';
import { either, libraryValue, type Scope, unknown, type Value } from './values';

export function evaluateName(evaluator: Evaluator, name: ts.Identifier, scope: Scope): Value {
  if (name.text === 'undefined') return { kind: 'absent', node: name };

  const { checker } = evaluator;
  const symbol = symbolOf(checker, name);
  if (!symbol)
    return ['Object', 'Set'].includes(name.text)
      ? { kind: 'api', node: name, name: `global:${name.text}` }
      : unknown(name);
  return evaluateInEachBuild(
    evaluator,
    (onExport) => resolveSymbol(checker, symbol, onExport),
    name,
    scope,
  );
}

/** What is imported from a file that `fileReplacements` swaps may be its twin's export instead. */
function evaluateInEachBuild(
  evaluator: Evaluator,
  resolve: (onExport: OnExport) => Target,
  reference: ts.Node,
  scope: Scope,
): Value {
  const others: Target[] = [];
  const target = resolve((file, name) =>
    others.push(
      ...evaluator
        .twinsOf(file)
        .map((twin) => (name ? exportOf(evaluator.checker, twin, name) : twin)),
    ),
  );
  const values = [...new Set([target, ...others])].map((one) =>
    evaluateTarget(evaluator, one, reference, scope),
  );
  return others.length ? either(reference, values) : values[0];
}

/** A module, a namespace or an enum, as the object of its exports. */
export function evaluateExports(evaluator: Evaluator, symbol: ts.Symbol, node: ts.Node): Value {
  const { checker, topScope } = evaluator;
  const members = checker
    .getExportsOfModule(symbol)
    .map((exported): [string, () => Value] => [
      exported.name,
      () =>
        evaluateInEachBuild(
          evaluator,
          (onExport) => exportOf(checker, symbol, exported.name, onExport),
          node,
          topScope,
        ),
    ]);
  return { kind: 'object', node, members: new Map(members) };
}

/** A parameter's value: its argument, its default, the items that it runs through, or its injection. */
export function evaluateParameter(
  evaluator: Evaluator,
  parameter: ts.ParameterDeclaration | ts.PropertyDeclaration,
  scope: Scope,
): Value {
  const { initializer } = parameter;
  const value =
    scope.parameters.get(parameter) ??
    (initializer && evaluator.evaluate(initializer, scope)) ??
    (ts.isParameter(parameter)
      ? (evaluateIterated(evaluator, parameter, scope) ??
        evaluateGiven(evaluator, parameter, scope))
      : undefined);
  return value && value.kind !== 'unknown' ? value : injectByDeclaration(evaluator, parameter);
}

function evaluateTarget(
  evaluator: Evaluator,
  target: Target,
  reference: ts.Node,
  scope: Scope,
): Value {
  // An import of the project's own that leads nowhere is no library.
  if (typeof target === 'string')
    return target.startsWith('.') ? unknown(reference) : libraryValue(target, reference);

  const declaration = target?.valueDeclaration && mainDeclarationOf(target);
  if (!target || !declaration) return unknown(reference);

  const home = ts.findAncestor(declaration.parent, ts.isFunctionLike) ? scope : evaluator.topScope;
  if (ts.isFunctionDeclaration(declaration) || ts.isClassLike(declaration))
    return evaluator.evaluate(declaration, home);
  return evaluator.remember(declaration, home, () =>
    ts.isSourceFile(declaration) ||
    ts.isModuleDeclaration(declaration) ||
    ts.isEnumDeclaration(declaration)
      ? evaluateExports(evaluator, target, declaration)
      : evaluateDeclaration(evaluator, declaration, home),
  );
}

function evaluateDeclaration(evaluator: Evaluator, declaration: ts.Node, scope: Scope): Value {
  if (ts.isParameter(declaration)) return evaluateParameter(evaluator, declaration, scope);
  if (ts.isExportAssignment(declaration)) return evaluator.evaluate(declaration.expression, scope);
  if (ts.isEnumMember(declaration) && declaration.initializer)
    return evaluator.evaluate(declaration.initializer, scope);
  if (ts.isVariableDeclaration(declaration)) {
    const value =
      evaluateIterated(evaluator, declaration, scope) ??
      evaluateVariable(evaluator, declaration, scope);
    return value.kind === 'unknown' && declaration.type
      ? injectByDeclaration(evaluator, declaration)
      : value;
  }
  if (!ts.isBindingElement(declaration) || declaration.dotDotDotToken) return unknown(declaration);

  const pattern = declaration.parent;
  const name = ts.isArrayBindingPattern(pattern)
    ? String(pattern.elements.indexOf(declaration))
    : evaluator.propertyName(
        declaration.propertyName ?? (declaration.name as ts.Identifier),
        scope,
      );
  if (name === undefined) return unknown(declaration);
  const value = evaluator.member(
    evaluateDeclaration(evaluator, pattern.parent, scope),
    name,
    declaration,
  );
  return value.kind === 'unknown'
    ? injectByTypeChecking(evaluator, pattern, name, declaration)
    : value;
}
