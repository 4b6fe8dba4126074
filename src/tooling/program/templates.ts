import type * as CompilerCli from '@angular/compiler-cli';
import type ts from 'typescript';

export interface AngularProgram {
  readonly program: ts.Program;
  /** The errors in the decorators and templates of a file's classes. */
  diagnosticsOf(file: ts.SourceFile): ts.Diagnostic[];
}

export function createAngularProgram(
  { NgtscProgram, OptimizeFor }: typeof CompilerCli,
  roots: readonly string[],
  options: ts.CompilerOptions,
  host: ts.CompilerHost,
): AngularProgram {
  const angular = new NgtscProgram(roots, options, {
    ...host,
    // A style has no bearing on types, and may need a preprocessor.
    readResource: (path: string) =>
      /\.(s?css|sass|less)$/.test(path) ? '' : (host.readFile(path) ?? ''),
  });
  const program = angular.getTsProgram();
  return {
    program,
    diagnosticsOf: (file) => angular.compiler.getDiagnosticsForFile(file, OptimizeFor.WholeProgram),
  };
}
