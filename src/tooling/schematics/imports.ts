import { posix } from 'node:path';
import ts from 'typescript';

/** `name` is `*` for a namespace. `from` is a package, or the absolute path of a file. */
export interface Import {
  readonly name: string;
  readonly as?: string;
  readonly from: string;
}

export function toSpecifier(importer: string, from: string): string {
  if (!from.startsWith('/')) return from;
  const path = posix.relative(posix.dirname(importer), from).replace(/\.tsx?$/, '');
  return path.startsWith('../') ? path : `./${path}`;
}

export const toClause = ({ name, as }: Import): string =>
  as && as !== name ? `${name} as ${as}` : name;

/** Import statements, packages first. */
export function renderImports(importer: string, imports: readonly Import[]): string[] {
  const sources = [...new Set(imports.map(({ from }) => from))].sort(
    (a, b) => +a.startsWith('/') - +b.startsWith('/') || a.localeCompare(b),
  );

  return sources.flatMap((source) => {
    const clauses = [...new Set(imports.filter(({ from }) => from === source).map(toClause))].sort(
      (a, b) => a.localeCompare(b),
    );
    const named = clauses.filter((clause) => !clause.startsWith('*'));
    return [
      ...clauses.filter((clause) => clause.startsWith('*')),
      ...(named.length ? [`{ ${named.join(', ')} }`] : []),
    ].map((clause) => `import ${clause} from '${toSpecifier(importer, source)}';`);
  });
}

/** The names that a file's imports and top-level declarations take up. */
export function topLevelNames(file: ts.SourceFile): Map<string, ts.Node> {
  const nodes = file.statements.flatMap((statement): readonly ts.NamedDeclaration[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    if (!ts.isImportDeclaration(statement)) return [statement as ts.DeclarationStatement];

    const { importClause } = statement;
    const bindings = importClause?.namedBindings;
    return [
      ...(importClause ? [importClause] : []),
      ...(!bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings]),
    ];
  });
  return new Map(nodes.flatMap((node) => (node.name ? [[node.name.getText(), node]] : [])));
}
