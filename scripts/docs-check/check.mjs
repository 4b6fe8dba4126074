// Compiles each `ts` block of the docs as a module, and checks that relative links lead to a file and a heading.
// A block need not import what an earlier block of its page, the example app or a library exports.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

const SOURCES = [
  './scripts/docs-check/example-app',
  'ngrx-store-events-bridge',
  'ngrx-store-events-bridge/signals',
  'ngrx-store-events-bridge/testing',
  '@ngrx/signals/events',
  '@ngrx/signals',
  '@ngrx/store',
  '@ngrx/store/testing',
  '@ngrx/effects',
  '@ngrx/operators',
  '@angular/core',
  '@angular/core/testing',
  'rxjs',
];
const pages = [
  'README.md',
  ...['docs', 'migration-guide'].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.md'))
      .map((name) => join(folder, name)),
  ),
];
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  resolve('.'),
);
const problems = [];

function compile(modules) {
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => modules.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => modules.get(path) ?? ts.sys.readFile(path);
  return ts.createProgram([...modules.keys()], options, host);
}

const prose = (text) => text.replace(/^```[^]*?^```/gm, '');

/** As GitHub makes them of the headings. */
function anchorsOf(page) {
  return [...prose(readFileSync(page, 'utf8')).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** Maps each name to the first source that exports it. */
function listExports() {
  const path = resolve('sources.ts');
  const program = compile(
    new Map([[path, SOURCES.map((source, i) => `import * as _${i} from '${source}';`).join('')]]),
  );
  const checker = program.getTypeChecker();
  const entries = program
    .getSourceFile(path)
    .statements.flatMap(({ moduleSpecifier }) =>
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier))
        .map(({ name }) => [name, moduleSpecifier.text]),
    );
  return new Map(entries.reverse());
}

const libraryExports = listExports();
const modules = new Map();
const origins = new Map();

for (const page of pages) {
  const text = readFileSync(page, 'utf8');
  const known = new Map(libraryExports);

  for (const { 1: code, index } of text.matchAll(/^```ts\n([^]*?)^```/gm)) {
    const name = `./block-${modules.size}`;
    const declared = [
      ...code.matchAll(/^(?:export )?(?:const|function|class|interface) (\w+)/gm),
    ].map((match) => match[1]);
    const imported =
      code
        .match(/^import [^;]*;/gm)
        ?.join()
        .match(/\w+/g) ?? [];
    const missing = [...new Set(code.match(/\w+/g))].filter(
      (word) => known.has(word) && !declared.includes(word) && !imported.includes(word),
    );

    modules.set(
      resolve(`${name}.ts`),
      `${missing.map((word) => `import { ${word} } from '${known.get(word)}';`).join('')}export {};\n${code}`,
    );
    origins.set(resolve(`${name}.ts`), { page, line: text.slice(0, index).split('\n').length });
    for (const [, word] of code.matchAll(/^export \w+ (\w+)/gm)) known.set(word, name);
  }

  for (const [, target, anchor] of prose(text).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
    const path = target ? join(dirname(page), target) : page;
    if (!existsSync(path)) problems.push(`${page}: there is no ${target}`);
    else if (anchor && path.endsWith('.md') && !anchorsOf(path).includes(anchor))
      problems.push(`${page}: ${path} has no heading #${anchor}`);
  }
}

const program = compile(modules);
for (const [path, { page, line }] of origins) {
  const file = program.getSourceFile(path);
  for (const { start, messageText } of [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]) {
    problems.push(
      `${page}:${line + file.getLineAndCharacterOfPosition(start).line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  }
}

console.log(problems.join('\n') || `Compiled ${modules.size} blocks from ${pages.length} pages.`);
process.exitCode = problems.length ? 1 : 0;
