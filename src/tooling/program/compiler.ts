import { posix } from 'node:path';
import type * as CompilerCli from '@angular/compiler-cli';
import ts from 'typescript';
import { lazyObject, remember, uniqueBy } from '../collections';
import type { Replacements } from './build-config';
import { type Compilation, planCompilations } from './compilations';
import { type CompilerError, describeDiagnostic } from './compiler-errors';
import {
  type CompilerFiles,
  createCompilerFiles,
  createCompilerHost,
  isInPackages,
} from './compiler-files';
import { type FileSystem, withChanges } from './file-system';
import { requireInstalled } from './packages';
import type { Project } from './project';
import { isTypeScript } from './source-files';
import { type AngularProgram, createAngularProgram } from './templates';
import { declareToolkit, TOOLKITS } from './toolkit-types';
import { readCompilerOptions } from './tsconfig';

/** No change of ours compiles without these. */
const NEEDED_PACKAGES = ['@angular/core', '@ngrx/signals', 'ngrx-store-events-bridge'];
/** Runs the workspace's own compilers, with its own options, on any state of a project. */
export class Compiler {
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly angular = lazyObject({
    cli: () => requireInstalled<typeof CompilerCli>(this.start.fileSystem, '@angular/compiler-cli'),
  });
  /** Why templates were not checked, if they were not. */
  templateGap?: string;

  constructor(private readonly start: Project) {}

  /** What keeps it from checking these files. */
  findObstacle(paths: readonly string[]): string | undefined {
    const { config, packages } = this.start;
    const [path] = paths.filter(isTypeScript);
    const tsconfig = path === undefined ? undefined : config.tsconfigOf(path);
    if (!tsconfig) return path && 'the workspace has no tsconfig';

    const missing = NEEDED_PACKAGES.filter((name) => !packages.resolveFor(name, path, tsconfig));
    return missing.length
      ? `${missing.join(', ')} ${missing.length > 1 ? 'are' : 'is'} not installed`
      : undefined;
  }

  /** The errors in these files and in their templates. */
  findErrors(project: Project, paths: readonly string[], withTemplates: boolean): CompilerError[] {
    const errors = planCompilations(project, paths).flatMap((one) =>
      this.compile(project, one, withTemplates),
    );
    // A file that several builds share has each error once.
    return uniqueBy(errors, ({ path, line, message }) => `${path}:${line} ${message}`);
  }

  private compile(
    project: Project,
    { tsconfig, replacements, paths }: Compilation,
    withTemplates: boolean,
  ): CompilerError[] {
    const missing = TOOLKITS.filter(
      (name) => !project.packages.resolveFor(name, paths[0], tsconfig),
    );
    const declared = posix.join(tsconfig.path, '../ngrx-toolkit.d.ts');
    const files = createCompilerFiles(
      withChanges(
        withReplacements(project.fileSystem, replacements),
        new Map([[declared, Buffer.from(missing.map(declareToolkit).join(''))]]),
      ),
      project.packages.files,
    );

    const roots = [...new Set([...tsconfig.select(project.paths), ...paths, declared])].map(
      files.toCompilerPath,
    );
    const host = this.createHost(files);
    const options = {
      ...readCompilerOptions(files, files.toCompilerPath(tsconfig.path)),
      noEmit: true,
      skipLibCheck: true,
    };

    const isBuild = tsconfig !== project.config.buildOf(paths[0]).testTsconfig;
    const components =
      withTemplates && isBuild ? paths.filter((path) => hasComponent(project, path)) : [];
    const angular = components.length ? this.createAngularProgram(roots, options, host) : undefined;
    const program = angular?.program ?? ts.createProgram(roots, options, host);

    return paths.flatMap((path) => {
      const file = program.getSourceFile(files.toCompilerPath(path));
      if (!file) return [];
      const own = [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ];
      const ofAngular = angular && components.includes(path) ? angular.diagnosticsOf(file) : [];
      return [...own, ...ofAngular]
        .filter(({ category }) => category === ts.DiagnosticCategory.Error)
        .map((diagnostic) => ({
          ...describeDiagnostic(files, diagnostic, file),
          isInTemplate: !own.includes(diagnostic),
          checkedFile: path,
        }));
    });
  }

  private createAngularProgram(
    roots: readonly string[],
    options: ts.CompilerOptions,
    host: ts.CompilerHost,
  ): AngularProgram | undefined {
    try {
      const { cli } = this.angular;
      if (cli) return createAngularProgram(cli, roots, options, host);
      this.templateGap = '@angular/compiler-cli is not installed';
    } catch (error) {
      this.templateGap = `Angular's compiler failed: ${(error as Error).message}`;
    }
    return undefined;
  }

  private createHost(files: CompilerFiles): ts.CompilerHost {
    return createCompilerHost(files, (path, format) => {
      if (isInPackages(path) || files.toWorkspacePath(path) === undefined)
        return this.start.packages.sourceFile(path, format);
      const text = files.readFile(path);
      return text === undefined
        ? undefined
        : remember(this.parsed, `${path} ${text}`, () =>
            ts.createSourceFile(path, text, format, true),
          );
    });
  }
}

function withReplacements(fileSystem: FileSystem, replacements: Replacements): FileSystem {
  return withChanges(
    fileSystem,
    new Map([...replacements].map(([path, twin]) => [path, fileSystem.read(twin)])),
  );
}

function hasComponent(project: Project, path: string): boolean {
  const statements = project.sourceFile(path)?.statements ?? [];
  return statements.some((one) => ts.isClassDeclaration(one) && ts.getDecorators(one));
}
