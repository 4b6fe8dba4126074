import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { freeName } from '../../analysis/names';
import { isNameChain } from '../../analysis/syntax';
import { typeAt } from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import { groupBy } from '../../collections';
import { commentsOf, type Edit, imported, insert, insertBefore } from '../../edits';
import type { LinkedEvent, Linker } from '../links';
import { splitByShape } from '../links/shapes';
import { type Choice, eventsOf } from './choose-cases';
import type { Mover } from './mover';
import { stateTypeOf } from './state-keys';
import { writeCase } from './write-case';
import { toKey } from './write-result';

/** Writes `withState()` and `withReducer()` for one file. */
export class FeatureWriter {
  readonly events: LinkedEvent[] = [];
  private readonly constants = new Map<Choice, string>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly linker: Linker,
    readonly mover: Mover,
    /** The statement that will hold the features. */
    private readonly statement: ts.Node,
  ) {}

  /** Beside other features, TypeScript would infer the state from what those need. */
  withState(choices: readonly Choice[], hasNeighbours = false): string {
    const added = choices[0].keys?.added.map((key) => `${toKey(key)}: undefined`) ?? [];
    const initial = nest(choices, ',', (choice) => this.initialState(choice));
    const state = added.length ? `{ ${added.join(', ')}, ...${initial} }` : initial;
    const isInferred =
      !hasNeighbours &&
      !added.length &&
      choices.every(({ list }) => stateTypeOf(this.evaluator, list).isOwn);
    return `${imported('withState', '@ngrx/signals')}${isInferred ? '' : `<${this.typeOf(choices)}>`}(${state})`;
  }

  /** Without the type argument, TypeScript would widen `'loading'` in a result to `string`. */
  withReducer(choices: readonly Choice[]): string {
    const type = `<${this.typeOf(choices)}>`;
    const cases = choices.map((choice) => this.cases(choice)).join('\n');
    return `${imported('withReducer', '@ngrx/signals/events')}${type}(${cases}\n)`;
  }

  /** Adds to a `withReducer()`, since two that need different keys do not compile side by side. */
  extend(call: ts.CallExpression, choices: readonly Choice[]): Edit[] {
    const [type] = call.typeArguments ?? [];
    const cases = choices.map((choice) => this.cases(choice)).join('\n');
    const edits = [insert(call.getSourceFile(), call.arguments.pos, cases)];
    const isLiteral = ts.isTypeLiteralNode(type);
    const known = isLiteral ? type.members.map(({ name }) => name?.getText()) : [];
    const added = choices.filter(
      ({ list: { path } }) => path.length > 1 || (path.length && !known.includes(toKey(path[0]))),
    );
    return added.length
      ? [...edits, insert(call.getSourceFile(), type.end, ` & ${this.typeOf(added)}`)]
      : edits;
  }

  /** Each entry keeps the comments and blank lines ahead of it. */
  private cases(choice: Choice): string {
    const { list, moved, kept, keys } = choice;
    const slot = keys ? { keys, writeType: () => this.stateType(choice) } : { path: list.path };
    const entries = moved.map(({ node, cases }, i) => {
      const lead = node.getSourceFile().text.slice(node.pos, node.getStart());
      const written = cases.flatMap((one) => {
        const events = eventsOf(this.linker, one, this.mover.destination);
        this.events.push(...events);
        const readsAction = (one.handler.fn?.parameters.length ?? 0) > 1;
        return (readsAction ? splitByShape(events) : [events]).map((alike) => {
          const actions = one.actions.filter(({ type }) => alike.some((it) => it.type === type));
          return writeCase(this.evaluator, this.mover, { ...one, actions }, alike, slot);
        });
      });
      const code = written.join(',\n');
      const inner = commentsOf(node).filter(
        ({ start, text }) => node.getStart() < start && start < node.end && !code.includes(text),
      );
      return `${i && lead.includes('\n') ? lead : `\n${lead.trimStart()}`}${inner.map(({ text }) => `${text}\n`).join('')}${code},`;
    });
    return entries.join('') + (kept.length ? '' : tailAfter(moved.at(-1)?.node));
  }

  private typeOf(choices: readonly Choice[]): string {
    return nest(choices, ';', (choice) => this.stateType(choice));
  }

  private stateType(choice: Choice): string {
    const { type } = stateTypeOf(this.evaluator, choice.list);
    if (type) return this.mover.copy(type);
    return this.primitiveType(choice) ?? `typeof ${this.initialState(choice)}`;
  }

  private primitiveType({ list }: Choice): string | undefined {
    const [initial] = list.call.arguments;
    const { checker } = this.evaluator;
    const type = checker.getBaseTypeOfLiteralType(typeAt(checker, initial));
    const declaration = type.getSymbol()?.valueDeclaration;
    // `typeof initial` would be the type of that one member.
    if (declaration && ts.isEnumDeclaration(declaration))
      return this.mover.copy(
        ts.isPropertyAccessExpression(initial) &&
          typeAt(checker, initial.expression).symbol === type.symbol
          ? initial.expression
          : declaration.name,
      );

    const isPrimitive =
      type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Boolean);
    return isPrimitive ? checker.typeToString(type) : undefined;
  }

  /** A state that is written inline gets a name, if its type has none. */
  private initialState(choice: Choice): string {
    const { call, path } = choice.list;
    const [initial] = call.arguments;
    if (
      isNameChain(initial) ||
      stateTypeOf(this.evaluator, choice.list).type ||
      this.primitiveType(choice)
    )
      return this.mover.copy(initial);

    let name = this.constants.get(choice);
    if (!name) {
      const wanted = `initial${strings.classify(path.join('-').replace(/[^\p{L}\d]+/gu, '-'))}State`;
      name = freeName(wanted, this.mover.destination, this.constants.values());
      this.constants.set(choice, name);
      this.mover.edits.push(
        insertBefore(this.statement, `const ${name} = ${this.mover.copy(initial)};\n`),
      );
    }
    return name;
  }
}

/** The comments between the last entry of a list and its closing bracket. */
function tailAfter(entry: ts.Expression | undefined): string {
  const list = entry?.parent as ts.CallExpression | ts.ArrayLiteralExpression | undefined;
  const entries = list && (ts.isCallExpression(list) ? list.arguments : list.elements);
  return list && entries && entries.at(-1) === entry
    ? list
        .getSourceFile()
        .text.slice(entries.end, list.end - 1)
        .trimEnd()
    : '';
}

/** An object, or its type, with the text for each reducer under its path. */
function nest(
  choices: readonly Choice[],
  separator: string,
  write: (choice: Choice) => string,
  depth = 0,
): string {
  if (choices[0].list.path.length === depth) return write(choices[0]);
  const members = [...groupBy(choices, ({ list }) => [list.path[depth]])].map(
    ([key, group]) => `${toKey(key)}: ${nest(group, separator, write, depth + 1)}`,
  );
  return members.length > 2
    ? `{\n${members.join(separator + '\n')}${separator}\n}`
    : `{ ${members.join(separator + ' ')} }`;
}
