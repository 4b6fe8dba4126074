import type ts from 'typescript';
import { applyEdits, type Edit } from '../edits';
import { keeps, type Note, staysClassic } from '../migrations/notes';
import { mergeResults, type PartResult, type Workspace } from '../migrations/part';
import type { Changes } from '../program/file-system';
import { detailsOf, type Reason, Refusal, refuse } from '../reason';
import { isStaying, type Summary, toEntries } from '../report/summary';
import { UserError } from '../user-error';
import { followChanges } from './follow-lines';
import type { WorkspaceState } from './workspace-state';

/** Real code settles in three or four. */
const MAX_ROUNDS = 10;

/** One kind of change. It reads the workspace, and writes nothing. */
export type Step = (workspace: Workspace) => PartResult;

/** Where a step is listed if it fails as a whole. */
export type Fallback = (workspace: Workspace) => ts.Node;

/** For a step that concerns the whole workspace. */
export const firstFile: Fallback = ({ project }) => project.files[0];

/** Why the result of a step cannot be kept. */
export type FindFault = (next: WorkspaceState, doubted?: readonly string[]) => Reason | undefined;

export interface RunListener {
  onActivity?(activity: string): void;
  onChange?(): void;
}

interface Trial {
  /** The places that the step has asked about. */
  readonly places: readonly ts.Node[];
  readonly notes: readonly Note[];
  readonly changes: Changes;
  readonly next: WorkspaceState;
  readonly doubted: readonly ts.Node[];
  readonly fault?: Reason;
}

/** Takes a workspace through the steps of a command, and keeps of each step what does not fail. */
export class Run {
  summary: Summary = [];
  /** The code of the places that have failed. A later round is likely to meet them again. */
  private readonly suspects = new Set<string>();
  private round = 0;

  constructor(
    public state: WorkspaceState,
    private readonly findFault: FindFault,
    private readonly listener: RunListener = {},
  ) {}

  /** Says what the command does next. */
  announce(activity: string): void {
    this.listener.onActivity?.(this.round ? `${activity}, round ${this.round}` : activity);
  }

  get workspace(): Workspace {
    return this.state.toWorkspace();
  }

  /**
   * Returns whether a file has changed. If the step fails and none of its places is the cause, it is
   * listed at `fallback` and left out. Without a `fallback`, that ends the command.
   */
  async apply(step: Step, fallback?: Fallback): Promise<boolean> {
    let trial = await this.attemptAll(step);
    if (trial.fault) trial = await this.leaveOutFaults(step, trial.fault);
    if (trial.fault && !fallback) refuse(trial.fault);

    const { state } = this;
    if (trial.fault && fallback) {
      this.note([staysClassic(fallback(this.workspace), trial.fault)]);
      return false;
    }
    this.keep(trial);
    return trial.next !== state;
  }

  /**
   * Steps that edit different files share one state, since reading the next state costs most.
   * Returns whether a file has changed.
   */
  async applyEach(steps: readonly Step[], fallbackOf?: (step: Step) => Fallback): Promise<boolean> {
    const before = this.state;
    const filesByStep = new Map<Step, readonly string[]>();
    for (let rest = steps; rest.length;) {
      let taken: Step[] = [];
      const batch: Step = (workspace) => {
        const results = takeIndependent(rest, workspace, filesByStep);
        taken = [...results.keys()];
        return mergeResults([...results.values()]);
      };
      const trial = rest.length > 1 ? await this.attemptAll(batch) : undefined;
      if (!taken.length) taken = [rest[0]];
      if (trial && !trial.fault) this.keep(trial);
      else for (const step of taken) await this.apply(step, fallbackOf?.(step));
      rest = rest.filter((step) => !taken.includes(step));
    }
    return this.state !== before;
  }

  /**
   * For steps between which the app need not work. If one fails, or their result does, none is kept,
   * and that is listed at `fallback` as keeping `what`. Returns whether they are kept.
   */
  async applyAsOne(steps: readonly Step[], fallback: Fallback, what?: string): Promise<boolean> {
    const trial = new Run(this.state, () => undefined);
    trial.summary = this.summary;
    let fault: Reason | undefined;
    try {
      for (const step of steps) await trial.apply(step);
      fault = trial.state === this.state ? undefined : this.findFault(trial.state);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      fault = error.reason;
    }

    if (fault) {
      const node = fallback(this.workspace);
      this.note(what ? keeps(what, [{ node, reason: fault }]) : [staysClassic(node, fault)]);
    } else this.adopt(trial.state, trial.summary);
    return !fault;
  }

  note(notes: readonly Note[]): void {
    this.summary = [...this.summary, ...toEntries(this.state.project, notes)];
  }

  /** A round may free what the one before skipped. The last changes nothing, so it knows what stays. */
  async repeat(round: () => Promise<unknown>): Promise<void> {
    for (this.round = 1; this.round <= MAX_ROUNDS; this.round++) {
      const before = this.state;
      this.summary = this.summary.filter((entry) => !isStaying(entry) || entry.what === 'slice');
      await round();
      if (this.state !== before) continue;
      this.round = 0;
      return;
    }
    throw new Error('The rewrites do not end. Please report this as a bug.');
  }

