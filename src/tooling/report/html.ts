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
