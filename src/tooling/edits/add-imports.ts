import { posix } from 'node:path';
import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { identifiersIn, isShadowed, stemOf, topLevelNames, unusedName } from '../analysis/names';
import { groupBy } from '../collections';
import { type Draft, splice, type Splice } from './draft';
import { append, type Edit, insert, insertAfter, insertBefore, replaceRange } from './edits';
import { toSplices } from './lists';
import { isSameExport, type Modules, specifierOf } from './modules';
import { findPlaceholders, type Import } from './placeholders';
import { parse } from './read-source';
import { findRoute } from './specifiers';

/** An export that a library's barrel has to add, under the name in `as`. */
export interface MissingExport {
  readonly barrel: string;
  readonly wanted: Import;
}

interface NewImport {
  readonly name: string;
  readonly local: string;
  readonly specifier: string;
  readonly isType: boolean;
}

/** Turns each placeholder into a local name, and imports what the file does not have yet. */
export function addImports(
  modules: Modules,
  draft: Draft,
): { draft: Draft; missingExports: MissingExport[] } {
  const file = parse(draft.path, draft.text);
  const identifiers = identifiersIn(file);
  const taken = new Set(
    identifiers.filter((name) => !isShadowed(name.text, name)).map(({ text }) => text),
  );
  const added: NewImport[] = [];
  const missingExports: MissingExport[] = [];
  const edits: Edit[] = [];

  function nameOf(wanted: Import, places: readonly ts.Node[]): string {
    const origin = modules.originOf(wanted);
    if (origin.from === draft.path) return origin.name;
    const isVisible = (name: string): boolean => !places.some((place) => isShadowed(name, place));

    for (const [local, binding] of topLevelNames(file)) {
      const existing = modules.importOf(binding);
      if (!existing || !isVisible(local)) continue;
      if (isSameExport(modules.originOf(existing), origin)) {
        if (existing.isType && !wanted.isType) edits.push(...importAsValue(binding));
        return local;
      }
      const isInNamespace =
        existing.name === '*' &&
        !existing.isType &&
        isSameExport(modules.originOf({ name: wanted.name, from: existing.from }), origin);
      if (isInNamespace) return `${local}.${wanted.name}`;
    }

    const { name, specifier, incompleteBarrel } = findRoute(modules, draft.path, wanted);
    const preferred = wanted.as ?? wanted.name;
    const isTaken = (name: string): boolean => taken.has(name) || !isVisible(name);
    const local = unusedName(isTaken(preferred) ? qualify(preferred, wanted.from) : preferred, {
      has: isTaken,
    });
    taken.add(local);
    added.push({
      name,
      local,
      specifier,
      isType: !!wanted.isType && usesTypeImports(file, modules),
    });
    if (incompleteBarrel)
      missingExports.push({ barrel: incompleteBarrel, wanted: { ...wanted, as: name } });
    return local;
  }

  const placeholders = findPlaceholders(draft.text).map((use) => ({
    ...use,
    ...locate(modules, draft.path, use.wanted),
  }));
  const byOrigin = groupBy(placeholders, ({ wanted }) => {
    const { name, from } = modules.originOf(wanted);
    return [`${from} ${name}`];
  });
  const names = [...byOrigin.values()].flatMap((uses): Splice[] => {
    const places = identifiers.filter((name) =>
      uses.some(({ start }) => start === name.getStart()),
    );
    const { wanted } = uses.find((use) => !use.wanted.isType) ?? uses[0];
    const local = nameOf(wanted, places);
    return uses.map(({ start, end, member }) => {
      if (member) return { start, end, text: `${local}.${member}` };
      const parent = places.find((place) => place.getStart() === start)?.parent;
      const key = wanted.as ?? wanted.name;
      if (parent && ts.isShorthandPropertyAssignment(parent) && local !== key)
        return { start, end, text: `${key}: ${local}` };
      const isRepeatedKey =
        parent &&
        ts.isPropertyAssignment(parent) &&
        parent.name.getText() === local &&
        parent.end === end;
      return { start: isRepeatedKey ? parent.getStart() : start, end, text: local };
    });
  });

  edits.push(...writeImports(file, added, createRanker(modules, draft.path)));
  return { draft: splice(draft, [...names, ...toSplices(edits)]), missingExports };
}

/** A file never imports from the barrel that it stands behind, as that would be a circle. */
function locate(
  modules: Modules,
  importer: string,
  written: Import,
): { wanted: Import; member?: string } {
  const from = modules.resolve(written.from, importer);
  const origin = modules.originOf({ name: written.name, from });
  const isBehindBarrel =
    origin.from !== from &&
    origin.from.startsWith('/') &&
    importer.startsWith(`${posix.dirname(from)}/`);
  if (isBehindBarrel || origin.from === importer)
    return { wanted: { as: written.name, ...written, ...origin } };

  const { namespace, name } = written;
  const whole = { name: '*', from, as: namespace };
  return namespace && !findRoute(modules, importer, whole).incompleteBarrel
    ? { wanted: whole, member: name }
    : { wanted: { ...written, from } };
}

