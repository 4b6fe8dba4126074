import ts from 'typescript';
import type { LoadedFile } from './load-file';

export const MAX_BARRELS = 200;

/** All files that `start` leads to. TypeScript finds them by recursion, which a long chain overflows. */
export function importsFirst(start: readonly string[], next: (path: string) => string[]): string[] {
  const seen = new Set<string>();
  const ordered: string[] = [];
  const stack = [...start].reverse().map((path) => ({ path, isExpanded: false }));

  for (let entry = stack.pop(); entry; entry = stack.pop()) {
    const { path, isExpanded } = entry;
    if (isExpanded) ordered.push(path);
    if (seen.has(path)) continue;
    seen.add(path);
    stack.push({ path, isExpanded: true });
    for (const imported of [...next(path)].reverse())
      stack.push({ path: imported, isExpanded: false });
  }
  return ordered;
}

/** TypeScript follows `export *` by recursion. `paths` has each file after those that it imports. */
export function findDeepBarrels(
  paths: readonly string[],
  sources: ReadonlyMap<string, LoadedFile>,
): string[] {
  const depths = new Map<string | undefined, number>();
  return paths.filter((path) => {
    const { file, resolutions } = sources.get(path) as LoadedFile;
    const depth = file.statements
      .filter(ts.isExportDeclaration)
      .flatMap(({ exportClause, moduleSpecifier }) => (exportClause ? [] : (moduleSpecifier ?? [])))
      .map((specifier) => resolutions.get((specifier as ts.StringLiteral).text)?.resolvedFileName)
      .reduce((deepest, target) => Math.max(deepest, 1 + (depths.get(target) ?? 0)), 0);
    depths.set(path, depth > MAX_BARRELS ? 0 : depth);
    return depth > MAX_BARRELS;
  });
}
