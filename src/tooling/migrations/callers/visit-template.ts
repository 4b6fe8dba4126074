import type * as Compiler from '@angular/compiler';
import type { Template } from '../../analysis/templates';

/** Calls `visit` on each node, and on those below it if that returns true. Returns whether the template is valid. */
export function visitTemplate(
  compiler: typeof Compiler,
  { text, file }: Template,
  visit: (node: object, isTranslated: boolean) => boolean,
): boolean {
  const { nodes, errors } = compiler.parseTemplate(text, file, {
    preserveWhitespaces: true,
    preserveLineEndings: true,
    leadingTriviaChars: [],
  });
  if (errors?.length) return false;
  const seen = new Set<object>();

  // Each major adds kinds of nodes, which a visitor class written today would pass over.
  function descend(node: unknown, isTranslated: boolean): void {
    if (typeof node !== 'object' || !node || seen.has(node)) return;
    seen.add(node);
    if (node instanceof compiler.ParseSourceSpan || !visit(node, isTranslated)) return;
    const { i18n } = node as { i18n?: { customId?: string } };
    Object.values(node).forEach((child) => descend(child, isTranslated || i18n?.customId === ''));
  }

  descend(nodes, false);
  return true;
}
