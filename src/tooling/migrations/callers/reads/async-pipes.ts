import type * as Compiler from '@angular/compiler';
import type { Template } from '../../../analysis/templates';
import { visitTemplate } from '../visit-template';

/** One `field | async`. Its range takes in the parentheses around it. */
export interface AsyncPipeUse {
  readonly field: string;
  readonly start: number;
  readonly end: number;
}

export interface TemplateUses {
  readonly pipedFields: readonly AsyncPipeUse[];
  /** How many `async` pipes there are, on fields or not. */
  readonly asyncCount: number;
  /** The names that are read in any other way. */
  readonly otherReads: ReadonlySet<string>;
  /** The fields that are piped inside an `i18n` text without an id of its own. */
  readonly translated: ReadonlySet<string>;
  /** The variables and references that the template declares. */
  readonly declared: ReadonlySet<string>;
}

/** Gives nothing for a template with errors. */
export function findTemplateUses(
  compiler: typeof Compiler,
  template: Template,
): TemplateUses | undefined {
  const { text } = template;

  const pipes = new Map<number, AsyncPipeUse>();
  const asyncStarts = new Set<number>();
  const otherReads = new Set<string>();
  const declared = new Set<string>();
  const translated = new Set<string>();

  const fieldOf = (node: unknown): string | undefined =>
    node instanceof compiler.PropertyRead &&
    (node.receiver instanceof compiler.ImplicitReceiver ||
      node.receiver instanceof compiler.ThisReceiver)
      ? node.name
      : undefined;

  function readPipe(node: object, isTranslated: boolean): boolean {
    const isWrapped =
      !!compiler.ParenthesizedExpression && node instanceof compiler.ParenthesizedExpression;
    const pipe = isWrapped ? node.expression : node;
    if (!(pipe instanceof compiler.BindingPipe) || pipe.name !== 'async') return false;
    asyncStarts.add(pipe.nameSpan.start);

    const field = fieldOf(pipe.exp);
    const { start, end } = (isWrapped ? node : pipe).sourceSpan;
    // Offsets are off after an HTML entity, so the text has the last word.
    const written = text.slice(start, end).replace(/\s|this\./g, '');
    if (!field || written !== (isWrapped ? `(${field}|async)` : `${field}|async`)) return false;
    if (isTranslated) translated.add(field);
    pipes.set(start, { field, start, end });
    return true;
  }

  const isValid = visitTemplate(compiler, template, (node, isTranslated) => {
    if (readPipe(node, isTranslated)) return false;
    const field = fieldOf(node);
    if (field) otherReads.add(field);
    if (
      node instanceof compiler.TmplAstVariable ||
      node instanceof compiler.TmplAstReference ||
      node instanceof compiler.TmplAstLetDeclaration
    )
      declared.add(node.name);
    return true;
  });
  if (!isValid) return undefined;
  return {
    pipedFields: [...pipes.values()],
    asyncCount: asyncStarts.size,
    otherReads,
    translated,
    declared,
  };
}
