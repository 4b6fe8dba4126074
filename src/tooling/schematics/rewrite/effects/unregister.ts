import ts from 'typescript';
import type { CodeIndex } from '../../../facts/code-index';
import { type Edit, remove, replace } from '../../editing';
import { type Entry, innerListOf, recordedIn } from './registrations';
import { removeIfOnlyUse } from './syntax';

/** With `isEmpty`, the caller removes the node, and `edits` lie outside it. */
export interface Pruned {
  readonly isEmpty: boolean;
  readonly edits: readonly Edit[];
}

/** Takes what is `gone` out of the lists of one registration, and the lists that this empties. */
export function unregister(
  { evaluator }: CodeIndex,
  call: ts.CallExpression,
  entries: readonly Entry[],
  gone: ReadonlySet<ts.Node>,
  keepsCall: boolean,
): Pruned {
  const { checker } = evaluator;

  function pruneList(items: readonly ts.Expression[], mayGo: boolean): Pruned {
    const pruned = items.map((item) => ({ item, ...prune(item) }));
    const isEmpty = mayGo && pruned.every(({ isEmpty }) => isEmpty);
    const edits = pruned.flatMap(({ item, ...own }) =>
      own.isEmpty && !isEmpty ? [...own.edits, remove(item)] : own.edits,
    );
    return { isEmpty, edits };
  }

  function prune(node: ts.Expression, mayGo = true): Pruned {
    const entry = entries.find(({ item }) => item === node);
    if (entry) return pruneEntry(entry);
    if (ts.isArrayLiteralExpression(node)) return pruneList(node.elements, mayGo);
    if (ts.isConditionalExpression(node)) {
      const branches = [node.whenTrue, node.whenFalse];
      const isEmpty = mayGo && branches.every((branch) => prune(branch).isEmpty);
      return { isEmpty, edits: branches.flatMap((branch) => prune(branch, isEmpty).edits) };
    }

    const inner = innerListOf(checker, node);
    if (!inner || !ts.isIdentifier(node)) return inner ? prune(inner, mayGo) : UNCHANGED;

    const removal = removeIfOnlyUse(checker, node);
    const isEmpty = mayGo && prune(inner).isEmpty;
    const { edits } = prune(inner, isEmpty && removal.length > 0);
    return { isEmpty, edits: isEmpty ? [...edits, ...removal] : edits };
  }

  function pruneEntry({ item, registers }: Entry): Pruned {
    if (!registers.some((one) => gone.has(one))) return UNCHANGED;
    const record = evaluator.evaluate(item);
    const staying =
      record.kind === 'object' ? recordedIn(record).filter(([, { node }]) => !gone.has(node)) : [];
    const removal = record.kind === 'object' ? removeIfOnlyUse(checker, item) : [];
    if (!staying.length && removal.length) return { isEmpty: true, edits: removal };

    // A record may hold nothing but effects, so one that stays has to lose the handlers too.
    const literal = ts.isObjectLiteralExpression(record.node) ? record.node : undefined;
    const names = staying.map(([name]) => name);
    if (!staying.length && (!literal || literal === item)) return { isEmpty: true, edits: [] };
    if (literal?.properties.every(({ name }) => name)) {
      const leaving = literal.properties.filter(
        ({ name }) => !names.includes(name?.getText() ?? ''),
      );
      return { isEmpty: !staying.length, edits: leaving.map(remove) };
    }
    const members = names.map((name) => `${name}: ${item.getText()}.${name}`);
    return {
      isEmpty: !staying.length,
      edits: staying.length ? [replace(item, `{ ${members.join(', ')} }`)] : [],
    };
  }

  return pruneList(call.arguments, !keepsCall);
}

const UNCHANGED: Pruned = { isEmpty: false, edits: [] };