  private keep({ notes, changes, next }: Trial): void {
    const { project, fileSystem } = this.state;
    this.adopt(
      next,
      followChanges([...this.summary, ...toEntries(project, notes)], fileSystem, changes),
    );
  }

  private adopt(state: WorkspaceState, summary: Summary): void {
    if (state !== this.state) this.listener.onChange?.();
    this.state = state;
    this.summary = summary;
  }

  /** With all its places, but for the doubted ones in a file that fails. */
  private async attemptAll(step: Step): Promise<Trial> {
    const held = new Map<ts.Node, Reason>();
    for (;;) {
      const trial = await this.attempt(step, (place) => held.get(place));
      const { fault, doubted } = trial;
      const blamed = doubted.filter((place) => isBlamed(place, fault) && !held.has(place));
      if (!fault || !blamed.length) return trial;
      blamed.forEach((place) => held.set(place, fault));
    }
  }

  /** Lets the places in by halves, and holds back each that fails alone. */
  private async leaveOutFaults(step: Step, fault: Reason): Promise<Trial> {
    const bare = await this.attempt(step, () => fault);
    if (bare.fault) return bare;

    const held = new Map(bare.places.map((place) => [place, fault]));
    const admit = async (places: readonly ts.Node[]): Promise<void> => {
      const trial = await this.attempt(step, (place) =>
        places.includes(place) ? undefined : held.get(place),
      );
      if (!trial.fault) {
        places.forEach((place) => held.delete(place));
      } else if (places.length === 1) {
        held.set(places[0], trial.fault);
        this.suspects.add(places[0].getText());
      } else {
        await admit(places.slice(0, places.length / 2));
        await admit(places.slice(places.length / 2));
      }
    };
    // An error mostly lies in the file of the place that causes it. Trials of that file alone are quick.
    for (let rest = bare.places, last = fault; ;) {
      const suspects = rest.filter((place) => this.suspects.has(place.getText()));
      const own = rest.filter((place) => isBlamed(place, last) && !suspects.includes(place));
      const groups =
        own.length || suspects.length ? [own, ...suspects.map((place) => [place])] : [rest];
      for (const places of groups) if (places.length) await admit(places);

      const tried = new Set(groups.flat());
      const untried = new Set(rest.filter((place) => !tried.has(place)));
      const trial = await this.attempt(step, (place) =>
        untried.has(place) ? undefined : held.get(place),
      );
      if (!trial.fault || !untried.size) return trial;
      [rest, last] = [[...untried], trial.fault];
    }
  }

  private async attempt(step: Step, heldBack: Workspace['heldBack']): Promise<Trial> {
    const { state } = this;
    const asked = new Set<ts.Node>();
    const failure = (fault: Reason): Trial => ({
      places: [...asked],
      notes: [],
      changes: new Map(),
      next: state,
      doubted: [],
      fault,
    });
    try {
      const {
        edits,
        notes,
        doubted = [],
      } = step(
        state.toWorkspace((place) => {
          asked.add(place);
          return heldBack(place);
        }),
      );
      const { fileSystem, config, brokenFiles } = state.project;
      const broken = brokenFiles.find(({ node }) =>
        edits.some((edit) => isChangeOf(node.getSourceFile(), edit)),
      );
      if (broken) return failure({ code: 'file-is-broken', cause: broken.node });

      const changes = edits.length ? await applyEdits(fileSystem, edits, config) : new Map();
      const next = state.with(changes);
      return {
        places: [...asked],
        notes,
        changes,
        next,
        doubted,
        fault: next === state ? undefined : this.findFault(next, doubted.map(pathOf)),
      };
    } catch (error) {
      if (error instanceof Refusal || error instanceof UserError) throw error;
      return failure({
        code: 'internal-error',
        name: String((error as Error).message).replace(/ ?Please report.*/, ''),
      });
    }
  }
}

const pathOf = (place: ts.Node): string => place.getSourceFile().fileName;

const isBlamed = (place: ts.Node, fault: Reason | undefined): boolean =>
  !!fault && pathOf(place) === detailsOf(fault).file;

/**
 * The results of the steps that edit no file which an earlier one edits too. `filesByStep` spares
 * asking a step again while the files that it wanted are taken.
 */
function takeIndependent(
  steps: readonly Step[],
  workspace: Workspace,
  filesByStep: Map<Step, readonly string[]>,
): Map<Step, PartResult> {
  const results = new Map<Step, PartResult>();
  const edited = new Set<string>();
  const isBlocked = (step: Step): boolean =>
    !!filesByStep.get(step)?.some((file) => edited.has(file));
  for (const step of steps) {
    if (isBlocked(step)) continue;
    const result = step(workspace);
    filesByStep.set(
      step,
      result.edits.map(({ file }) => file),
    );
    if (isBlocked(step)) continue;
    result.edits.forEach(({ file }) => edited.add(file));
    results.set(step, result);
  }
  return results;
}

/** An export that is there already takes an edit that changes nothing. */
function isChangeOf({ fileName }: ts.SourceFile, edit: Edit): boolean {
  return edit.file === fileName && !(edit.kind === 'text' && !edit.text && edit.start === edit.end);
}
