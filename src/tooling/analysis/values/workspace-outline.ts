import ts from 'typescript';
import { groupBy } from '../../collections';
import { outlineOf } from '../outline';
import { SERVICE_NAMES } from './injection';

/** `store: Store` or `store = inject(Store)`. */
const SERVICE_MEMBER = new RegExp(
  String.raw`(?<![\w$])([\w$]+)[?!]?\s*(?::\s*|=\s*inject\()(?:${SERVICE_NAMES})\b`,
  'g',
);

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
    .filter(({ text }) => text.includes('@ngrx/'))
    .flatMap(({ text }) => [...text.matchAll(SERVICE_MEMBER)].map(([, name]) => name));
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
