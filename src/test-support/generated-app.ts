// Runs the generators on a workspace in memory, and then compiles and runs what they wrote.
import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import {
  callRule,
  type FileEntry,
  HostTree,
  type Rule,
  type SchematicContext,
} from '@angular-devkit/schematics';
import { TestBed } from '@angular/core/testing';
import { lastValueFrom } from 'rxjs';
import ts from 'typescript';

/** The text of each file, by its path from the workspace's root. */
export type Sources = Record<string, string>;

const REPOSITORY = resolve(__dirname, '../..').replaceAll('\\', '/');
/** Never on disk. It lies in the repository, so that imports find the real packages. */
const ROOT = `${REPOSITORY}/tmp/generated-app`;
const CHECKS = {
  strict: true,
  noUnusedLocals: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  isolatedModules: true,
  experimentalDecorators: true,
  skipLibCheck: true,
};
const OPTIONS: ts.CompilerOptions = {
  ...CHECKS,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
  paths: {
    'ngrx-store-events-bridge': [`${REPOSITORY}/src/index.ts`],
    'ngrx-store-events-bridge/*': [`${REPOSITORY}/src/*/index.ts`],
  },
};

const disk = ts.createCompilerHost(OPTIONS);
const libraryFiles = new Map<string, ts.SourceFile | undefined>();
const libraryResolutions = new Map<string, ts.ResolvedModuleWithFailedLookupLocations>();

const LOCK_FILE = 'package-lock.json';
/** Among a workspace's files, it gives that workspace the real packages, and so the compiler's check. */
export const INSTALLED: Sources = { [LOCK_FILE]: '{}' };

const TSCONFIG = {
  ...CHECKS,
  useDefineForClassFields: false,
  target: 'es2022',
  module: 'preserve',
  types: ['jest'],
};
const installedFiles = new Map<string, Buffer | undefined>();

/** Shows the repository's packages and a strict tsconfig, which are no files of the app. */
class InstalledTree extends HostTree {
  override get(path: string) {
    const content = path.startsWith('/node_modules/') ? readInstalled(path) : undefined;
    if (path !== '/tsconfig.json')
      return content ? ({ path, content } as FileEntry) : super.get(path);

    const own = JSON.parse(String(super.get(path)?.content ?? '{}'));
    const compilerOptions = { ...TSCONFIG, ...own.compilerOptions };
    return { path, content: Buffer.from(JSON.stringify({ ...own, compilerOptions })) } as FileEntry;
  }
}

function readInstalled(path: string) {
  const onDisk = REPOSITORY + path.replace('/node_modules/ngrx-store-events-bridge/', '/src/');
  if (!installedFiles.has(path))
    installedFiles.set(path, ts.sys.fileExists(onDisk) ? readFileSync(onDisk) : undefined);
  return installedFiles.get(path);
}

/** As `generateAnyway`, but an edit that is taken back fails the test. */
export async function generate(sources: Sources, ...rules: Rule[]) {
  const result = await generateAnyway(sources, ...rules);
  expect(result.log).not.toMatch(/would not compile|generator failed/);
  return result;
}

/** The workspace after the rules, and all that they printed.  */
export async function generateAnyway(sources: Sources, ...rules: Rule[]) {
  const tree = LOCK_FILE in sources ? new InstalledTree() : new HostTree();
  Object.entries(sources).forEach(([path, text]) => tree.create(path, text));
  const lines: string[] = [];
  const print = (line: string) => void lines.push(line);
  const context = {
    logger: { info: print, warn: print, error: print, debug: () => undefined },
    addTask: () => undefined,
  } as unknown as SchematicContext;
  for (const rule of rules) await lastValueFrom(callRule(rule, tree, context));

  const files: Sources = {};
  tree.visit(
    (path) =>
      (files[path.slice(1)] =
        path === '/tsconfig.json' ? sources['tsconfig.json'] : tree.readText(path)),
  );
  return { files, log: lines.join('\n') };
}

