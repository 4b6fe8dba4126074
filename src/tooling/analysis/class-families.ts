import type ts from 'typescript';
import { groupBy } from '../collections';
import { membersOfClass } from './angular-class';
import type { CodeIndex } from './code-index';
import { unusedName } from './names';
import { baseClassOf } from './values/class-members';

type Class = ts.ClassLikeDeclaration;

/** Which classes extend which, and the member names that are taken among them. */
export class ClassFamilies {
  private children?: Map<Class, Class[]>;
  private readonly claimed = new Map<Class, string[]>();

  constructor(private readonly index: CodeIndex) {}

  basesOf(owner: Class): Class[] {
    const line = new Set([owner]);
    for (const one of line) this.parentOf(one).forEach((parent) => line.add(parent));
    return [...line].slice(1);
  }

  subclassesOf(owner: Class): Class[] {
    const children = (this.children ??= groupBy(this.index.classes, (one) => this.parentOf(one)));
    const family = new Set([owner]);
    for (const one of family) children.get(one)?.forEach((child) => family.add(child));
    return [...family].slice(1);
  }

  /** A member name that neither the class nor a relative has, or is about to get. */
  claimName(owner: Class, wanted: string, suffix = ''): string {
    const names = [owner, ...this.basesOf(owner), ...this.subclassesOf(owner)].flatMap((one) => [
      ...membersOfClass(one).map(({ name }) => name?.getText() ?? ''),
      ...(this.claimed.get(one) ?? []),
    ]);
    const taken = new Set(names);
    const name = unusedName(taken.has(wanted) ? wanted + suffix : wanted, taken);
    this.claimed.set(owner, [...(this.claimed.get(owner) ?? []), name]);
    return name;
  }

  private parentOf(node: Class): Class[] {
    const { evaluator } = this.index;
    const base = baseClassOf(evaluator, { kind: 'class', node, scope: evaluator.topScope });
    return base ? [base.node] : [];
  }
}
