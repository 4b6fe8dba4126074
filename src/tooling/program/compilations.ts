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

/** Each file is checked once for each set of options that a build compiles it with, or else as a test. */
export function planCompilations(project: Project, wanted: readonly string[]): Compilation[] {
  const { config, imports } = project;
  const paths = wanted.filter((path) => imports.has(path) && isTypeScript(path));
  const builds = [...new Set(paths.map((path) => config.buildOf(path)))];
  const checked = new Map<string, Set<string>>();
  function compilationOf(tsconfig: Tsconfig, done: Set<string>): Compilation {
    const included = closureOf(tsconfig.select(project.paths), (path) => imports.get(path) ?? []);
    const own = paths.filter((path) => included.has(path) && !done.has(path));
    own.forEach((path) => done.add(path));
    return { tsconfig, replacements: new Map(), paths: own };
  }

  const ofBuilds = [...new Set(builds.flatMap(({ tsconfigs }) => tsconfigs))].map((tsconfig) => {
    const rules = Object.entries(tsconfig.options).filter(([name]) => !PLACE_OPTIONS.test(name));
    return compilationOf(
      tsconfig,
      remember(checked, JSON.stringify(rules), () => new Set()),
    );
  });
  const built = new Set(ofBuilds.flatMap((one) => one.paths));
  const ofTests = [...new Set(builds.flatMap(({ testTsconfig }) => testTsconfig ?? []))].map(
    (tsconfig) => compilationOf(tsconfig, built),
  );
  const compilations = [...ofBuilds, ...ofTests];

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
