import ts from 'typescript';
import type { Project } from './project';

const NEEDS_NO_OTHER = /^(@angular\/|@ngrx\/(?!data)|rxjs|zone\.js|tslib|ngrx-store-events-bridge)/;

/** The first package that the files import and that depends on `wanted`, or is not installed. */
export function findPackageNeeding(
  project: Project,
  files: readonly ts.SourceFile[],
  wanted: string,
): string | undefined {
  const packages = new Set(files.flatMap((file) => packagesOf(project, file)));
  const manifestOf = (name: string): Buffer | undefined =>
    project.fileSystem.read(`/node_modules/${name}/package.json`);
  const missing = [...packages].find((name) => !manifestOf(name));
  if (missing) return missing;

  for (const name of packages) {
    const { config } = ts.parseConfigFileTextToJson(name, String(manifestOf(name) ?? '{}'));
    for (const needed of Object.keys({ ...config?.dependencies, ...config?.peerDependencies })) {
      if (needed === wanted) return name;
      if (!NEEDS_NO_OTHER.test(needed)) packages.add(needed);
    }
  }
  return undefined;
}

function packagesOf(project: Project, { statements, fileName }: ts.SourceFile): string[] {
  return statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text)
    .filter((from) => !NEEDS_NO_OTHER.test(from) && !project.resolveImport(from, fileName))
    .flatMap((from) => /^(@[^/]+\/)?[^./][^/]*/.exec(from)?.[0] ?? []);
}
