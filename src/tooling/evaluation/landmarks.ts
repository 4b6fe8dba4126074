import ts from 'typescript';
import { append } from '../collections';
import { SERVICE_NAMES } from './injection';

/** `store: Store` or `store = inject(Store)`. */
const SERVICE_MEMBER = new RegExp(
  String.raw`(?<![\w$])([\w$]+)[?!]?\s*(?::\s*|=\s*inject\()(?:${SERVICE_NAMES})\b`,
  'g',
);

/** What evaluation cannot reach from an expression, and so has to be told before it starts. */
export class Landmarks {
  /** Object literals with a `provide` key. */
  readonly providers: ts.ObjectLiteralExpression[] = [];
  /** The names of members that may hold one of NgRx's services. */
  readonly serviceMembers = new Set<string>();
  /** The properties and getters of subclasses, by name. */
  readonly overrides = new Map<string, (ts.PropertyDeclaration | ts.GetAccessorDeclaration)[]>();

  /** Takes note of `node`, but not of what is below it. */
  add(node: ts.Node): void {
    if (ts.isPropertyAssignment(node) && node.name.getText() === 'provide')
      this.providers.push(node.parent);

    if (ts.isSourceFile(node) && node.text.includes('@ngrx/'))
      for (const [, name] of node.text.matchAll(SERVICE_MEMBER)) this.serviceMembers.add(name);

    const hasValue =
      (ts.isPropertyDeclaration(node) && node.initializer) || (ts.isGetAccessor(node) && node.body);
    if (hasValue && ts.isClassLike(node.parent) && node.parent.heritageClauses)
      append(this.overrides, node.name.getText(), node);
  }
}
