import ts from 'typescript';
import type { Site } from '../../analysis/code-index';
import { findReferences } from '../../analysis/references';
import {
  type Edit,
  imported,
  insert,
  insertAfter,
  portable,
  remove,
  replace,
  replaceRange,
} from '../../edits';
import type { Registration } from '../../ngrx/registrations/slice-registrations';
import { refuse } from '../../reason';
import type { Job } from './job';
import { findRootTypes } from './root-types';
import type { Code } from './substitute';
import { findRootProperty } from '../../ngrx/registrations/written-parts';

/**
 * Takes a slice out of the root reducers. The root state still has the key, through the mirror, so
 * the state's type stays, and the map becomes a part of the map of that type.
 */
export function leaveRootMap(job: Job, registration: Registration): Edit[] {
  const property = findRootProperty(job.evaluator, registration);
  const map = property.parent;
  const written = outermost(map);
  const variable =
    ts.isVariableDeclaration(written.parent) && ts.isSourceFile(written.parent.parent.parent.parent)
      ? written.parent
      : undefined;
  const mentions = variable ? findReferences(job.project, variable).uses : [];
  const query = mentions.find((use) => ts.findAncestor(use, ts.isTypeQueryNode));
  if (query) {
    refuse({ code: 'type-from-root-reducers', slice: job.slice.key, cause: query });
  }
  const uses = mentions.filter(ts.isExpression);
  const others = uses.filter((use) => !leadsToRoot(job, use));
  const loosened = variable && loosen(job, registration.site, variable, map);
  const type = loosened?.type;

  const edits = [
    remove(property),
    ...others.flatMap((use) => restoreEntry(job, use, property, type)),
  ];
  if (!loosened) return [...edits, ...keepType(job, registration, map)];
  if (!type) return edits;

  const casts = uses.filter((use) => !others.includes(use));
  return [
    ...edits,
    ...loosened.edits,
    ...casts.flatMap((use) => [...cast(use, type.text), ...exportsFor(use, type.edits)]),
  ];
}

/** Makes the variable's type partial. `type` is the whole one, unless an earlier slice has done this. */
function loosen(
  job: Job,
  site: Site,
  variable: ts.VariableDeclaration,
  map: ts.ObjectLiteralExpression,
): { type?: Code; edits: Edit[] } | undefined {
  const { type: annotation, name } = variable;
  const { parent } = map;
  const annotate = (type: Code): Edit =>
    insert(map.getSourceFile(), name.end, `: Partial<${type.text}>`);

  if (annotation && parent === variable) {
    return withoutPartial(annotation) === annotation
      ? { type: portable(annotation), edits: surround(annotation, 'Partial<', '>') }
      : { edits: [] };
  }
  if (!annotation && ts.isSatisfiesExpression(parent) && parent.parent === variable) {
    const type = portable(withoutPartial(parent.type));
    return {
      type,
      edits: [annotate(type), replaceRange(map.getSourceFile(), map.end, parent.end, '')],
    };
  }
  const type = parent === variable ? findMapType(job, site, map) : undefined;
  return type && { type, edits: [annotate(type), ...exportsFor(map, type.edits)] };
}

/** Code that is copied to `place` needs exports only from other files. */
function exportsFor(place: ts.Node, exports: readonly Edit[]): Edit[] {
  return exports.filter(({ file }) => file !== place.getSourceFile().fileName);
}

