import ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import { findDependents } from '../../analysis/references';
import {
  isInlineFunction,
  isNameOf,
  onlyResultOf,
  unwrap,
  valueOfProperty,
} from '../../analysis/syntax';
import { uniqueBy } from '../../collections';
import { imported } from '../../edits';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { isInRootInjector } from '../links/root-injector';
import type { Workspace } from '../part';
import { toKey } from '../reducers/write-result';

/** A `withStoreMirror()` among the arguments of a store that a constant holds. */
export interface Mirror {
  readonly key: string;
  readonly call: ts.CallExpression;
  readonly store: ts.CallExpression;
  readonly name: ts.Identifier;
  /** The one key of the store's state that holds the whole slice. */
  readonly under?: string;
  /** The slice is the store's state or one key of it, and the Store can write it. */
  readonly isPlain: boolean;
}

export function findMirrors(apps: readonly AnalyzedApp[]): Mirror[] {
  const mirrors = apps
    .flatMap(({ facts }) => facts.hostingStores)
    .flatMap(({ key, role, store, site: { node: call } }): Mirror | [] => {
      const holder = store?.parent;
      const name = holder && ts.isVariableDeclaration(holder) && holder.name;
      if (role !== 'mirror' || call.parent !== store || !name || !ts.isIdentifier(name)) return [];
      const under = restoredKeyOf(call.arguments[2]);
      return { key, call, store, name, under, isPlain: call.arguments.length === 1 || !!under };
    });
  return uniqueBy(mirrors, ({ call }) => call);
}

/** Of `(value) => ({ value })`. */
function restoredKeyOf(restore: ts.Expression | undefined): string | undefined {
  if (!isInlineFunction(restore)) return undefined;
  const result = onlyResultOf(restore);
  const patch = result && unwrap(result);
  const [only, other] = patch && ts.isObjectLiteralExpression(patch) ? patch.properties : [];
  const value = only && !other && valueOfProperty(only);
  return value && isNameOf(value, restore.parameters[0]?.name.getText())
    ? only.name?.getText()
    : undefined;
}

/** Those whose stores exist from the app's start, and hold the whole slice. */
export function findEagerMirrors({ index, project }: Workspace, app: AnalyzedApp): Mirror[] {
  const startsAtRoot = ({ parent }: ts.Node): boolean =>
    calledNameOf(parent) === 'withEagerStores' && isInRootInjector(index, parent.parent);
  return findMirrors([app]).filter(
    ({ isPlain, name }) => isPlain && findDependents(project, name).some(startsAtRoot),
  );
}

/** The slice as a member of the root state. `instance` names its store. */
export const writeSlice = ({ key, under }: Mirror, instance: string): string =>
  `${toKey(key)}: ${under ? `${instance}.${under}()` : `${imported('getState', '@ngrx/signals')}(${instance})`}`;

export const textOfStore = ({ name }: Mirror): string => imported(name.text, name.getSourceFile());
