import { lazyObject } from '../collections';
import type { Workspace } from '../migrations/part';
import { Specs } from '../migrations/specs';
import { type Analysis, analyze } from '../ngrx/analyze';
import { type Changes, type FileSystem, remembering, withChanges } from '../program/file-system';
import { loadProject } from '../program/load-project';
import type { Project, ProjectOptions } from '../program/project';

/** The workspace with the changes that a command has made so far. None of them is written yet. */
export class WorkspaceState {
  private readonly lazy: { readonly project: Project; readonly analysis: Analysis };

  private constructor(
    private readonly original: FileSystem,
    readonly changes: Changes,
    readonly fileSystem: FileSystem,
    loadProject: () => Project,
  ) {
    this.lazy = lazyObject({
      project: loadProject,
      analysis: (): Analysis => analyze(this.project),
    });
  }

  static of(fileSystem: FileSystem, options?: Partial<ProjectOptions>): WorkspaceState {
    return new WorkspaceState(fileSystem, new Map(), fileSystem, () =>
      loadProject({ ...options, fileSystem, root: '/' }),
    );
  }

  static from(project: Project): WorkspaceState {
    return new WorkspaceState(project.fileSystem, new Map(), project.fileSystem, () => project);
  }

  get project(): Project {
    return this.lazy.project;
  }

  with(added: Changes): WorkspaceState {
    if (!added.size) return this;
    const changes = new Map([...this.changes, ...added]);
    const fileSystem = remembering(withChanges(this.original, changes));
    const { project } = this;
    return new WorkspaceState(
      this.original,
      changes,
      fileSystem,
      updaterOf(project, fileSystem, added),
    );
  }

  toWorkspace(heldBack: Workspace['heldBack'] = () => undefined): Workspace {
    const { project, analysis } = this.lazy;
    const { index } = analysis;
    const { checker, fileSystem } = project;
    return {
      analysis,
      index,
      project,
      checker,
      fileSystem,
      heldBack,
      evaluator: index.evaluator,
      specs: new Specs(project),
    };
  }
}

/** It lets go of the earlier project, or each state would keep the checkers of all before it. */
function updaterOf(
  earlier: Project | undefined,
  fileSystem: FileSystem,
  changes: Changes,
): () => Project {
  return () => {
    const project = (earlier as Project).update(fileSystem, new Set(changes.keys()));
    earlier = undefined;
    return project;
  };
}
