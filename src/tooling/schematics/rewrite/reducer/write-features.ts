import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import { groupBy } from '../../../collections';
import type { Evaluator } from '../../../evaluation/evaluator';
import { isNameChain } from '../../../evaluation/syntax';
import { freeName, imported, insertBefore } from '../../editing';
import type { LinkedEvent, Linker } from '../../linking';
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

  withState(choices: readonly Choice[]): string {
    const added = choices[0].keys?.added.map((key) => `${toKey(key)}: undefined`) ?? [];
    const initial = nest(choices, ',', (choice) => this.initialState(choice));
    const state = added.length ? `{ ${added.join(', ')}, ...${initial} }` : initial;
    const isInferred =
      !added.length && choices.every(({ list }) => stateTypeOf(this.evaluator, list).isOwn);
    return `${imported('withState', '@ngrx/signals')}${isInferred ? '' : this.typeArgument(choices)}(${state})`;
  }

  /** Without the type argument, TypeScript would widen `'loading'` in a result to `string`. */
  withReducer(choices: readonly Choice[]): string {
    const type = this.typeArgument(choices);
    const cases = choices.map((choice) => this.cases(choice)).join('\n');
    return `${imported('withReducer', '@ngrx/signals/events')}${type}(${cases}\n)`;
  }

  /** Each entry keeps the comments and blank lines ahead of it. */
  private cases({ list, moved, kept, keys }: Choice): string {
    const { text } = list.call.getSourceFile();
    const slot = keys ? { keys } : { path: list.path };
    const entries = moved.map(({ node, cases }, i) => {
      const lead = text.slice(node.pos, node.getStart());
      const written = cases.map((one) => {
        const events = eventsOf(this.linker, one, this.mover.destination);
        this.events.push(...events);
        return writeCase(this.evaluator, this.mover, one, events, slot);
      });
      return `${i && lead.includes('\n') ? lead : `\n${lead.trimStart()}`}${written.join(',\n')},`;
    });
    const tail = kept.length ? '' : text.slice(list.call.arguments.end, list.call.end - 1);
    return entries.join('') + tail.trimEnd();
  }

  private typeArgument(choices: readonly Choice[]): string {
    return `<${nest(choices, ';', (choice) => this.stateType(choice))}>`;
  }

  private stateType(choice: Choice): string {
    const { type } = stateTypeOf(this.evaluator, choice.list);
    if (type) return this.mover.copy(type);
    return this.primitiveType(choice) ?? `typeof ${this.initialState(choice)}`;
  }

  private primitiveType({ list }: Choice): string | undefined {
    const { kind, node } = this.evaluator.evaluate(list.call.arguments[0]);
    if (kind === 'string') return 'string';
    if (kind !== 'primitive' || node.getText() === 'null') return undefined;
    return /^(true|false|!)/.test(node.getText()) ? 'boolean' : 'number';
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
