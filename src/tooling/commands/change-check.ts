import { lazyObject } from '../collections';
import { Compiler } from '../program/compiler';
import { type CompilerError, findNewErrors } from '../program/compiler-errors';
import type { Reason } from '../reason';
import type { WorkspaceState } from './workspace-state';

/** TypeScript's codes for a missing member, a value that does not fit, and one that may be null. */
const MISMATCHES = [2339, 2551, 7053, 2322, 2345, 2769, 2531, 2532, 18047, 18048];

/** Finds the compiler errors that a command's changes add. */
export class ChangeCheck {
  private readonly lazy = lazyObject({ compiler: () => new Compiler(this.start.project) });
  private readonly oldErrors = new Map<string, readonly CompilerError[]>();
  /** What could not be checked. */
  gap?: Reason;

  constructor(private readonly start: WorkspaceState) {}

  /** In all that has changed, and in all that depends on it. */
  findNew(state: WorkspaceState): CompilerError[] {
    const changed = [...state.changes.keys()];
    if (!changed.length) return [];
    const { compiler } = this.lazy;
    const obstacle = compiler.findObstacle(changed);
    if (obstacle) {
      this.gap = { code: 'not-checked', name: obstacle };
      return [];
    }

    // A template changes only together with its component.
    const affected = [this.start, state].flatMap(({ project }) => [
      ...project.dependentsOf(changed),
    ]);
    const errors = this.compare(state, [...new Set(affected)], true);
    this.gap = compiler.templateGap
      ? { code: 'templates-not-checked', name: compiler.templateGap }
      : undefined;
    return errors;
  }

  /** Only the errors that are like one of `watched`, which is far quicker. */
  findAgain(state: WorkspaceState, watched: readonly CompilerError[]): CompilerError[] {
    if (!watched.length) return [];
    const paths = [...new Set(watched.map(({ checkedFile }) => checkedFile))];
    return this.compare(
      state,
      paths,
      watched.some(({ isInTemplate }) => isInTemplate),
    ).filter(({ path, code }) => watched.some((one) => one.path === path && one.code === code));
  }

  /** Only what a narrower type causes. A later step may still mend an error of another kind. */
  findMismatches(state: WorkspaceState, paths: readonly string[]): CompilerError[] {
    if (!paths.length || this.lazy.compiler.findObstacle(paths)) return [];
    return this.compare(state, [...new Set(paths)], false).filter(({ code }) =>
      MISMATCHES.includes(code),
    );
  }

  private compare(
    state: WorkspaceState,
    paths: readonly string[],
    withTemplates: boolean,
  ): CompilerError[] {
    const { compiler } = this.lazy;
    const errors = compiler.findErrors(state.project, paths, withTemplates);

    const failing = [...new Set(errors.map(({ checkedFile }) => checkedFile))];
    const unknown = failing.filter((path) => !this.oldErrors.has(path));
    const old = unknown.length ? compiler.findErrors(this.start.project, unknown, true) : [];
    unknown.forEach((path) =>
      this.oldErrors.set(
        path,
        old.filter(({ checkedFile }) => checkedFile === path),
      ),
    );
    return findNewErrors(
      errors,
      failing.flatMap((path) => this.oldErrors.get(path) ?? []),
    );
  }
}
