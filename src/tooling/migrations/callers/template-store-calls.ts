import type * as Compiler from '@angular/compiler';
import type { Template } from '../../analysis/templates';
import { findTemplateUses } from './reads/async-pipes';
import { visitTemplate } from './visit-template';

/** `store.select('cart')`, `store.select(selectTotal)` or `store.dispatch(actions.added(item))`. */
export interface StoreCall {
  readonly method: string;
  readonly start: number;
  readonly end: number;
  readonly keys?: readonly string[];
  /** The chain of names, from a member of the component, that gives the selector or the creator. */
  readonly names?: readonly string[];
  /** The text with which that is called, parentheses included. */
  readonly args?: string;
}

export function findStoreCalls(
  compiler: typeof Compiler,
  template: Template,
  store: string,
): StoreCall[] {
  const calls: StoreCall[] = [];
  const declared = findTemplateUses(compiler, template)?.declared;

  function namesOf(node: unknown): string[] | undefined {
    if (node instanceof compiler.ImplicitReceiver || node instanceof compiler.ThisReceiver)
      return [];
    const ahead = node instanceof compiler.PropertyRead ? namesOf(node.receiver) : undefined;
    return ahead && [...ahead, (node as Compiler.PropertyRead).name];
  }

  visitTemplate(compiler, template, (node) => {
    if (!(node instanceof compiler.Call)) return true;
    const [holder, method = '', more] = namesOf(node.receiver) ?? [];
    const { start, end } = node.sourceSpan;
    // Offsets are off after an HTML entity, so the text has the last word.
    const isInPlace =
      template.text
        .slice(start, end)
        .replace(/^this\./, '')
        .startsWith(store) && template.text[end - 1] === ')';
    if (holder !== store || more || !/^(select|selectSignal|dispatch)$/.test(method) || !isInPlace)
      return true;

    const [argument, second] = node.args;
    const keys = node.args.map((one) =>
      one instanceof compiler.LiteralPrimitive ? one.value : undefined,
    );
    const inner = argument instanceof compiler.Call ? argument : undefined;
    const names = second ? undefined : namesOf(inner?.receiver ?? argument);
    if (keys.length && keys.every((key) => typeof key === 'string'))
      calls.push({ method, start, end, keys });
    else if (names && declared && ![store, names[0]].some((name) => declared.has(name)))
      calls.push({
        method,
        start,
        end,
        names,
        args: inner && template.text.slice(inner.receiver.sourceSpan.end, inner.sourceSpan.end),
      });
    return false;
  });
  return calls;
}
