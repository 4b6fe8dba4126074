import ts from 'typescript';
import { groupBy } from '../collections';
import { indentAt, lineStartOf, type Range, type Splice, startsLine } from './draft';
import { append, type Edit, insert, insertAfter, type ListEdit } from './edits';

type List = ts.NodeArray<ts.Node>;

/** Turns the edits of one file into plain replacements. */
export function toSplices(edits: readonly Edit[]): Splice[] {
  const additions = edits.filter((edit) => 'node' in edit).filter(({ kind }) => kind === 'provide');
  const expanded = [
    ...edits.filter(({ kind }) => kind !== 'provide'),
    ...[...groupBy(additions, ({ node }) => [node.parent.pos]).values()].flatMap(extendProviders),
  ];
  const listEdits = expanded.filter((edit) => 'node' in edit);
  // By position, since two parses of one file give different nodes.
  const byList = groupBy(listEdits, (edit) => [`${listOf(edit).pos} ${listOf(edit).end}`]);
  return [
    ...expanded.filter((edit) => edit.kind === 'text'),
    ...[...byList.values()].flatMap(editList),
  ];
}

function extendProviders(edits: readonly ListEdit[]): Edit[] {
  const [{ node: sibling, file }] = edits;
  const texts = [...new Set(edits.flatMap((edit) => edit.texts))];
  const { properties } = sibling.parent as ts.ObjectLiteralExpression;
  const existing = properties.find(({ name }) => name?.getText() === 'providers');

  if (!existing) return [insertAfter(sibling, `providers: [${texts.join(', ')}]`)];
  if (!ts.isPropertyAssignment(existing))
    return [insert(file, existing.end, `: [providers, ${texts.join(', ')}]`)];
  const list = existing.initializer;
  return ts.isArrayLiteralExpression(list)
    ? [append(list, ...texts)]
    : [insert(file, list.getStart(), '['), insert(file, list.end, `, ${texts.join(', ')}]`)];
}

function listOf({ kind, node }: ListEdit): List {
  const list = kind === 'append' ? ownListOf(node) : enclosingListOf(node);
  if (!list) throw new Error(`Cannot ${kind} at "${node.getText()}": there is no list.`);
  return list;
}

function ownListOf(owner: ts.Node): List | undefined {
  const lists = owner as unknown as Record<string, List | undefined>;
  return ['arguments', 'elements', 'properties', 'parameters', 'members', 'statements']
    .map((name) => lists[name])
    .find(Boolean);
}

function enclosingListOf(item: ts.Node): List | undefined {
  return ts.forEachChild(
    item.parent,
    () => undefined,
    (list) => (list.includes(item) ? list : undefined),
  );
}

function editList(edits: readonly ListEdit[]): Splice[] {
  const [first] = edits;
  const list = listOf(first);
  const owner = first.kind === 'append' ? first.node : first.node.parent;
  const { text } = owner.getSourceFile();
  const hasCommas = !(
    'statements' in owner ||
    ts.isClassLike(owner) ||
    ts.isInterfaceDeclaration(owner) ||
    ts.isTypeLiteralNode(owner)
  );
  const editsAt = (kind: ListEdit['kind'], item: ts.Node): ListEdit[] =>
    edits.filter((edit) => edit.kind === kind && (kind === 'append' || edit.node.pos === item.pos));
  const textsAt = (kind: ListEdit['kind'], item: ts.Node): string[] =>
    [...new Map(editsAt(kind, item).map(({ texts }) => [texts.join(), texts])).values()].flat();

  if (!list.length) return fillEmptyList(text, list, textsAt('append', owner), hasCommas);

  const slots = list.map((item, i): Slot => ({
    item,
    isRemoved: editsAt('remove', item).length > 0,
    before: textsAt('before', item),
    after: [...textsAt('after', item), ...(i === list.length - 1 ? textsAt('append', item) : [])],
  }));
  return hasCommas ? editCommaList(text, list, slots) : editStatements(text, list, slots);
}

