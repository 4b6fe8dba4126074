import ts from 'typescript';
import { isNamed } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { groupBy, uniqueBy } from '../../collections';
import { type Edit, imported, remove, replace } from '../../edits';
import { type Entry, recordedIn } from '../../ngrx/registrations/effect-registrations';
import { fromSignals } from '../bridge';
import { addProvidersBeside } from '../links';
import type { Context } from './context';
import type { MovedGroup } from './plan-group';
import { removeIfOnlyUse } from './write-operators';

/** Lists each new store where its effects were listed, so that its handlers subscribe there. */
export function registerHandlers(context: Context, groups: readonly MovedGroup[]): Edit[] {
  const { index, linker } = context;
  if (!groups.length) return [];

  const fresh = groups.filter(({ isStoreNew }) => isStoreNew);
  const entries = fresh.flatMap(({ entries }) => entries);
  const providers = [...groupBy(entries, ({ call }) => [call])].flatMap(([call, own]) => {
    const texts = fresh.flatMap((moved) => {
      const entry = own.find((one) => moved.entries.includes(one));
      return entry ? providersFor(moved, entry) : [];
    });
    return texts.length ? (addProvidersBeside(index, call, texts) as Edit[]) : [];
  });

  return [
    ...uniqueBy(entries, ({ item }) => item).flatMap((entry) =>
      replaceEntry(
        index.evaluator,
        entry,
        fresh.filter((moved) => moved.entries.includes(entry)),
      ),
    ),
    ...providers,
    ...fresh.flatMap(bindStore),
    // The linker knows only the apps of the files that use a link.
    ...linker.edits(
      groups.flatMap(({ events }) => events),
      context.apps,
    ),
  ];
}

/** A record may hold the effects of several files. It is split where those of a moved one were. */
function replaceEntry(evaluator: Evaluator, entry: Entry, groups: readonly MovedGroup[]): Edit[] {
  const { item } = entry;
  const record = evaluator.evaluate(item);
  if (record.kind !== 'object') return [replace(item, asEffects(groups[0], entry))];

  const literal = ts.isObjectLiteralExpression(record.node) ? record.node : undefined;
  const parts: (MovedGroup | string[])[] = [];
  const leaving: ts.Node[] = [];
  for (const [name, { node }] of recordedIn(record)) {
    const moved = groups.find(({ subscribed }) => subscribed.some(({ call }) => call === node));
    const property = literal?.properties.find(isNamed(name));
    const last = parts.at(-1);
    if (moved) {
      if (moved !== last) parts.push(moved);
      if (property) leaving.push(property);
      continue;
    }
    const text =
      literal === item && property ? property.getText() : `${name}: ${item.getText()}.${name}`;
    if (Array.isArray(last)) last.push(text);
    else parts.push([text]);
  }

  const texts = parts.map((part) =>
    Array.isArray(part) ? `{ ${part.join(', ')} }` : asEffects(part, entry),
  );
  const removal = parts.some(Array.isArray) ? [] : removeIfOnlyUse(evaluator.checker, item);
  // A record may hold nothing but effects, so one that stays has to lose the handlers.
  const pruning = literal === item ? [] : leaving.map(remove);
  return [replace(item, texts.join(', ')), ...(removal.length ? removal : pruning)];
}

/** An export of the effects' file. Where that is imported on demand, it has to stay so. */
const exportOf = ({ group }: MovedGroup, name: string, entry?: Entry): string =>
  entry?.binding ? name : imported(name, group.owner.getSourceFile());

export const asEffects = (moved: MovedGroup, entry?: Entry): string =>
  `${fromSignals('asEffects')}(${exportOf(moved, moved.storeName, entry)})`;

/** Takes the store from the `import()` that gave the class. */
function bindStore({ entries, storeName, injector }: MovedGroup): Edit[] {
  return [...new Set(entries.flatMap(({ binding }) => binding ?? []))].map((binding) =>
    replace(binding, injector !== 'root' ? `${binding.getText()}, ${storeName}` : storeName),
  );
}

/** What an injector has to provide, for handlers that are not provided in root. */
export function providersFor(moved: MovedGroup, entry?: Entry): string[] {
  const { owner } = moved.group;
  if (moved.injector === 'root') return [];
  const classes = ts.isSourceFile(owner) ? [] : [owner.name?.text ?? ''];
  return [...classes, moved.storeName].map((name) => exportOf(moved, name, entry));
}
