import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { freeName } from '../../analysis/names';
import { contains, isNameChain } from '../../analysis/syntax';
import { statementOf } from '../../analysis/top-level';
import type { Evaluator } from '../../analysis/values/evaluator';
import { calledApiOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import {
  commentsAbove,
  type Edit,
  imported,
  insertAfter,
  remove,
  replace,
  replaceRange,
} from '../../edits';
import { isTakenInBarrel } from '../barrels';
import type { Linker } from '../links';
import type { Job } from '../part';
import { type Choice, eventsOf } from './choose-cases';
import { type Changed, removableLinks } from './classic-code';
import { Mover } from './mover';
import type { Entry } from '../../ngrx/reducers/read-cases';
import type { Hosted } from '../../ngrx/reducers/read-hosted';
import { findOrphans } from './remove-unused';
import { findSpreadList, splitSpread } from './spread-list';
import { stateTypeOf } from './state-keys';
import { FeatureWriter } from './write-features';
import { toKey } from './write-result';

/** `signalStore()` takes 15 features, and the store needs room for others. */
const MAX_FEATURES = 8;

export interface StoreRewrite {
  /** The call of `withClassicReducer()`. */
  readonly host: ts.CallExpression;
  readonly hosted: Hosted;
  /** Nothing is left to host. */
  readonly endsHosting: boolean;
  readonly choices: readonly Choice[];
  readonly changed: readonly Changed[];
  readonly linker: Linker;
  /** The lists of cases that a spec goes on using. */
  readonly stillTested: ReadonlySet<Entry>;
}

interface ListHome {
  readonly statement: ts.Node;
  readonly name: string;
  readonly entries: readonly Entry[];
}

/**
 * The cases go into the store. A member of a map or a list of cases that nothing else needs
 * becomes a feature in its own file instead, which keeps the store short and the diff small.
 */
export function rewriteStore(job: Job, rewrite: StoreRewrite): Edit[] {
  const { host, hosted, endsHosting, choices, changed, linker, stillTested } = rewrite;
  const { evaluator, project } = job.analysis.index;
  const storeFile = host.getSourceFile();
  const isShared = (one: Hosted): boolean =>
    changed.some((other) => other.hosted === one && other.isShared);
  const mover = new Mover(project, storeFile, hosted.kind === 'map' && hosted.members.length > 1);
  const inStore = new FeatureWriter(evaluator, linker, mover, statementOf(host));
  const writers = [inStore];
  const featureNames: string[] = [];
  const replaced = new Map<ts.Node, string>();

  function hasSameEvents(entries: readonly Entry[], file: ts.SourceFile): boolean {
    const eventsIn = (user: ts.SourceFile): string =>
      entries
        .flatMap(({ cases }) =>
          cases.flatMap((one) => eventsOf(linker, one, user).map(({ text }) => text)),
        )
        .join();
    return eventsIn(storeFile) === eventsIn(file);
  }

  /** The statement that declares the reducer, if a feature can take its place. */
  function findHome(choice: Choice): ts.Node | undefined {
    const { list, moved } = choice;
    const file = list.call.getSourceFile();
    const own = changed.find((one) => one.hosted === list);
    const declaration = own && removableLinks(own).at(-1)?.link.declaration;
    const canStay =
      endsHosting &&
      choices.length > 1 &&
      list.path.length === 1 &&
      moved.length > 0 &&
      declaration &&
      file !== storeFile &&
      contains(declaration, list.call) &&
      itemOf(declaration) === statementOf(declaration) &&
      hasSameEvents(moved, file);
    return canStay ? statementOf(declaration) : undefined;
  }

  function writeInPlace(
    home: ts.Node,
    subject: string,
    write: (writer: FeatureWriter) => string,
  ): string {
    const file = home.getSourceFile();
    const writer = new FeatureWriter(evaluator, linker, new Mover(project, file), home);
    const name = freeName(featureNameOf(subject), file, featureNames);
    writers.push(writer);
    featureNames.push(name);
    replaced.set(home, `export function ${name}() {\nreturn ${write(writer)};\n}`);
    return `${imported(name, file)}()`;
  }

  const writeMember = (choice: Choice, home: ts.Node): string =>
    writeInPlace(home, `${choice.list.path[0]}Reducer`, (writer) =>
      combine([writer.withState([choice]), writer.withReducer([choice])]),
    );

  /** For a spread of a list in another file, if a feature can take the list's place. */
  function findListHome({ list }: Choice, entry: Entry): ListHome | undefined {
    const spread = findSpreadList(job, entry);
    const entries = spread && splitSpread(spread, entry);
    if (!entries) return undefined;
    const { declaration, uses } = spread;
    const file = declaration.getSourceFile();
    const name = declaration.name.getText();
    const canStay =
      ![storeFile, list.call.getSourceFile()].includes(file) &&
      itemOf(declaration) === statementOf(declaration) &&
      !uses.inApp.length &&
      !uses.exports.length &&
      !stillTested.has(entry) &&
      !isTakenInBarrel(project, file, featureNameOf(name)) &&
      hasSameEvents(entries, file);
    return canStay ? { statement: statementOf(declaration), name, entries } : undefined;
  }

  /** The features keep the order of the cases. */
  function writeCases(moving: readonly Choice[]): string[] {
    const [choice] = moving;
    const { list, moved } = choice;
    const canSplit =
      endsHosting &&
      !list.path.length &&
      !isShared(list) &&
      (isNameChain(list.call.arguments[0]) || stateTypeOf(evaluator, list).type);
    const lists = moved.map((entry) => (canSplit ? findListHome(choice, entry) : undefined));
    const starts = lists.flatMap((home, i) => (!i || home || lists[i - 1] ? i : []));
    if (!lists.some(Boolean) || starts.length > MAX_FEATURES) return [inStore.withReducer(moving)];

    return starts.map((start, i) => {
      const home = lists[start];
      const part = [{ ...choice, moved: home?.entries ?? moved.slice(start, starts[i + 1]) }];
      return home
        ? writeInPlace(home.statement, home.name, (writer) => writer.withReducer(part))
        : inStore.withReducer(part);
    });
  }

  /** What stays hosted, where the classic code cannot be edited to be just that. */
  function writeHosted(one: Hosted): string {
    if (!needsCopy(one))
      return mover.copy(
        one.written,
        one.kind === 'cases'
          ? removeCases(one.call).filter((edit) => isInside(edit, one.written))
          : [],
      );
    if (one.kind === 'cases')
      return mover.copy(one.call, [...removeCases(one.call), ...aliasOn(one.call)]);

    const members = one.kind === 'map' ? one.members : [];
    const map = `{\n${members.map((member) => `${toKey(member.path.at(-1) ?? '')}: ${writeHosted(member)},`).join('\n')}\n}`;
    return one.path.length ? `${imported('combineReducers', '@ngrx/store')}(${map})` : map;
  }

  function needsCopy(one: Hosted): boolean {
    return one.kind === 'map' ? one.members.some(needsCopy) : isShared(one);
  }

  function removeCases(call: ts.CallExpression): Edit[] {
    const moved = choices.find(({ list }) => list.call === call)?.moved ?? [];
    // From the comma ahead, so that the comments go along.
    return moved.map(({ node }) => replaceRange(node.getSourceFile(), node.pos - 1, node.end, ''));
  }

  /** The store's file has the `on` of the events plugin. */
  function aliasOn(call: ts.CallExpression): Edit[] {
    const kept = choices.find(({ list }) => list.call === call)?.kept ?? [];
    return kept
      .flatMap(({ node }) =>
        ts.isCallExpression(node) && node.expression.getText() === 'on' ? node.expression : [],
      )
      .map((callee) => replace(callee, imported('on', '@ngrx/store', { as: 'onAction' })));
  }

  /** Those above the declarations that go with the cases. */
  function commentsOfReducers(moving: readonly Choice[]): string {
    return changed
      .filter(
        ({ hosted }) =>
          endsHosting && (!hosted.path.length || moving.some(({ list }) => list === hosted)),
      )
      .flatMap(removableLinks)
      .map(({ link }) => commentsAbove(itemOf(link.declaration)))
      .join('');
  }

  const homes = new Map(choices.map((choice) => [choice, findHome(choice)]));
  const staying = choices.filter((choice) => !homes.get(choice));
  const reducing = staying.filter(({ moved }) => moved.length);
  const inPlace = [...homes].flatMap(([choice, home]) => (home ? writeMember(choice, home) : []));
  const earlier = findEarlierCases(evaluator, host);
  const features = [
    ...(inPlace.length > MAX_FEATURES ? inGroups(inPlace).map(combine) : inPlace),
    ...(endsHosting && staying.length ? [inStore.withState(staying, inPlace.length > 0)] : []),
    ...(reducing.length && !earlier
      ? writeCases(reducing).map((text, i) => (i ? '' : commentsOfReducers(reducing)) + text)
      : []),
  ];
  const extension = reducing.length && earlier ? inStore.extend(earlier, reducing) : [];

  const [argument] = host.arguments;
  const isCopied = !endsHosting && needsCopy(hosted);
  if (isCopied) replaced.set(argument, writeHosted(hosted));

  const unhosted = changed.filter(
    (one) => endsHosting || (one.hosted.kind === 'map' && needsCopy(one.hosted)),
  );
  const links = unhosted.flatMap(removableLinks);
  const removed = [
    ...(endsHosting ? [host] : []),
    ...links.map(({ link }) => itemOf(link.declaration)).filter((item) => !replaced.has(item)),
    ...exportsToRemove(links.flatMap(({ uses }) => uses.exports)),
  ];
  const gone = [...removed, ...replaced.keys()];
  const edited = choices.filter(
    ({ list }) => !isShared(list) && !gone.some((node) => contains(node, list.call)),
  );
  const orphans = findOrphans(
    [...gone, ...edited.flatMap(({ moved }) => moved.map(({ node }) => node))],
    (statement) => writers.some((writer) => writer.mover.needs(statement)),
  );

  return [
    ...(features.length ? [insertAfter(host, ...features)] : []),
    ...extension,
    ...[...removed, ...orphans].map(remove),
    ...[...replaced].map(([node, text]) => replace(node, text)),
    ...edited.flatMap(({ list }) => removeCases(list.call)),
    ...writers
      .flatMap(({ mover }) => mover.edits)
      .filter((edit) => !orphans.some((orphan) => isInside(edit, orphan))),
    ...linker.edits(writers.flatMap(({ events }) => events)),
  ];
}

/** The `withReducer()` that an earlier run has put behind the host. */
function findEarlierCases(
  evaluator: Evaluator,
  host: ts.Expression,
): ts.CallExpression | undefined {
  const features = (host.parent as ts.CallExpression).arguments;
  const next = features.at(features.indexOf(host) + 1);
  const isIt =
    next &&
    ts.isCallExpression(next) &&
    next.typeArguments &&
    next.arguments.length > 0 &&
    calledApiOf(evaluator.evaluate(next)) === '@ngrx/signals/events:withReducer';
  return isIt ? next : undefined;
}

const featureNameOf = (subject: string): string =>
  `with${strings.classify(subject.replace(/[^\p{L}\d]+/gu, '-').replace(/^-/, ''))}`;

const combine = (features: readonly string[]): string =>
  `${imported('signalStoreFeature', '@ngrx/signals')}(\n${features.join(',\n')},\n)`;

function inGroups(features: readonly string[]): string[][] {
  return [
    ...groupBy(features, (one) => [Math.floor(features.indexOf(one) / MAX_FEATURES)]).values(),
  ];
}

function isInside(edit: Edit, node: ts.Node): boolean {
  if (edit.kind === 'remove') return contains(node, edit.node);
  return (
    edit.kind === 'text' &&
    edit.file === node.getSourceFile().fileName &&
    node.getStart() < edit.start &&
    edit.end <= node.end
  );
}

/** The declaration's statement, unless that declares more. */
function itemOf(declaration: ts.Node): ts.Node {
  const { parent } = declaration;
  return ts.isVariableDeclarationList(parent) && parent.declarations.length === 1
    ? parent.parent
    : declaration;
}

function exportsToRemove(specifiers: readonly ts.ExportSpecifier[]): ts.Node[] {
  return [...groupBy(specifiers, ({ parent }) => [parent])].flatMap(([list, gone]): ts.Node[] =>
    gone.length === list.elements.length ? [list.parent] : gone,
  );
}
