import { posix } from 'node:path';
import { strings } from '@angular-devkit/core';
import ts from 'typescript';
import { needsSurroundings } from '../../analysis/declarations';
import { isKeyword, stemOf, topLevelNames, unusedName } from '../../analysis/names';
import { isNamed, propertyOf } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import type { Creator } from '../../analysis/values/values';
import { groupBy, uniqueBy } from '../../collections';
import { append, createFile, type Edit, imported, quote, replace, writeType } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { findEffectSites } from '../../ngrx/effects/effect';
import { findEmissions } from '../../ngrx/effects/find-emissions';
import { isClassic } from '../../ngrx/effects/handlers';
import { findExport, referTo } from '../find-export';
import { reachesFile } from '../links/reaches-file';
import { rewritten } from '../notes';
import { type Job, mergeResults, NO_RESULT, type PartResult } from '../part';
import { findTypesOfTarget } from './find-types';

/** Turns each object literal that is dispatched, or that an effect emits, into its creator's call. */
export function replaceActionLiterals(job: Job): PartResult {
  const { index, apps, evaluator } = job;
  const emitted = findEffectSites(index)
    .flatMap(({ source, dispatches }) =>
      dispatches && source?.kind === 'function' ? findEmissions(index, source.node, 'stream') : [],
    )
    .flatMap(({ message, node }) => (message && node ? { type: message.type, madeAt: node } : []));
  const literals = [...apps.flatMap(({ facts }) => facts.storeDispatches), ...emitted].flatMap(
    ({ type, madeAt }) =>
      madeAt && ts.isObjectLiteralExpression(madeAt) && hasFixedType(evaluator, madeAt)
        ? { type, literal: madeAt }
        : [],
  );
  const heard = apps
    .flatMap(({ facts }) => facts.handlers.filter(isClassic))
    .flatMap(({ matched, node }) => matched.map(({ type, creator }) => ({ type, creator, node })))
    .filter(({ type, creator }) => !creator && !type.startsWith('@ngrx/'));
  if (!literals.length && !heard.length) return NO_RESULT;

  const wanted = findTypesOfTarget(
    job,
    literals.map(({ type, literal }) => ({ type, node: literal })),
  );
  const actions = groupBy(new Set(apps.flatMap(({ facts }) => facts.actions)), ({ type }) => [
    type,
  ]);
  const due = uniqueBy(literals, ({ literal }) => literal).filter(
    ({ type, literal }) => wanted.has(type) && !job.heldBack(literal),
  );
  const linked = new Set(
    apps
      .flatMap(({ facts }) => facts.links)
      .flatMap(({ types, results = [] }) => [...types, ...results]),
  );
  const undeclared = uniqueBy(
    [
      ...due.map(({ type, literal }) => ({ type, node: literal, props: propsOf(literal) })),
      ...heard
        .filter(({ type }) => wanted.has(type))
        .map(({ type, node }) => ({ type, node, props: [] })),
    ],
    ({ type }) => type,
  ).filter(({ type }) => !actions.has(type) && !linked.has(type));

  // A creator that is declared now is called in the next round.
  return mergeResults([
    declareCreators(job, undeclared),
    ...due.map(({ type, literal }) => {
      const { creator, origin } = actions.get(type)?.find((one) => one.creator) ?? {};
      const edits = creator && origin && callCreator(job, literal, creator, origin);
      return edits ? { edits, notes: [rewritten(literal, 'action literal')] } : NO_RESULT;
    }),
  ]);
}

function hasFixedType(evaluator: Evaluator, literal: ts.ObjectLiteralExpression): boolean {
  const type = propertyOf(literal, 'type');
  return (
    !!type &&
    evaluator.evaluate(type).kind === 'string' &&
    !needsSurroundings(evaluator.checker, type) &&
    !literal.properties.some(ts.isSpreadAssignment)
  );
}

const propsOf = ({ properties }: ts.ObjectLiteralExpression): ts.ObjectLiteralElementLike[] =>
  properties.filter((one) => !isNamed('type')(one));

function callCreator(
  { evaluator, project }: Job,
  literal: ts.ObjectLiteralExpression,
  creator: Creator,
  origin: ts.Node,
): Edit[] | undefined {
  const { form, payload } = readCreator(evaluator, creator);
  const props = propsOf(literal);
  const value = props.length === 1 ? propertyOf(literal, 'payload') : undefined;
  const argument =
    form === 'function'
      ? payload && value?.getText()
      : (form === 'no props') !== props.length > 0 &&
        (props.length ? `{ ${props.map((one) => one.getText()).join(', ')} }` : '');
  const found = findExport(evaluator, origin.getSourceFile(), ({ node }) => node === creator.node);
  const user = literal.getSourceFile().fileName;
  if (typeof argument !== 'string' || !found) return undefined;
  if (found.file !== user && reachesFile(project, found.file, user)) return undefined;

  const place = ts.isParenthesizedExpression(literal.parent) ? literal.parent : literal;
  return [replace(place, `${referTo(found)}(${argument})`), found.edit];
}

/** In the file of actions beside the code that names the type, which is written if there is none. */
function declareCreators(
  { checker, project }: Job,
  actions: readonly { type: string; node: ts.Node; props: readonly ts.NamedDeclaration[] }[],
): PartResult {
  const homes = groupBy(actions, ({ node }) => {
    const { fileName } = node.getSourceFile();
    return [posix.join(fileName, '..', `${stemOf(fileName)}.actions.ts`)];
  });
  const edits = [...homes].map(([path, own]) => {
    const file = project.sourceFile(path);
    const taken = new Set(file ? topLevelNames(file).keys() : []);
    const statements = own.map(({ type, props: written }) => {
      const words = (type.replace(/^\[.*?\]/, '').match(/[a-z][a-z\d]*/gi) ?? ['action']).join('-');
      const wanted = strings.camelize(/[a-z]/.test(words) ? words : words.toLowerCase());
      const name = unusedName(isKeyword(wanted) ? `${wanted}Action` : wanted, taken);
      taken.add(name);
      const members = written.map((one) => {
        const value = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(one));
        return `${one.name?.getText()}: ${writeType(checker, value)}`;
      });
      const props = members.length
        ? `, ${imported('props', '@ngrx/store')}<{ ${members.join('; ')} }>()`
        : '';
      return `export const ${name} = ${imported('createAction', '@ngrx/store')}(${quote(type)}${props});`;
    });
    return file ? append(file, ...statements) : createFile(path, `${statements.join('\n')}\n`);
  });
  return { edits, notes: [] };
}
