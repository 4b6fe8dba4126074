import type ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { outlineOf } from '../../analysis/outline';
import { append, closureOf, groupBy, remember } from '../../collections';
import { Modules } from '../../edits/modules';
import { entryPointsOf, projectFolderOf } from '../../edits/specifiers';
import type { FileSystem } from '../../program/file-system';
import { loadedBy } from './reaches-file';

/** What makes a file a part of a feature, as opposed to a list of actions or models. */
const FEATURE_CODE = [
  'Component',
  'Directive',
  'Injectable',
  'NgModule',
  'createEffect',
  'createReducer',
  'signalStore',
];

function isFeatureCode(file: ts.SourceFile | undefined): boolean {
  return !!file && outlineOf(file).calls.some((call) => FEATURE_CODE.includes(calledNameOf(call)));
}

/** Which file loads which, with the imports that a command is about to add. */
export class ImportGraph {
  private readonly modules: Modules;
  private readonly added = new Map<string, string[]>();
  private readonly projects = new Map<string, string>();
  private readonly routes = new Map<string, string>();
  private main?: Set<string>;
  private filesByProject?: Map<string, string[]>;

  constructor(
    fileSystem: FileSystem,
    private readonly index: CodeIndex,
  ) {
    this.modules = new Modules(fileSystem);
  }

  add(importer: string, target: string): void {
    const file = this.routeTo(importer, target);
    if (!this.next(importer).includes(file)) append(this.added, importer, file);
  }

  /** The files that loading these loads, themselves included. */
  closure(...files: string[]): Set<string> {
    return closureOf(files, (file) => this.next(file));
  }

  isInMainBundle(file: string): boolean {
    this.main ??= this.closure(
      ...this.index.entryPoints().map((node) => node.getSourceFile().fileName),
    );
    return this.main.has(file);
  }

  /** Whether the import would close a circle of files, or of libraries. */
  closesCircle(importer: string, target: string): boolean {
    const file = this.routeTo(importer, target);
    if (importer === target || this.next(importer).includes(file)) return false;

    const [from, to] = [this.projectOf(importer), this.projectOf(target)];
    const isNewDependency = from !== to && !this.dependenciesOf(from).has(to);
    return (
      (isNewDependency && closureOf([to], (project) => this.dependenciesOf(project)).has(from)) ||
      this.closure(file).has(importer)
    );
  }

  /** Whether the import would load a feature earlier than it is loaded now. */
  pullsFeature(importer: string, target: string): boolean {
    const { project } = this.index;
    const pulled = [...this.closure(this.routeTo(importer, target))].filter(
      (file) => isFeatureCode(project.sourceFile(file)) && !this.isInMainBundle(file),
    );
    const loaded = pulled.length ? this.closure(importer) : undefined;
    return pulled.some((file) => !loaded?.has(file));
  }

  private next(file: string): string[] {
    return [...loadedBy(this.index.project, file), ...(this.added.get(file) ?? [])];
  }

  /** Another library is imported through its barrel. */
  private routeTo(importer: string, target: string): string {
    return remember(
      this.routes,
      `${importer} ${target}`,
      () => entryPointsOf(this.modules, importer, target)[0]?.barrel ?? target,
    );
  }

  private projectOf(file: string): string {
    return remember(this.projects, file, () => projectFolderOf(this.modules, file));
  }

  private dependenciesOf(project: string): Set<string> {
    const { imports } = this.index.project;
    this.filesByProject ??= groupBy(imports.keys(), (file) => [this.projectOf(file)]);
    const imported = this.filesByProject.get(project)?.flatMap((file) => imports.get(file) ?? []);
    return new Set(imported?.map((file) => this.projectOf(file)));
  }
}