/** What a strict compiler finds, unused imports included. Templates are not checked. */
export function typeErrors(sources: Sources, overrides: ts.CompilerOptions = {}) {
  const textOf = (path: string) => sources[posix.relative(ROOT, path)];
  const isOwn = (path: string) => path.startsWith(`${ROOT}/`);
  const paths = Object.keys(sources)
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `${ROOT}/${path}`);
  const hasSpecs = paths.some((path) => path.endsWith('.spec.ts'));
  const options = { ...OPTIONS, types: hasSpecs ? ['jest'] : [], ...overrides };

  const host: ts.CompilerHost = {
    ...disk,
    getCurrentDirectory: () => REPOSITORY,
    getSourceFile(path, language) {
      if (isOwn(path)) return ts.createSourceFile(path, textOf(path), language);
      if (!libraryFiles.has(path)) libraryFiles.set(path, disk.getSourceFile(path, language));
      return libraryFiles.get(path);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => {
        const own = isOwn(importer) && findFile(sources, text, posix.relative(ROOT, importer));
        if (own)
          return { resolvedModule: { resolvedFileName: `${ROOT}/${own}`, extension: '.ts' } };

        const key = `${posix.dirname(importer)} ${text}`;
        const found =
          libraryResolutions.get(key) ?? ts.resolveModuleName(text, importer, OPTIONS, disk);
        libraryResolutions.set(key, found);
        return found;
      }),
  };

  const program = ts.createProgram(paths, options, host);
  return paths
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(({ file, start = 0, messageText }) => {
      const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
      const message = ts.flattenDiagnosticMessageText(messageText, '\n');
      return `${posix.relative(ROOT, file?.fileName ?? '')}:${line} ${message}`;
    });
}

/**
 * The exports of the given files, merged. Each call loads the workspace afresh, and shares the
 * real packages with the spec that calls it.
 */
export function load(sources: Sources, ...paths: string[]) {
  const requireFile = createLoader(sources, {});
  return Object.assign({}, ...paths.map(requireFile));
}

/** Runs a spec of the workspace, throws its first failure, and returns how many tests passed. */
export async function runSpec(sources: Sources, path: string) {
  type Step = () => unknown;
  const suites = [{ before: [] as Step[], after: [] as Step[] }];
  const tests: { run: Step; suites: typeof suites }[] = [];
  const it = (_name: string, run: Step) => tests.push({ run, suites: [...suites] });

  createLoader(sources, {
    it,
    test: it,
    beforeEach: (step: Step) => suites.at(-1)?.before.push(step),
    afterEach: (step: Step) => suites.at(-1)?.after.push(step),
    describe(_name: string, define: Step) {
      suites.push({ before: [], after: [] });
      define();
      suites.pop();
    },
    jest,
  })(path);

  for (const { run, suites } of tests) {
    TestBed.resetTestingModule();
    const before = suites.flatMap(({ before }) => before);
    const after = [...suites].reverse().flatMap(({ after }) => after);
    for (const step of [...before, run, ...after]) await step();
  }
  TestBed.resetTestingModule();
  return tests.length;
}

function createLoader(sources: Sources, globals: Record<string, unknown>) {
  const modules = new Map<string, object>();

  return function requireFile(path: string): object {
    const loaded = modules.get(path);
    if (loaded) return loaded;
    if (!(path in sources)) throw new Error(`The workspace has no file ${path}.`);

    const exports = {};
    modules.set(path, exports);
    const { outputText } = ts.transpileModule(sources[path], {
      fileName: path,
      compilerOptions: {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.CommonJS,
        useDefineForClassFields: false,
        experimentalDecorators: true,
        // Angular's JIT compiler reads a constructor's parameters from it.
        emitDecoratorMetadata: true,
      },
    });
    const require = (specifier: string) => {
      const own = findFile(sources, specifier, path);
      return own ? requireFile(own) : jest.requireActual(specifier);
    };
    const scope = { ...globals, exports, require };
    new Function(...Object.keys(scope), outputText)(...Object.values(scope));
    return exports;
  };
}

/** Follows a relative import, or an alias in the workspace's tsconfig.json. */
function findFile(sources: Sources, specifier: string, importer: string) {
  const aliases: Record<string, string[]> =
    JSON.parse(sources['tsconfig.json'] ?? '{}').compilerOptions?.paths ?? {};
  const bases = specifier.startsWith('.')
    ? [posix.join(posix.dirname(importer), specifier)]
    : Object.entries(aliases).flatMap(([alias, [target]]) => {
        const prefix = alias.replace(/\*$/, '');
        const matches = alias === prefix ? specifier === alias : specifier.startsWith(prefix);
        return matches ? posix.normalize(target.replace('*', specifier.slice(prefix.length))) : [];
      });
  return bases
    .flatMap((base) => [base, `${base}.ts`, posix.join(base, 'index.ts')])
    .find((path) => path in sources);
}
