import ts from 'typescript';
import type { Job } from '../part';
import type { Link } from './read-hosted';
import { declarationOf, symbolAt } from './syntax';

/** Who else names a declaration on the way to a reducer. */
export interface Uses {
  readonly inApp: ts.Node[];
  readonly inSpecs: ts.Node[];
  /** `export { reducer } from …`, which goes with the declaration. */
  readonly exports: ts.ExportSpecifier[];
}

/** `followed` are the references of the way itself. */
export function findOtherUses(job: Job, link: Link, followed: ReadonlySet<ts.Node>): Uses {
  const { specs, analysis } = job;
  const specFiles = specs.importing(link.declaration.getSourceFile());
  const files = [...analysis.index.project.files, ...specFiles];
  const search = (declaration: ts.NamedDeclaration): ts.Node[] =>
    findReferences(specs.checker, files, declaration);

  const references = search(link.declaration)
    .flatMap((node) =>
      link.isFeature && !ts.isExportSpecifier(node) ? reducerUses(node, search) : node,
    )
    .filter((node) => !followed.has(node));
  const { name } = link.declaration;
  const code = references.filter((node) => !ts.isExportSpecifier(node));
  return {
    inApp: code.filter((node) => !specFiles.includes(node.getSourceFile())),
    inSpecs: [
      ...code.filter((node) => specFiles.includes(node.getSourceFile())),
      ...specFiles.flatMap((spec) => (name ? specs.lazyImportsOf(name, spec) : [])),
    ],
    exports: references.filter(ts.isExportSpecifier),
  };
}

/** The uses of a feature's reducer behind one use of the feature. */
function reducerUses(
  use: ts.Node,
  search: (declaration: ts.NamedDeclaration) => ts.Node[],
): ts.Node[] {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'reducer' ? [parent] : [];
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return [use];

  return parent.name.elements.flatMap((element) => {
    if (element.dotDotDotToken) return use;
    return (element.propertyName ?? element.name).getText() === 'reducer' ? search(element) : [];
  });
}

/** Each `name`, `namespace.name` and export of it. */
function findReferences(
  checker: ts.TypeChecker,
  files: readonly ts.SourceFile[],
  declaration: ts.NamedDeclaration,
): ts.Node[] {
  const home = declaration.getSourceFile();
  const found = new Set<ts.Node>();
  const names = new Set([declaration.name?.getText() ?? '']);
  const isIt = (node: ts.Node): boolean => declarationOf(checker, node) === declaration;

  function visit(node: ts.Node, name: string): void {
    if (ts.isIdentifier(node) && node.text === name) return note(node);
    ts.forEachChild(node, (child) => visit(child, name));
  }

  function note(name: ts.Identifier): void {
    const { parent } = name;
    if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) {
      if (!isIt(parent.name)) return;
      names.add(parent.name.text);
      if (ts.isExportSpecifier(parent)) found.add(parent);
    } else if (ts.isBindingElement(parent) && parent !== declaration && takesFromModule(parent)) {
      found.add(parent);
    } else {
      const isMember =
        (ts.isPropertyAccessExpression(parent) && parent.name === name) ||
        (ts.isQualifiedName(parent) && parent.right === name);
      const node = isMember ? parent : name;
      if (name !== declaration.name && isIt(node)) found.add(node);
    }
  }

  /** `const { reducer } = fromCart`. */
  function takesFromModule({ parent: { parent: holder } }: ts.BindingElement): boolean {
    const source = ts.isVariableDeclaration(holder) && holder.initializer;
    return !!source && symbolAt(checker, source)?.valueDeclaration === home;
  }

  for (const name of names) {
    const word = new RegExp(`(?<![\\w$/-])${name.replaceAll('$', '\\$')}(?![\\w$'"])`);
    files.filter(({ text }) => word.test(text)).forEach((file) => visit(file, name));
  }
  return [...found];
}
