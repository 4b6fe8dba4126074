import ts from 'typescript';
import { groupBy } from '../collections';
import type { Project } from '../program/project';
import { decoratorOf } from './angular-class';
import { declarationOf, moduleAt, resolveSymbol } from './declarations';
import { forEachNode, hasModifier, isLazyImport, usesThis } from './syntax';
import { isTopLevel } from './top-level';

/**
 * Which code uses which. It is finer than imports, where one barrel joins everything. Its nodes are
 * regions: top-level declarations and statements, routes, `import()` calls, and the static methods
 * of NgModules.
 */
export class UsageGraph {
  private readonly uses = new Map<ts.Node, ts.Node[]>();
  private users?: Map<ts.Node, ts.Node[]>;

  constructor(private readonly project: Project) {}

  /** The regions that `start` leads to, itself included. One that `isEnd` is left out. */
  reachedFrom(start: Iterable<ts.Node>, isEnd?: (region: ts.Node) => boolean): Set<ts.Node> {
    const reached = new Set(start);
    for (const region of reached) {
      for (const used of this.usesOf(region)) if (!isEnd?.(used)) reached.add(used);
    }
    return reached;
  }

  /** The app's regions that lead to `start`. The search goes no further than one that `isLast`. */
  leadingTo(start: Iterable<ts.Node>, isLast?: (region: ts.Node) => boolean): Set<ts.Node> {
    const found = new Set(start);
    for (const region of found) {
      if (!isLast?.(region)) this.usersOf(region).forEach((user) => found.add(user));
    }
    return found;
  }

  usersOf(region: ts.Node): readonly ts.Node[] {
    this.users ??= groupBy(this.reachedFrom(this.project.files.flatMap(regionsOf)), (user) =>
      this.usesOf(user),
    );
    return this.users.get(region) ?? [];
  }

  /** The top-level declaration that a name stands for, also through a namespace import. */
  declarationOf(name: ts.Identifier): ts.Node | undefined {
    const { checker } = this.project;
    const { parent } = name;
    const declaration = declarationOf(checker, name);
    if (!declaration || !ts.isSourceFile(declaration))
      return declaration &&
        isTopLevel(
          ts.isBindingElement(declaration)
            ? ts.walkUpBindingElementsAndPatterns(declaration)
            : declaration,
        )
        ? declaration
        : undefined;
    return ts.isPropertyAccessExpression(parent) ? declarationOf(checker, parent) : declaration;
  }

  private usesOf(region: ts.Node): readonly ts.Node[] {
    let used = this.uses.get(region);
    if (!used) this.uses.set(region, (used = [...new Set(this.findUses(region))]));
    return used;
  }

  private findUses(region: ts.Node): ts.Node[] {
    if (isLazyImport(region)) {
      const module = moduleAt(this.project.checker, region.arguments[0])?.valueDeclaration;
      return module ? this.exportsOf(module).map(regionOf) : [];
    }

    const used: ts.Node[] = [];
    const use = (name: ts.Identifier): void => {
      const declaration = this.declarationOf(name);
      if (!declaration || ts.isInterfaceDeclaration(declaration)) return;
      const targets = ts.isSourceFile(declaration)
        ? this.exportsOf(declaration)
        : [moduleFactoryAt(name, declaration) ?? declaration];
      used.push(...targets.map(regionOf));
    };

    forEachNode(region, (node) => {
      if (node !== region && isModuleFactory(node)) return false;
      if (node !== region && isInnerRegion(node)) {
        used.push(node);
        return false;
      }
      const injected =
        ts.isParameter(node) && ts.isConstructorDeclaration(node.parent) && node.type;
      if (injected && ts.isTypeReferenceNode(injected) && ts.isIdentifier(injected.typeName))
        use(injected.typeName);
      if (ts.isIdentifier(node) && isValueName(node)) use(node);
      return true;
    });
    return used;
  }

  private exportsOf(file: ts.Node): ts.Node[] {
    const { checker } = this.project;
    const module = checker.getSymbolAtLocation(file);
    return (module ? checker.getExportsOfModule(module) : []).flatMap((one) => {
      const target = resolveSymbol(checker, one);
      return (typeof target === 'object' && target.valueDeclaration) || [];
    });
  }
}

export function regionOf(node: ts.Node): ts.Node {
  const isRegion = (one: ts.Node): boolean =>
    isInnerRegion(one) || isTopLevel(one) || isModuleFactory(one);
  return ts.findAncestor(node, isRegion) ?? node;
}

export function regionsOf(file: ts.SourceFile): ts.Node[] {
  return file.statements.flatMap((statement): readonly ts.Node[] =>
    ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [
          statement,
          ...(ts.isClassDeclaration(statement) ? statement.members.filter(isModuleFactory) : []),
        ],
  );
}

/** A route or an `import()`: code that is loaded, or provided for, later than what holds it. */
export function isInnerRegion(node: ts.Node): boolean {
  if (!ts.isObjectLiteralExpression(node)) return isLazyImport(node);
  const has = (...keys: string[]): boolean =>
    node.properties.some(({ name }) => name && ts.isIdentifier(name) && keys.includes(name.text));
  return has('path', 'matcher') && has('providers');
}

/** Such as `forTesting()`, which brings the module's own imports only if it names the module. */
function isModuleFactory(node: ts.Node): node is ts.MethodDeclaration {
  return (
    ts.isMethodDeclaration(node) &&
    hasModifier(node, ts.SyntaxKind.StaticKeyword) &&
    !!decoratorOf(node.parent, 'NgModule') &&
    !usesThis(node)
  );
}

function moduleFactoryAt({ parent }: ts.Identifier, declaration: ts.Node): ts.Node | undefined {
  return ts.isClassDeclaration(declaration) && ts.isPropertyAccessExpression(parent)
    ? declaration.members.find(
        (member) => member.name?.getText() === parent.name.text && isModuleFactory(member),
      )
    : undefined;
}

function isValueName(name: ts.Identifier): boolean {
  const { parent } = name;
  return ts.isShorthandPropertyAssignment(parent) || (parent as ts.NamedDeclaration).name !== name;
}
