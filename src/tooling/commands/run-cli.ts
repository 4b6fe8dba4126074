import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { analyze, usesNgrx } from '../ngrx/analyze';
import { disk } from '../program/file-system';
import { loadProject } from '../program/load-project';
import { toUnresolved } from '../report/describe-reason';
import { createPlan } from '../report/plan/create-plan';
import { renderHtml } from '../report/views/render-html';
import { renderCheck, renderText } from '../report/views/render-text';
import { UserError } from '../user-error';
import { planWorkspace } from './plan';

const USAGE = `Usage: ngrx-store-events-bridge plan [path] [--tsconfig file] [--json] [--html file] [--check]

Reads an NgRx app or workspace, and suggests in which order to move its slices.

  path             The folder to read. Defaults to the current one.
  --tsconfig file  Takes the files and path aliases from this tsconfig.
  --json           Prints the whole plan as JSON.
  --html file      Also writes the plan as one page, with every place.
  --check          Prints only faults, and exits with 1 if there is one. For CI.
  --private-libraries
                   Only this workspace uses its libraries, as for migrate.`;

export interface Terminal {
  print(text: string): void;
  printError(text: string): void;
  showProgress?(step: string, done: number, total: number): void;
}

/** Returns the exit code. */
export async function runCli(args: string[], terminal: Terminal): Promise<number> {
  try {
    const { output, hasFailed } = await run(args, terminal);
    terminal.print(output);
    return hasFailed ? 1 : 0;
  } catch (error) {
    const { message, code, syscall } = error as NodeJS.ErrnoException;
    if (code?.startsWith('ERR_PARSE_ARGS'))
      terminal.printError(`${message.split('. ')[0]}.\n\n${USAGE}`);
    else if (error instanceof UserError) terminal.printError(message);
    else if (syscall) terminal.printError(`${message}. Check the path and its permissions.`);
    else throw error;
    return 1;
  }
}

async function run(
  args: string[],
  terminal: Terminal,
): Promise<{ output: string; hasFailed?: boolean }> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      tsconfig: { type: 'string' },
      json: { type: 'boolean' },
      html: { type: 'string' },
      check: { type: 'boolean' },
      'private-libraries': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const [command, path = '.', ...extra] = positionals;
  if (values.help || !args.length) return { output: USAGE };
  if (command !== 'plan' || extra.length)
    throw new UserError(`Expected the command "plan" and at most one path.\n\n${USAGE}`);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(
      `There is no folder ${path}. Give the folder of an app or a workspace, and a tsconfig with --tsconfig.`,
    );
  }

  const absolute = (relative: string): string => resolve(relative).replaceAll(sep, '/');
  const project = loadProject({
    fileSystem: disk,
    root: absolute(path),
    tsconfig: values.tsconfig && absolute(values.tsconfig),
    hasPrivateLibraries: values['private-libraries'],
    onProgress: terminal.showProgress,
  });
  if (!usesNgrx(project)) {
    const problems = project.problems.slice(0, 10).map((problem) => toUnresolved(project, problem));
    throw new UserError(
      `Found no NgRx code in the ${project.files.length} TypeScript files under ${project.root}. ` +
        'Give the path of an app or a workspace that imports @ngrx/store.' +
        problems.map(({ file, reason }) => `\n${file}  ${reason}`).join(''),
    );
  }
  const isCheckOnly = values.check && !values.json && !values.html;
  const plan = isCheckOnly ? createPlan(analyze(project)) : await planWorkspace(project);

  if (values.html) {
    mkdirSync(dirname(values.html), { recursive: true });
    writeFileSync(values.html, renderHtml(plan));
    terminal.printError(`Wrote ${values.html}`);
  }
  const render = values.check ? renderCheck : renderText;
  return {
    output: values.json ? JSON.stringify(plan, null, 2) : render(plan),
    hasFailed: values.check && plan.hazards.some(({ severity }) => severity === 'fault'),
  };
}