/** `initialState` of user.reducer.ts becomes `userInitialState`. */
function qualify(name: string, from: string): string {
  const stem = stemOf(from);
  const isTelling =
    from.startsWith('/') &&
    /^[a-z]/i.test(stem) &&
    !name.toLowerCase().includes(strings.camelize(stem).toLowerCase());
  if (!isTelling || /^[A-Z_\d]+$/.test(name)) return name;
  return (
    (/^[A-Z]/.test(name) ? strings.classify(stem) : strings.camelize(stem)) +
    strings.capitalize(name)
  );
}

function usesTypeImports(file: ts.SourceFile, modules: Modules): boolean {
  const { verbatimModuleSyntax } = modules.optionsFor(file.fileName);
  return (
    !!verbatimModuleSyntax || [...topLevelNames(file).values()].some(ts.isTypeOnlyImportDeclaration)
  );
}

function importAsValue(binding: ts.Node): Edit[] {
  const file = binding.getSourceFile();
  const dropKeyword = (node: ts.Node): Edit =>
    replaceRange(file, node.getStart(), node.getStart() + 'type '.length, '');
  if (ts.isImportSpecifier(binding) && binding.isTypeOnly) return [dropKeyword(binding)];

  const others = ts.isImportSpecifier(binding)
    ? binding.parent.elements.filter((other) => other !== binding)
    : [];
  return [
    dropKeyword(ts.findAncestor(binding, ts.isImportClause) ?? binding),
    ...others.map((other) => insert(file, other.getStart(), 'type ')),
  ];
}

function writeImports(file: ts.SourceFile, added: readonly NewImport[], rankOf: Ranker): Edit[] {
  const declarations = file.statements.filter(ts.isImportDeclaration);
  const statements: { specifier: string; text: string }[] = [];
  const edits: Edit[] = [];

  for (const [specifier, imports] of groupBy(added, ({ specifier }) => [specifier])) {
    const named = imports
      .filter(({ name }) => name !== '*' && name !== 'default')
      .sort((a, b) => compareNames(a.name, b.name));
    const existing = declarations
      .filter((one) => specifierOf(one) === specifier && !one.importClause?.isTypeOnly)
      .flatMap(({ importClause }) => importClause?.namedBindings ?? [])
      .find(ts.isNamedImports);
    const clauses = imports
      .filter((one) => !named.includes(one))
      .map(({ name, local }) => (name === '*' ? `* as ${local}` : local));

    if (existing) edits.push(...named.map((one) => joinImport(existing, one)));
    else if (named.length && named.every(({ isType }) => isType))
      clauses.push(
        `type { ${named.map((one) => toClause({ ...one, isType: false })).join(', ')} }`,
      );
    else if (named.length) clauses.push(`{ ${named.map(toClause).join(', ')} }`);
    statements.push(
      ...clauses.map((clause) => ({ specifier, text: `import ${clause} from '${specifier}';` })),
    );
  }

  statements.sort((a, b) => compareSpecifiers(a.specifier, b.specifier, rankOf));
  if (declarations.length)
    return [
      ...edits,
      ...statements.map(({ specifier, text }) =>
        placeImport(declarations, specifier, text, rankOf),
      ),
    ];
  const block = statements.map(({ text }) => `${text}\n`).join('');
  return block ? [insertBefore(file.statements[0], block)] : [];
}

function toClause({ name, local, isType }: NewImport): string {
  return `${isType ? 'type ' : ''}${name}${local === name ? '' : ` as ${local}`}`;
}

/** Keeps the names sorted if they are. */
function joinImport(list: ts.NamedImports, wanted: NewImport): Edit {
  const names = list.elements.map(({ name, propertyName = name }) => propertyName.text);
  const compare = [compareNames, (a: string, b: string): number => (a < b ? -1 : 1)].find((order) =>
    names.every((name, i) => !i || order(names[i - 1], name) <= 0),
  );
  const next = compare && list.elements[names.findIndex((name) => compare(name, wanted.name) > 0)];
  return next ? insertBefore(next, toClause(wanted)) : append(list, toClause(wanted));
}

/** Beside the import whose specifier is most like it, in alphabetical order. */
function placeImport(
  declarations: readonly ts.ImportDeclaration[],
  specifier: string,
  text: string,
  rankOf: Ranker,
): Edit {
  const likeness = (other: ts.ImportDeclaration): number =>
    -Math.abs(rankOf(specifierOf(other)) - rankOf(specifier)) * 2 +
    +(specifierOf(other).split('/')[0] === specifier.split('/')[0]);
  const best = Math.max(...declarations.map(likeness));
  const group = declarations.filter((other) => likeness(other) === best);
  const next = group.find((other) => compareSpecifiers(specifierOf(other), specifier, rankOf) > 0);
  const previous = next ? group[group.indexOf(next) - 1] : group.at(-1);
  return previous ? insertAfter(previous, text) : insertBefore(group[0], text);
}

type Ranker = (specifier: string) => number;

/** Packages, then the workspace's aliases, then files above, then files beside. */
function createRanker(modules: Modules, importer: string): Ranker {
  return (specifier) => {
    if (specifier.startsWith('.')) return specifier.startsWith('./') ? 3 : 2;
    return modules.resolve(specifier, importer).startsWith('/') ? 1 : 0;
  };
}

const compareNames = (a: string, b: string): number => a.localeCompare(b, 'en');

function compareSpecifiers(a: string, b: string, rankOf: Ranker): number {
  return rankOf(a) - rankOf(b) || (a < b ? -1 : +(a > b));
}
