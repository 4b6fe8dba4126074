import ts from 'typescript';
import { groupBy } from '../../collections';
import { importsFrom, mentionsOf } from '../names';
import { outlineOf } from '../outline';
import { isAssignment, isNameOf } from '../syntax';
import { SERVICE_NAMES } from './injection';

/** What evaluation cannot reach from an expression, and so has to be told before it starts. */
export interface WorkspaceOutline {
  /** Object literals with a `provide` key. */
  readonly providers: readonly ts.ObjectLiteralExpression[];
  /** The names of members that may hold one of NgRx's services. */
  readonly serviceMembers: ReadonlySet<string>;
  /** The properties and getters of subclasses, by name. */
  readonly overrides: ReadonlyMap<string, readonly Override[]>;
}

type Override = ts.PropertyDeclaration | ts.GetAccessorDeclaration;

export function outlineWorkspace(files: readonly ts.SourceFile[]): WorkspaceOutline {
  const outlines = files.map(outlineOf);
  const serviceMembers = files
    .filter((file) => importsFrom(file, '@ngrx/'))
    .flatMap((file) => SERVICE_NAMES.flatMap((name) => mentionsOf(file, name)))
    .flatMap(holderNameOf);
  const overrides = outlines
    .flatMap(({ classes }) => classes)
    .flatMap(({ heritageClauses, members }) => (heritageClauses ? members.filter(hasValue) : []));

  return {
    providers: outlines.flatMap(({ providers }) => providers),
    serviceMembers: new Set(serviceMembers),
    overrides: groupBy(overrides, ({ name }) => [name.getText()]),
  };
}

function hasValue(member: ts.ClassElement): member is Override {
  return ts.isPropertyDeclaration(member)
    ? !!member.initializer
    : ts.isGetAccessor(member) && !!member.body;
}

/** The `store` of `store: Store` and of `store = inject(Store)`. */
function holderNameOf({ parent }: ts.Identifier): string[] {
  const isInjected = ts.isCallExpression(parent) && isNameOf(parent.expression, 'inject');
  const holder =
    isInjected || ts.isTypeReferenceNode(parent)
      ? ts.findAncestor(parent.parent, (node) => !ts.isUnionTypeNode(node))
      : undefined;
  const name =
    holder && isAssignment(holder) && ts.isPropertyAccessExpression(holder.left)
      ? holder.left.name
      : holder && !ts.isExpression(holder) && ts.getNameOfDeclaration(holder as ts.Declaration);
  return name && ts.isMemberName(name) ? [name.text] : [];
}
