import { posix } from 'node:path';
import { strings } from '@angular-devkit/core';
import ts from 'typescript';
import { callsNamed } from '../../analysis/calls';
import { declarationOf } from '../../analysis/declarations';
import { mentions, mentionsOf } from '../../analysis/names';
import { methodCallOn } from '../../analysis/syntax';
import { createFile, type Edit, imported, replace, type Skip } from '../../edits';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { findProviderLists } from '../callers/specs/provider-lists';
import { REAL_STORE } from '../callers/specs/spec-set-up';
import { findClassicUses } from '../leave/classic-uses';
import {
  findEagerMirrors,
  findMirrors,
  type Mirror,
  textOfStore,
  writeSlice,
} from '../leave/mirrors';
import { filesOf } from '../leave/store-needs';
import { callsIn } from '../links/provide-bridge';
import { reachesFile } from '../links/reaches-file';
import { findMoreRootState } from '../more-root-state';
import { rewritten, staysClassic } from '../notes';
import { type Job, mergeResults, NO_RESULT, type PartResult } from '../part';

const NAME = 'RootState';

/** Where an app only asks NgRx's `State` for its value, a service puts that together from the stores. */
export function replaceStateService(job: Job): PartResult {
  return mergeResults(job.apps.map((app) => replaceInApp(job, app)));
}

const findUses = (files: readonly ts.SourceFile[]): ts.Node[] =>
  files
    .flatMap(findClassicUses)
    .flatMap(({ node, from, name }) => (from === '@ngrx/store' && name === 'State' ? node : []));

function replaceInApp(job: Job, app: AnalyzedApp): PartResult {
  const { index, project } = job;
  const uses = findUses(filesOf(job, app));
  const [root] = callsIn(index, [app], ...ROOT_STORE);
  if (!uses.length || !root || !uses.every((use) => isOnlyAskedForValue(job, use)))
    return NO_RESULT;

  const path = posix.join(root.getSourceFile().fileName, '../root-state.ts');
  const obstacle = job.heldBack(root) ?? findObstacle(job, app, uses, path);
  if (obstacle) return { edits: [], notes: uses.map((use) => staysClassic(use, obstacle, 'read')) };

  const token = imported(NAME, path);
  const running = project.dependentsOf(uses.map((use) => use.getSourceFile().fileName));
  const specs = project.specs.filter(({ fileName }) => running.has(fileName));
  return {
    edits: [
      createFile(path, writeService(findMirrors([app]))),
      ...uses.map((use) => swap(use, token)),
      ...specs.flatMap((spec) => followInSpec(spec, token)),
    ],
    notes: uses.map((use) => rewritten(use, 'injected State')),
  };
}

const swap = (use: ts.Node, token: string): Edit =>
  replace(ts.isTypeReferenceNode(use.parent) ? use.parent : use, token);

function isOnlyAskedForValue({ checker }: Job, use: ts.Node): boolean {
  if (methodCallOn(use.parent)?.name === 'getValue') return true;
  const holder = ts.findAncestor(
    use,
    (node) =>
      ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node),
  ) as ts.NamedDeclaration | undefined;
  if (!holder?.name) return false;
  return mentionsOf(use.getSourceFile(), holder.name.getText())
    .map((name) =>
      ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name,
    )
    .filter((read) => read !== holder.name && declarationOf(checker, read) === holder)
    .every((read) => methodCallOn(read)?.name === 'getValue');
}

/** The stores have to hold all that the root state has, from the start. */
function findObstacle(
  job: Job,
  app: AnalyzedApp,
  uses: readonly ts.Node[],
  path: string,
): Skip['reason'] | undefined {
  const { project, analysis } = job;
  const { slices } = app;
  const cause = findMoreRootState(job, app);
  if (cause) return { code: 'root-state-has-more', cause };

  const mirrors = findMirrors([app]);
  const users = uses.map((use) => use.getSourceFile().fileName);
  const isPossible =
    findEagerMirrors(job, app).length === slices.length &&
    !project.fileSystem.isFile(path) &&
    !mirrors.some(({ store }) =>
      users.some((user) => reachesFile(project, store.getSourceFile().fileName, user)),
    ) &&
    !analysis.apps.some((other) => other !== app && users.some((user) => other.files.has(user)));
  return isPossible ? undefined : 'root-state-out-of-reach';
}

function writeService(mirrors: readonly Mirror[]): string {
  const core = (name: string): string => imported(name, '@angular/core');
  const fieldOf = ({ name }: Mirror): string => strings.camelize(name.text);
  return `@${core('Injectable')}({ providedIn: 'root' })
export class ${NAME} {
${mirrors.map((one) => `private readonly ${fieldOf(one)} = ${core('inject')}(${textOfStore(one)});\n`).join('')}private readonly state = ${core('computed')}(() => ({
${mirrors.map((one) => `${writeSlice(one, `this.${fieldOf(one)}`)},\n`).join('')}}));

getValue() {
return ${core('untracked')}(this.state);
}
}
`;
}

/** A fake takes the place of the new service, and a real Store's `State` stands for it. */
function followInSpec(spec: ts.SourceFile, token: string): Edit[] {
  if (!mentions(spec, ...REAL_STORE)) return findUses([spec]).map((use) => swap(use, token));
  const alias = `{ provide: ${token}, useExisting: ${imported('State', '@ngrx/store')} }`;
  return findProviderLists(spec, callsNamed(spec, 'configureTestingModule'), false).flatMap(
    (list) => list.add([alias]),
  );
}
