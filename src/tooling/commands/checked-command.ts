import { inspect } from 'node:util';
import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import { findLostComments } from '../edits/comments';
import type { CompilerError } from '../program/compiler-errors';
import { type Changes, remembering } from '../program/file-system';
import { locateIn } from '../program/location';
import type { ProjectOptions } from '../program/project';
import { toFileSystem } from '../program/tree-file-system';
import { type Reason, Refusal, refuse } from '../reason';
import { describeReason, locateReason } from '../report/describe-reason';
import { type Entry, printCaveats } from '../report/summary';
import { UserError } from '../user-error';
import { ChangeCheck } from './change-check';
import { Progress } from './progress';
import { type FindFault, Run } from './run';
import { WorkspaceState } from './workspace-state';

/** Makes its changes through the run, and returns what to do once they are written. */
export type Command = (run: Run) => Promise<(context: SchematicContext) => void>;

/** Each run watches for the errors of those before. One more nearly always does. */
const MAX_RUNS = 6;

/**
 * Writes a command's changes only if they add no compiler error. If they do, the command runs again,
 * and now takes back each edit that brings one of those errors.
 */
export function toRule(command: Command, options?: Partial<ProjectOptions>): Rule {
  return (tree, context) =>
    refusing(async () => {
      const start = WorkspaceState.of(remembering(toFileSystem(tree)), options);
      const progress = new Progress();
      const check = new ChangeCheck(start);
      const watched: CompilerError[] = [];
      let lastChanges: Changes = new Map();

      for (let runs = 1; ; runs++) {
        const again = runs > 1 ? ', without what did not compile' : '';
        // An error nearly always comes with an edit of its own file, so the second run waits for that.
        const isDue = (state: WorkspaceState, { checkedFile }: CompilerError): boolean =>
          runs > 2 || !lastChanges.has(checkedFile) || state.changes.has(checkedFile);
        const findFault: FindFault = (next, doubted = []) =>
          toFault(
            check.findAgain(
              next,
              watched.filter((error) => isDue(next, error)),
            ),
          ) ?? toFault(check.findMismatches(next, doubted));
        const run = new Run(start, findFault, {
          onActivity: (activity) => progress.show(activity + again),
        });
        const finish = await command(run);
        run.announce('Checking the result with the compiler');
        const errors = check.findNew(run.state);
        progress.clear();
        if (errors.length && runs === MAX_RUNS)
          refuse({ code: 'compiler-error', name: describeError(errors[0]) });
        watched.push(...errors);
        lastChanges = run.state.changes;
        if (errors.length) continue;

        const lost = findLostComments(start.fileSystem, run.state.changes);
        run.summary = [
          ...run.summary,
          ...lost.map((place): Entry => ({
            kind: 'review',
            place,
            reason: { code: 'comment-lost' },
          })),
        ];
        writeChanges(tree, run.state.changes);
        printCaveats(context.logger, run.state.project, check.gap);
        return finish(context);
      }
    });
}

export function toFault([error]: readonly CompilerError[]): Reason | undefined {
  return error && { code: 'compiler-error', name: describeError(error), file: error.checkedFile };
}

export function writeChanges(tree: Tree, changes: Changes): void {
  for (const [path, content] of changes) {
    const before = tree.read(path);
    if (!content) {
      if (before) tree.delete(path);
    } else if (!before) tree.create(path, content);
    else if (!before.equals(content)) tree.overwrite(path, content);
  }
}

/** Turns a refusal or a fault in the user's input into an error that shows as its message alone. */
export async function refusing(command: () => Promise<void>): Promise<void> {
  try {
    await command();
  } catch (error) {
    if (!(error instanceof Refusal) && !(error instanceof UserError)) throw error;
    const text = error instanceof Refusal ? describeRefusal(error.reason) : error.message;
    const exception = new SchematicsException(`Nothing was changed. ${text}`);
    // A runner that prints the stack would otherwise show the library's own frames.
    exception.stack = exception.message;
    // Nx logs a schematic's error, and then prints its message as well.
    if (process.env['NX_CLI_SET']) Object.assign(exception, { [inspect.custom]: () => '' });
    throw exception;
  }
}

function describeRefusal(reason: Reason): string {
  const located = locateReason(reason, (node) => locateIn(node, (path) => path.slice(1)));
  const code = located.code === 'compiler-error' ? 'command-does-not-compile' : located.code;
  return describeReason({ ...located, code });
}

/** The lines are those of code that is not written, so only the file is named. */
function describeError({ path, code, message }: CompilerError): string {
  // Angular gives its own codes a prefix.
  const name = code < 0 ? `NG${String(code).slice('-99'.length)}` : `TS${code}`;
  const text = message.length > 200 ? `${message.slice(0, 200)}…` : message;
  return `${name} in ${path.slice(1)}, "${text}"`;
}
