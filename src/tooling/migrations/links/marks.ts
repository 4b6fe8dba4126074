import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { freeName, stemOf, unusedName } from '../../analysis/names';
import type { Value } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { append, createFile, type Edit, readSource } from '../../edits';
import { bridgeApi, type Link } from '../../ngrx/bridge-facts';
import type { FileSystem } from '../../program/file-system';
import { fromBridge } from '../bridge';
import { type Export, findExport, referTo } from '../find-export';
import type { NamedFile } from '../slice-files';

/** An action creator. That of an NgRx package has the package as its `file`. */
export type Action = Pick<Export, 'file' | 'name' | 'path'> &
  Partial<Pick<Export, 'edit' | 'value'>>;

export type Marker = 'bridgeActions' | 'bridgeEvents';

/** A constant that holds marked actions. It may be yet to write. */
export interface Group extends NamedFile {
  readonly path: readonly string[];
  /** What the constant is, if it exists. */
  readonly value?: Value;
  readonly edit?: Edit;
}

/** A group that more actions can join. */
export interface OpenGroup extends Group {
  readonly members?: ts.ObjectLiteralExpression;
  readonly keys: Set<string>;
}

export interface Mark {
  readonly group: Group;
  /** Absent where a single creator is marked. */
  readonly key?: string;
  readonly marker: string;
  /** Set if the mark is yet to write. */
  readonly action?: Action;
}

/** How other files can name the mark behind a link. */
export function findMark({ evaluator }: CodeIndex, { node, types, kind }: Link): Mark | undefined {
  const find = (test: (value: Value) => boolean): Export | undefined =>
    findExport(evaluator, node.getSourceFile(), test);
  const event = find(
    (value) => value.kind === 'creator' && value.mark?.node === node && value.type === types[0],
  );
  const group = event?.path.length
    ? find((value) => value.kind === 'object' && value.node === node)
    : undefined;
  return event && { group: group ?? event, key: group && event.path.at(-1), marker: kind };
}

/**
 * The group of this name in this file, or one of another name if that is something else. `taken`
 * has the names of the groups that are yet to write.
 */
export function openGroup(
  fileSystem: FileSystem,
  index: CodeIndex,
  { name, file }: NamedFile,
  marker: Marker,
  taken: readonly string[],
): OpenGroup {
  const { evaluator, project } = index;
  const source = project.sourceFile(file) ?? readSource(fileSystem, file);
  const other = marker === 'bridgeActions' ? 'ActionEvents' : 'PayloadEvents';
  const names = [name, name.replace(/Events$/, other)];

  for (const call of index.calls(bridgeApi(marker))) {
    const [members, options] = call.arguments;
    const isOpen =
      call.getSourceFile() === source &&
      members &&
      ts.isObjectLiteralExpression(members) &&
      !options;
    if (!isOpen) continue;

    const group = findExport(evaluator, source, ({ node }) => node === call);
    if (group && names.includes(group.name)) {
      const keys = members.properties.flatMap((member) => member.name?.getText() ?? []);
      const marked = group.value.kind === 'object' ? group.value.members.keys() : [];
      return { ...group, members, keys: new Set([...keys, ...marked]) };
    }
  }

  const free =
    names.find((one) => freeName(one, source, taken) === one) ?? freeName(name, source, taken);
  return { name: free, file, path: [], keys: new Set() };
}

/** The action's own name, or else one that tells where it is from. */
export function claimKey({ keys }: OpenGroup, { file, name, path }: Action): string {
  const own = path.at(-1) ?? name;
  const source = (path.length ? (path.at(-2) ?? name) : stemOf(file)).replace(/Actions$/, '');
  const key = keys.has(own)
    ? unusedName(strings.camelize(source) + strings.capitalize(own), keys)
    : own;
  keys.add(key);
  return key;
}

export function writeMarks(fileSystem: FileSystem, marks: readonly Mark[]): Edit[] {
  const added = marks.filter((mark): mark is Required<Mark> => !!mark.action);
  const exports = marks.flatMap(({ group, action }) =>
    [group.edit ?? [], action?.edit ?? []].flat(),
  );

  const groups = [...groupBy(added, ({ group }) => [group as OpenGroup])].map(([group, own]) => ({
    ...group,
    marker: own[0].marker,
    texts: own.map(({ key, action }) => `${key}: ${referTo(action)}`),
  }));
  const extended = groups.flatMap(({ members, texts }) =>
    members ? append(members, ...texts) : [],
  );
  const written = [...groupBy(groups, ({ members, file }) => (members ? [] : [file]))].map(
    ([file, own]) => {
      const statements = own
        .map(
          ({ name, marker, texts }) =>
            `export const ${name} = ${fromBridge(marker)}({\n${texts.join(',\n')},\n});`,
        )
        .join('\n\n');
      return fileSystem.isFile(file)
        ? append(readSource(fileSystem, file), `\n${statements}`)
        : createFile(file, `${statements}\n`);
    },
  );
  return [...exports, ...extended, ...written];
}
