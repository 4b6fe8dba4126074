import ts from 'typescript';
import { freeName } from '../../analysis/names';
import { type Edit, imported, insert, portable, replace } from '../../edits';
import type { ActionStream } from '../../ngrx/effects/stream-uses';

/**
 * Names the predicate that a token filters the actions by, so that handlers can filter by the same:
 * `LOCAL_ACTIONS` gives `isLocalAction`.
 */
export function sharePredicate({
  token,
  predicate,
}: ActionStream): { text: string; edits: Edit[] } | undefined {
  if (!token || !predicate) return undefined;
  if (!ts.isFunctionLike(predicate)) return portable(predicate);

  const file = token.getSourceFile();
  const words = token.name
    .getText()
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const noun = (words ?? []).map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  const name = freeName(`is${noun.replace(/Actions$/, 'Action')}`, file);

  // Outside `filter()`, nothing gives the parameter its type.
  const [parameter] = predicate.parameters;
  const type =
    parameter && !parameter.type
      ? `: (action: ${imported('Action', '@ngrx/store')}) => boolean`
      : '';
  const statement = token.parent.parent;
  const text = `\n\nexport const ${name}${type} = ${predicate.getText()};`;
  return {
    text: imported(name, file),
    edits: [replace(predicate, name), insert(file, statement.end, text)],
  };
}