/** An item of a list, and what is to happen at it. */
interface Slot {
  readonly item: ts.Node;
  readonly isRemoved: boolean;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const isEmptied = ({ isRemoved, before, after }: Slot): boolean =>
  isRemoved && !before.length && !after.length;

const at = (position: number, text: string): Splice => ({ start: position, end: position, text });

function fillEmptyList(text: string, list: List, texts: string[], hasCommas: boolean): Splice[] {
  if (hasCommas) return [at(list.pos, texts.join(', '))];
  const closing = /^[ \t]*\}/.test(text.slice(list.pos)) ? `\n${indentAt(text, list.pos)}` : '';
  return [at(list.pos, `\n${texts.join('\n')}${closing}`)];
}

function editCommaList(text: string, list: List, slots: readonly Slot[]): Splice[] {
  if (slots.every(isEmptied)) {
    const end = list.end + text.slice(list.end).search(/\S/);
    const gaps = slots.map(({ item }) => text.slice(item.pos, item.getStart())).join('');
    if (!gaps.trim() && text[end] !== '/') return [{ start: list.pos, end, text: '' }];
  }
  const lastKept = slots.filter((slot) => !isEmptied(slot)).at(-1);

  return slots.flatMap((slot, i): Splice[] => {
    const { item, isRemoved, before, after } = slot;
    const start = item.getStart();
    const next = list[i + 1];
    const comma = next ? next.pos - 1 : list.hasTrailingComma ? list.end - 1 : undefined;
    const end = comma === undefined ? item.end : comma + 1;
    const isOnOwnLine = startsLine(text, start);
    const gap = isOnOwnLine ? `\n${indentAt(text, start)}` : ' ';
    const needsComma = slot !== lastKept || list.hasTrailingComma;
    const commentEnd = isOnOwnLine ? endOfLineComment(text, end) : end;

    if (isEmptied(slot)) {
      if (isOnOwnLine && endsLine(text, commentEnd))
        return [removeLines(text, slots, i, commentEnd)];
      const isPastLastKept = !lastKept || slots.indexOf(lastKept) < i;
      const spacesAfter = text.slice(end).search(/[^ ]/);
      const spacesBefore = text.slice(item.pos, start).trim() ? 0 : start - item.pos;
      return isPastLastKept
        ? [{ start: start - spacesBefore, end, text: '' }]
        : [{ start, end: end + spacesAfter, text: '' }];
    }

    const splices: Splice[] = [];
    if (isRemoved) {
      splices.push({ start, end: item.end, text: [...before, ...after].join(`,${gap}`) });
    } else {
      const lead = isOnOwnLine ? startOfComments(text, item) : start;
      splices.push(at(lead, before.map((added) => `${added},${gap}`).join('')));
    }
    if (!isRemoved && after.length) {
      if (comma === undefined) splices.push(at(item.end, ','));
      splices.push(at(commentEnd, gap + after.join(`,${gap}`) + (needsComma ? ',' : '')));
    } else if (comma !== undefined && !needsComma) {
      splices.push({ start: comma, end, text: '' });
    }
    return splices;
  });
}

