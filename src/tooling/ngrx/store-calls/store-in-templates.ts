import { posix } from 'node:path';
import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { lineageOf } from '../../analysis/values/injection';
import { calledApiOf, textOf } from '../../analysis/values/values';
import { groupBy, memoize } from '../../collections';
import { decode } from '../../program/text-file';

/** `store.select`, `store | async` or `[input]="store"`. */
const USE_OF_STORE =
  /(?<![\w$])([\w$]+)\s*(?:[?!]?\.\s*(?:select|pipe|dispatch)|\|\s*async)|\]="([\w$]+)"/g;

/** Tells whether a template or a host binding uses a member as a Store, in a subclass too. */
export function createTemplateSearch(index: CodeIndex): (holder: ts.NamedDeclaration) => boolean {
  const { evaluator, project } = index;
  const heirsOf = groupBy(index.classes.filter(ts.getDecorators), (heir) =>
    lineageOf(evaluator, evaluator.evaluate(heir)).map(({ node }) => node),
  );

  const namesUsedBy = memoize((owner: ts.ClassLikeDeclaration): string[] => {
    const decorator = (ts.getDecorators(owner) ?? [])
      .map(({ expression }) => evaluator.evaluate(expression))
      .find((value) => /^@angular\/core:(Component|Directive)$/.test(calledApiOf(value) ?? ''));
    const config = decorator?.kind === 'call' && decorator.args[0];
    if (!config) return [];

    const [inline, url, host] = ['template', 'templateUrl', 'host'].map((key) =>
      evaluator.member(config, key),
    );
    const path = textOf(url);
    const bytes =
      path &&
      project.fileSystem.read(posix.join(posix.dirname(owner.getSourceFile().fileName), path));
    const texts = [
      textOf(inline),
      bytes && decode(bytes).text,
      host.kind === 'object' && host.node.getText(),
    ];
    return [...texts.join('\n').matchAll(USE_OF_STORE)].map(([, used, passed]) => used ?? passed);
  });

  return (holder) => {
    const isMember =
      ts.isClassElement(holder) || ts.isParameterPropertyDeclaration(holder, holder.parent);
    const owner = ts.findAncestor(holder, ts.isClassLike);
    if (!owner || !isMember || ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Private)
      return false;
    return !!heirsOf
      .get(owner)
      ?.some((heir) => namesUsedBy(heir).includes(holder.name?.getText() ?? ''));
  };
}