/** Specs, and code that lists the keys, go on seeing the map as it was. */
function restoreEntry(
  job: Job,
  use: ts.Expression,
  property: ts.PropertyAssignment | ts.ShorthandPropertyAssignment,
  type?: Code,
): Edit[] {
  const entry = portable(property);
  const exports = exportsFor(use, [...entry.edits, ...(type?.edits ?? [])]);
  const outer = outermost(use);
  const { parent } = outer;

  if (ts.isPropertyAccessExpression(parent) && parent.name.text === job.slice.key) {
    const reducer = portable(
      ts.isPropertyAssignment(property) ? property.initializer : property.name,
    );
    return [replace(parent, reducer.text), ...exports];
  }
  const typed = type ? `(${use.getText()} as ${type.text})` : use.getText();
  if (ts.isPropertyAccessExpression(parent)) return [replace(use, typed), ...exports];
  if (ts.isSpreadAssignment(parent))
    return [replace(use, typed), insertAfter(parent, entry.text), ...exports];

  const key = ts.isShorthandPropertyAssignment(parent) ? `${use.getText()}: ` : '';
  const restored = `{ ...${typed}, ${entry.text} }`;
  return [
    replace(use, key + (ts.isArrowFunction(parent) ? `(${restored})` : restored)),
    ...exports,
  ];
}

/** For a map that no variable gives a type. */
function keepType(
  job: Job,
  { site, hasInitialState }: Registration,
  map: ts.ObjectLiteralExpression,
): Edit[] {
  const { parent } = map;
  if (ts.isAsExpression(parent) && withoutPartial(parent.type) !== parent.type) return [];
  if (ts.isAsExpression(parent) || ts.isSatisfiesExpression(parent)) {
    const type = parent.type.getText();
    return [
      replace(
        parent.type,
        `Partial<${type}>${ts.isSatisfiesExpression(parent) ? ` as Partial<${type}>` : ''} as ${type}`,
      ),
    ];
  }

  const type = findMapType(job, site, map);
  if (type)
    return [...cast(map, `Partial<${type.text}> as ${type.text}`), ...exportsFor(map, type.edits)];
  // NgRx would take the state's type from the map, and then reject the slice's key in `initialState`.
  return hasInitialState && !site.node.typeArguments
    ? [insert(site.node.getSourceFile(), site.node.expression.end, '<object>')]
    : [];
}

function findMapType(job: Job, site: Site, map: ts.Node): Code | undefined {
  const codes = findRootTypes(job, site, map)?.map((type) => portable(type));
  return (
    codes && {
      text: `${imported('ActionReducerMap', '@ngrx/store', { isType: true })}<${codes.map(({ text }) => text).join(', ')}>`,
      edits: codes.flatMap(({ edits }) => edits),
    }
  );
}

/** Whether the app's root Store gets its reducers through this use of the map. */
function leadsToRoot({ index, registrations }: Job, use: ts.Expression): boolean {
  const { parent } = outermost(use);
  const isProductCode = !index.project.isSpec(use);
  const isForTests = ts.findAncestor(
    use,
    (node) => ts.isMethodDeclaration(node) && node.name.getText().startsWith('forTesting'),
  );
  const isHandedOn =
    !ts.isCallExpression(parent) &&
    !ts.isPropertyAccessExpression(parent) &&
    !ts.isElementAccessExpression(parent) &&
    !ts.isForInStatement(parent);
  return (
    isProductCode &&
    !isForTests &&
    (isHandedOn || registrations.some(({ site }) => site.node === parent))
  );
}

/** `node` with the parentheses and casts around it. */
function outermost(node: ts.Node): ts.Node {
  const { parent } = node;
  return ts.isParenthesizedExpression(parent) ||
    ts.isAsExpression(parent) ||
    ts.isSatisfiesExpression(parent)
    ? outermost(parent)
    : node;
}

function withoutPartial(type: ts.TypeNode): ts.TypeNode {
  return (
    (ts.isTypeReferenceNode(type) &&
      type.typeName.getText() === 'Partial' &&
      type.typeArguments?.[0]) ||
    type
  );
}

function cast(node: ts.Node, type: string): Edit[] {
  if (ts.isShorthandPropertyAssignment(node.parent))
    return surround(node, `${node.getText()}: `, ` as ${type}`);
  return ts.isSpreadAssignment(node.parent)
    ? surround(node, '(', ` as ${type})`)
    : surround(node, '', ` as ${type}`);
}

function surround(node: ts.Node, before: string, after: string): Edit[] {
  return [
    insert(node.getSourceFile(), node.getStart(), before),
    insert(node.getSourceFile(), node.end, after),
  ];
}
