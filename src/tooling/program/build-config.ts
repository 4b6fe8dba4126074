import { posix } from 'node:path';
import { memoize, remember } from '../collections';
import { type FileSystem, findUp, readJson } from './file-system';
import { isNamedAsTest } from './source-files';
import { readTsconfig, type Tsconfig } from './tsconfig';

const BUILD_TSCONFIGS = ['tsconfig.app.json', 'tsconfig.lib.json'];
const TEST_TSCONFIG = 'tsconfig.spec.json';
const BASE_TSCONFIGS = ['tsconfig.json', 'tsconfig.base.json'];

interface TargetOptions {
  readonly tsConfig?: unknown;
  readonly fileReplacements?: readonly Record<string, string | undefined>[];
}

type Targets = Record<
  string,
  { options?: TargetOptions; configurations?: Record<string, TargetOptions> }
>;

interface ProjectJson {
  readonly root?: string;
  readonly architect?: Targets;
  readonly targets?: Targets;
}

/** For each file that one configuration replaces, its twin. */
export type Replacements = ReadonlyMap<string, string>;

/** How one project of the workspace is compiled. */
export interface Build {
  /** Those for its builds first. */
  readonly tsconfigs: readonly Tsconfig[];
  readonly testTsconfig?: Tsconfig;
  readonly replacements: readonly Replacements[];
}

/** What angular.json and project.json say of a file. Where they name no tsconfig, the usual names count. */
export class BuildConfig {
  private readonly opened = new Map<string, Tsconfig>();
  private readonly buildIn = memoize((folder: string): Build => this.readBuild(folder));
  private readonly projectsIn = memoize((path: string) =>
    Object.values(
      readJson<{ projects: Record<string, ProjectJson> }>(this.fileSystem, path).projects ?? {},
    ),
  );

  /** With `tsconfig`, that one holds for every file. */
  constructor(
    private readonly fileSystem: FileSystem,
    private readonly tsconfig?: string,
  ) {}

  buildOf(file: string): Build {
    return this.buildIn(posix.dirname(file));
  }

  /** The tsconfig whose `paths` a file's imports follow. */
  tsconfigOf(file: string): Tsconfig | undefined {
    if (this.tsconfig) return this.open(this.tsconfig);
    const { tsconfigs, testTsconfig } = this.buildOf(file);
    return (isNamedAsTest(file) && testTsconfig) || tsconfigs[0];
  }

  /** The tsconfigs that have been read so far. */
  tsconfigs(): Tsconfig[] {
    return [...this.opened.values()];
  }

  open(path: string): Tsconfig {
    return remember(this.opened, path, () => readTsconfig(this.fileSystem, path));
  }

  private readBuild(folder: string): Build {
    const existing = (...paths: string[]): string[] =>
      paths.map((path) => posix.join(folder, path)).filter(this.fileSystem.isFile);
    const { base, targets } = this.findTargets(folder);
    const inWorkspace = (path: unknown): string[] =>
      typeof path === 'string' ? [posix.join(base, path)].filter(this.fileSystem.isFile) : [];
    const settingsOf = (isTest: boolean): TargetOptions[] =>
      targets
        .filter(
          ([name]) => (name === 'test') === isTest && !/lint|e2e|storybook|cypress/.test(name),
        )
        .sort(([a], [b]) => Number(b === 'build') - Number(a === 'build'))
        .flatMap(([, target]) => [
          target?.options ?? {},
          ...Object.values(target?.configurations ?? {}),
        ]);
    const namedBy = (settings: TargetOptions[]): string[] =>
      settings.flatMap((one) => inWorkspace(one.tsConfig));

    const builds = [...namedBy(settingsOf(false)), ...existing(...BUILD_TSCONFIGS)];
    const [test] = [...namedBy(settingsOf(true)), ...existing(TEST_TSCONFIG)];
    const own = builds.length ? builds : existing(...BASE_TSCONFIGS).slice(0, 1);
    const parent = posix.dirname(folder);
    const above =
      !own.length && parent !== folder && parent !== '.' ? this.buildIn(parent) : undefined;
    const replacements = [...settingsOf(false), ...settingsOf(true)].map(
      ({ fileReplacements = [] }) =>
        new Map(
          fileReplacements.flatMap((entry) => {
            const [[replaced], [twin]] = [
              entry['replace'] ?? entry['src'],
              entry['with'] ?? entry['replaceWith'],
            ].map(inWorkspace);
            return replaced && twin ? [[replaced, twin] as const] : [];
          }),
        ),
    );
    return {
      tsconfigs: above?.tsconfigs ?? [...new Set(own)].map((path) => this.open(path)),
      testTsconfig: test ? this.open(test) : above?.testTsconfig,
      replacements: [...replacements.filter(({ size }) => size), ...(above?.replacements ?? [])],
    };
  }

  /** The targets of the projects whose root is this folder, and the folder that their paths start from. */
  private findTargets(folder: string): {
    base: string;
    targets: [string, Targets[string] | undefined][];
  } {
    const workspace = findUp(this.fileSystem, folder, ['angular.json', 'nx.json']);
    const base = workspace ? posix.dirname(workspace) : folder;
    const projects = [
      ...(workspace ? this.projectsIn(workspace) : []).filter(
        ({ root = '' }) => posix.join(base, root, '/') === posix.join(folder, '/'),
      ),
      readJson<ProjectJson>(this.fileSystem, posix.join(folder, 'project.json')),
    ];
    return {
      base,
      targets: projects.flatMap((one) => Object.entries(one.architect ?? one.targets ?? {})),
    };
  }
}