/** An item goes with the comments above it, unless they head a group of items that stay. */
function removeLines(text: string, slots: readonly Slot[], i: number, end: number): Splice {
  const { item } = slots[i];
  const startOf = (node: ts.Node): number => lineStartOf(text, startOfComments(text, node));
  const isSetApart = (node: ts.Node): boolean =>
    /\n\s*\n/.test(text.slice(node.pos, startOf(node)));
  const hasComments = (node: ts.Node): boolean => startOfComments(text, node) < node.getStart();
  const later = slots.slice(i + 1);
  const groupSize = later.findIndex((next) => isSetApart(next.item) || hasComments(next.item));
  const isHeading =
    /^\s*\/\/(?!\s*(eslint|tslint|@ts|prettier))/.test(text.slice(startOf(item))) &&
    !later.slice(0, groupSize < 0 ? undefined : groupSize).every(isEmptied);

  const lines = wholeLines(text, isHeading ? item.getStart() : startOf(item), end);
  // The blank line above goes if another follows, and the one below if the list starts here.
  const nextKept = later.findIndex((next) => !isEmptied(next));
  const isGroupEnd =
    nextKept < 0 || later.slice(0, nextKept + 1).some((next) => isSetApart(next.item));
  const blankAbove = /\n(\s*\n)$/.exec(text.slice(item.pos, lines.start))?.[1].length ?? 0;
  const isFirst = slots.slice(0, i).every(isEmptied);
  const blankBelow = /^\s*\n/.exec(text.slice(lines.end))?.[0].length ?? 0;
  if (isFirst) return { start: lines.start, end: lines.end + blankBelow, text: '' };
  return { start: lines.start - (isGroupEnd ? blankAbove : 0), end: lines.end, text: '' };
}

function editStatements(text: string, list: List, slots: readonly Slot[]): Splice[] {
  const lastKept = slots.filter((slot) => !isEmptied(slot)).at(-1);
  const splices: Splice[] = [];
  let removedUpTo = 0;

  slots.forEach((slot, i) => {
    const { item, isRemoved, before, after } = slot;
    // The comment at the top of a file is about the file.
    const start =
      item.pos === 0 && ts.isImportDeclaration(item)
        ? item.getStart()
        : startOfComments(text, item);
    const end = endOfLineComment(text, item.end);
    const gap = `\n${indentAt(text, start)}`;

    if (!isRemoved) {
      splices.push(at(start, before.map((added) => added + gap).join('')));
      splices.push(at(end, after.map((added) => gap + added).join('')));
    } else if (!isEmptied(slot)) {
      splices.push({ start, end, text: [...before, ...after].join(gap) });
    } else if (!startsLine(text, start) || !endsLine(text, end)) {
      splices.push({ start, end: end + text.slice(end).search(/[^ ]|$/), text: '' });
    } else {
      const lines = wholeLines(text, start, end);
      const isFirst =
        slots.slice(0, i).every(isEmptied) &&
        !text.slice(list.pos, list[0].getStart()).match(/\S\s*$/)?.length;
      const isLast = !lastKept || slots.indexOf(lastKept) < i;
      const runStart =
        splices.at(-1)?.end === lines.start ? (splices.at(-1) as Splice).start : lines.start;
      const blankAbove = /\n(\s*\n)$/.exec(text.slice(Math.max(0, runStart - 200), runStart))?.[1];
      const blankBelow = /^\s*\n/.exec(text.slice(lines.end))?.[0] ?? '';
      const above = isLast && runStart === lines.start ? (blankAbove?.length ?? 0) : 0;
      const below = isFirst || isLast || blankAbove ? blankBelow.length : 0;
      splices.push({
        start: Math.max(removedUpTo, lines.start - above),
        end: lines.end + below,
        text: '',
      });
      removedUpTo = lines.end + below;
    }
  });
  return splices;
}

/** Where the comments start that stand directly above `item`. */
export function startOfComments(text: string, item: ts.Node): number {
  let start = item.getStart();
  for (const comment of [...(ts.getLeadingCommentRanges(text, item.pos) ?? [])].reverse()) {
    if (/\n\s*\n/.test(text.slice(comment.end, start)) || !startsLine(text, comment.pos)) break;
    start = comment.pos;
  }
  return start;
}

function endOfLineComment(text: string, position: number): number {
  return position + (/^[ \t]*\/\/.*/.exec(text.slice(position))?.[0].length ?? 0);
}

const endsLine = (text: string, position: number): boolean =>
  /^[ \t]*(\r?\n|$)/.test(text.slice(position));

function wholeLines(text: string, start: number, end: number): Range {
  return { start: lineStartOf(text, start), end: text.indexOf('\n', end) + 1 || text.length };
}
