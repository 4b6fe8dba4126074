import type { Location } from '../../program/location';

/** Markup that is safe to write as it is. */
export class Html {
  constructor(readonly markup: string) {}
}

type Part = Html | string | number | false | undefined | readonly Part[];

/** A template in which every value is text, unless it is `Html`. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(String.raw({ raw: strings }, ...parts.map(toMarkup)));
}

function toMarkup(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(toMarkup).join('');
  return part === false || part === undefined
    ? ''
    : String(part).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function small(text: string): Html {
  return markup`<small>${text}</small>`;
}

/** The file's name and the line stand out, and its folder follows. */
export function place({ file, line }: Location): Html {
  const start = file.lastIndexOf('/') + 1;
  return markup`<span class="place"><code>${file.slice(start)}:${line}</code> <small>${file.slice(0, start)}</small></span>`;
}

/** A table that opens on a click, or nothing if it has no rows. */
export function table(
  title: string,
  columns: readonly string[],
  rows: readonly (readonly Part[])[],
  { isOpen = false } = {},
): Html | false {
  return (
    rows.length > 0 &&
    markup`<details class="list" ${isOpen && 'open'}><summary>${title} (${rows.length})</summary><table>
    <tr>${columns.map((column) => markup`<th>${column}</th>`)}</tr>
    ${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}
  </table></details>`
  );
}
