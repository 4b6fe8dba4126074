import { closureOf, groupBy, remember } from '../collections';
import type { Replacements } from './build-config';
import type { Project } from './project';
import { isTypeScript } from './source-files';
import type { Tsconfig } from './tsconfig';

/** One way in which the workspace compiles some files. */
export interface Compilation {
  readonly tsconfig: Tsconfig;
  readonly replacements: Replacements;
  readonly paths: readonly string[];
}

/** They say where files are, and not which code is accepted. */
const PLACE_OPTIONS =
  /^(configFilePath|outDir|rootDir|types|module|moduleResolution|declaration\w*|\w*[sS]ource(Map|s)|tsBuildInfoFile)$/;

/** Each file is checked once for each set of options that a build compiles it with. */
export function planCompilations(project: Project, wanted: readonly string[]): Compilation[] {
  const { config, imports } = project;
  const paths = wanted.filter((path) => imports.has(path) && isTypeScript(path));
  const builds = [...new Set(paths.map((path) => config.buildOf(path)))];
  const tsconfigs = new Set([
    ...builds.flatMap(({ tsconfigs }) => tsconfigs),
    ...builds.flatMap(({ testTsconfig }) => testTsconfig ?? []),
  ]);
  const checked = new Map<string, Set<string>>();
  const compilations = [...tsconfigs].map((tsconfig): Compilation => {
    const included = closureOf(tsconfig.select(project.paths), (path) => imports.get(path) ?? []);
    const rules = JSON.stringify(
      Object.entries(tsconfig.options).filter(([name]) => !PLACE_OPTIONS.test(name)),
    );
    const done = remember(checked, rules, () => new Set<string>());
    const own = paths.filter((path) => included.has(path) && !done.has(path));
    own.forEach((path) => done.add(path));
    return { tsconfig, replacements: new Map(), paths: own };
  });

  const strays = paths.filter((path) => !compilations.some((one) => one.paths.includes(path)));
  const withStrays = [...groupBy(strays, (path) => [config.tsconfigOf(path) ?? []].flat())].map(
    ([tsconfig, own]): Compilation => ({ tsconfig, replacements: new Map(), paths: own }),
  );
  const withTwins = builds.flatMap(({ tsconfigs: [tsconfig], replacements }) =>
    replacements
      .filter((pairs) => tsconfig && [...pairs].flat().some((path) => paths.includes(path)))
      .map((pairs): Compilation => ({
        tsconfig,
        replacements: pairs,
        paths: paths.filter((path) => project.sourceFile(path)),
      })),
  );
  return [...compilations, ...withStrays, ...withTwins].filter((one) => one.paths.length);
}
