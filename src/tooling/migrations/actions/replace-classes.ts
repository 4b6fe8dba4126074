import ts from 'typescript';
import { wordPattern } from '../../analysis/angular-class';
import { isKeyword, lowerFirst, topLevelNames, unusedName } from '../../analysis/names';
import { findReferences } from '../../analysis/references';
import { isExported, isNameOf } from '../../analysis/syntax';
import {
  commentsDroppedFrom,
  type Edit,
  imported,
  insert,
  insertAfter,
  replace,
  replaceRange,
} from '../../edits';
import { type ActionClass, readActionClass } from '../../ngrx/actions/action-class';
import type { Reason } from '../../reason';
import { isTakenInBarrel } from '../barrels';
import { rewritten, staysClassic } from '../notes';
import { type Job, mergeResults, NO_RESULT, type PartResult } from '../part';
import { findTypesOfTarget } from './find-types';

const CREATE_ACTION = imported('createAction', '@ngrx/store');

/** Turns class actions into creators, which can be linked. Their enums and unions go on compiling. */
export function replaceActionClasses(job: Job): PartResult {
  const actions = job.apps.flatMap(({ facts }) => facts.actions);
  const created = new Set(actions.flatMap(({ type, creator }) => (creator ? type : [])));
  const classes = actions.filter(
    ({ origin, type }) => ts.isClassDeclaration(origin.parent) && !created.has(type),
  );
  if (!classes.length) return NO_RESULT;

  const wanted = findTypesOfTarget(job);
  const names = new Set<string>();
  const nodes = classes.filter(({ type }) => wanted.has(type)).map(({ origin }) => origin.parent);
  return mergeResults(
    [...new Set(nodes as ts.ClassDeclaration[])].map((node) => {
      const result = replaceClass(job, node, names);
      return Array.isArray(result)
        ? { edits: result, notes: [rewritten(node, 'action class')] }
        : { edits: [], notes: [staysClassic(node, result, 'action class')] };
    }),
  );
}

function replaceClass(job: Job, node: ts.ClassDeclaration, names: Set<string>): Edit[] | Reason {
  const action = readActionClass(node);
  if (!action) return 'action-class-does-more';
  const held = job.heldBack(node);
  if (held) return held;

  const { uses, possibleUses, entryPoints, exports, idleImports } = findReferences(
    job.project,
    node,
  );

  const file = node.getSourceFile();
  const name = chooseName(job, action, names);
  const asType = uses.filter(isTypeName);
  const replacements = uses
    .filter((use) => !asType.includes(use))
    .map((use) => ({ use, edits: replaceUse(action, use, name) }));
  const others = replacements.flatMap(({ use, edits }) => (edits ? [] : use));
  const test = others.find(({ parent }) => ts.isBinaryExpression(parent));
  const [obstacle] = [
    ...(test ? [test] : []),
    ...exports.filter(({ propertyName }) => propertyName),
  ];
  if (obstacle) return { code: 'action-class-is-used', cause: obstacle };

  const prefix = isExported(node) ? 'export ' : '';
  const creator = `${prefix}const ${name} = ${writeCreator(action)};`;
  const alias = `\n${prefix}type ${action.name.text} = ReturnType<typeof ${name}>;`;
  const mayCreate = (use: ts.Node): boolean =>
    !job.project.brokenFiles.some(
      ({ node, text }) =>
        node === use && !wordPattern(action.name.text, 'new\\s+([\\w$]+\\.)?').test(text),
    );
  const calls = replacements.flatMap(({ edits = [] }) => edits);
  // An instance that other code makes crosses by its type, as the creator's action does.
  if (others.length || entryPoints.length || possibleUses.some(mayCreate))
    return [
      insertAfter(node, `\n${creator}`),
      ...exports.map((one) => insertAfter(one, name)),
      ...calls,
    ];

  const keepsName = possibleUses.length + asType.length + idleImports.length > 0;

  return [
    replaceRange(
      file,
      node.getStart(),
      node.end,
      commentsDroppedFrom(node, creator) + creator + (keepsName ? alias : ''),
    ),
    ...exports.map((one) => replace(one, keepsName ? `${name}, type ${one.getText()}` : name)),
    ...calls,
  ];
}

/** `names` holds those that other classes have just taken, with their files. */
function chooseName({ project }: Job, { node, name }: ActionClass, names: Set<string>): string {
  const file = node.getSourceFile();
  const isTaken = (one: string): boolean =>
    isKeyword(one) ||
    topLevelNames(file).has(one) ||
    names.has(`${file.fileName} ${one}`) ||
    isTakenInBarrel(project, file, one);
  const wanted = lowerFirst(name.text);
  const chosen = unusedName(isTaken(wanted) ? `${wanted}Action` : wanted, { has: isTaken });
  names.add(`${file.fileName} ${chosen}`);
  return chosen;
}

function isTypeName(use: ts.Node): boolean {
  const whole = ts.isQualifiedName(use.parent) ? use.parent : use;
  return ts.isTypeReferenceNode(whole.parent);
}

/** A payload stays the one argument, as it is for an event's creator. Other fields become props. */
const takesProps = ({ parameters }: ActionClass): boolean =>
  parameters.some(({ name }) => name.getText() !== 'payload') &&
  parameters.every((one) => one.type && !one.initializer && !one.questionToken);

function writeCreator(action: ActionClass): string {
  const { typeArgument, parameters } = action;
  const written = parameters.map((one) =>
    one.getText().slice(one.name.getStart() - one.getStart()),
  );
  const keys = parameters.map(({ name }) => name.getText());
  const config = takesProps(action)
    ? `${imported('props', '@ngrx/store')}<{ ${written.join('; ')} }>()`
    : `(${written.join(', ')}) => ({ ${keys.join(', ')} })`;
  return `${CREATE_ACTION}(${[typeArgument.getText(), ...(keys.length ? [config] : [])].join(', ')})`;
}

function replaceUse(action: ActionClass, use: ts.Node, name: string): Edit[] | undefined {
  const { parent } = use;
  const file = use.getSourceFile();
  const creator = ts.isPropertyAccessExpression(use)
    ? `${use.expression.getText()}.${name}`
    : imported(name, action.node.getSourceFile());

  if (
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword
  )
    return ts.isIdentifier(parent.left) && !ts.isPrefixUnaryExpression(parent.parent)
      ? [replace(parent, `${parent.left.text}.type === ${creator}.type`)]
      : undefined;
  if (!ts.isNewExpression(parent) || parent.expression !== use) return undefined;

  const call = replaceRange(
    file,
    parent.getStart(),
    use.end,
    creator + (parent.arguments ? '' : '()'),
  );
  const args = [...(parent.arguments ?? [])];
  if (!takesProps(action)) return [call];
  if (args.length !== action.parameters.length || args.some(ts.isSpreadElement)) return undefined;
  return [
    call,
    ...args.map((argument, i) => {
      const key = action.parameters[i].name.getText();
      return insert(
        file,
        argument.getStart(),
        (i ? '' : '{ ') + (isNameOf(argument, key) ? '' : `${key}: `),
      );
    }),
    insert(file, args[args.length - 1].end, ' }'),
  ];
}
