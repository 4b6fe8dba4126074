import ts from 'typescript';
import { identifiersIn, lowerFirst, unusedName } from '../../../analysis/names';
import { isPlainName } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { uniqueBy } from '../../../collections';
import { commentsLeftBy, type Edit, imported, portable, quote } from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import {
  type Factory,
  follow,
  type Selector,
  type Step,
} from '../../../ngrx/selectors/describe-selector';
import { inlineProjector } from './inline-projector';
import { isMovable } from './is-movable';
import type { FeatureKind, Member, MemberStore } from './member';
import { wantedName } from './member-names';
import { writeSignature } from './write-signature';

/** Where members go. */
export interface Stores {
  ofSlice(key: string): MemberStore | undefined;
  /** The store for code of this file that uses members of several others. */
  combining(needs: readonly Member[], file: ts.SourceFile): MemberStore | undefined;
}

interface Code {
  readonly text: string;
  readonly edits: readonly Edit[];
}

/** Gives the expression by which the code that is being written gets at a member. */
type Refer = (member: Member) => string;

const COMPUTED = imported('computed', '@angular/core');

/** Turns selectors into members of SignalStores. */
export class SelectorMembers {
  private readonly made = new WeakMap<Selector, Member | undefined>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly stores: Stores,
  ) {}

  /** A signal, or for the call of a factory a method. Absent if the selector has no exact form. */
  memberFor(selector: Selector): Member | undefined {
    if (!this.made.has(selector)) this.made.set(selector, this.make(selector));
    return this.made.get(selector);
  }

  private make(selector: Selector): Member | undefined {
    if (selector.kind === 'call') return this.methodFor(selector.factory);
    if (selector.kind === 'state') return this.wholeState(selector.slice);
    if (selector.kind === 'path' && selector.of.kind === 'state' && selector.steps.length === 1)
      return this.keySignal(selector.of.slice, selector.steps[0].key, selector);

    const source = selector.kind === 'projection' ? selector.projector : undefined;
    return this.declare('computed', wantedName(selector), selector, source, (refer) =>
      this.writeComputed(selector, (input) => {
        const member = input.kind === 'call' ? undefined : this.memberFor(input);
        return member && refer(member);
      }),
    );
  }

  private wholeState(slice: string): Member | undefined {
    const store = this.stores.ofSlice(slice);
    const code = `${COMPUTED}(() => ${imported('getState', '@ngrx/signals')}(store))`;
    return store?.state?.areFixed
      ? store.add('state', { feature: 'state', code, needs: [], edits: [] })
      : undefined;
  }

  private keySignal(slice: string, name: string, selector: Selector): Member | undefined {
    const store = this.stores.ofSlice(slice);
    const key = isPlainName(name) && !name.startsWith('_') && store?.state?.keys.get(name);
    if (!store || !key) return undefined;

    const own: Member = { store, name, needs: [], edits: [] };
    if (!key.isOptional) return own;
    const code = `${COMPUTED}(() => store.${name}?.())`;
    return store.add(wantedName(selector), { feature: 'computed', code, needs: [own], edits: [] });
  }

  /** Like the factory, the method makes a new memoized result at each call. */
  private methodFor(factory: Factory): Member | undefined {
    const { node, result, name = 'selection' } = factory;
    const { checker } = this.evaluator;
    const parts = [...(node.typeParameters ?? []), ...node.parameters];
    if (!factory.declaration || !parts.every((part) => isMovable(checker, part, node)))
      return undefined;

    const write = (refer: Refer): Code | undefined => {
      const signature = writeSignature(node);
      const edits = [...signature.edits];
      const names = new Set(identifiersIn(node).map(({ text }) => text));
      const parameters = parts.flatMap(identifiersIn).map(({ text }) => text);
      const constants = new Map<string, string>();

      const expressionOf = (input: Selector): string | undefined => {
        const member = this.memberFor(input);
        const reference = member && refer(member);
        if (!reference || parameters.includes(reference.split('.')[0])) return undefined;
        if (input.kind !== 'call') return reference;

        const { expression, typeArguments = [], arguments: args } = input.call;
        const isPlain =
          isMovable(checker, expression) &&
          [...typeArguments, ...args].every((one) => isMovable(checker, one, node));
        const move = (one: ts.Node): string => {
          const moved = portable(one);
          edits.push(...moved.edits);
          return moved.text;
        };
        const types = typeArguments.length ? `<${typeArguments.map(move).join(', ')}>` : '';
        return isPlain ? `${reference}${types}(${args.map(move).join(', ')})` : undefined;
      };

      // Outside the `computed`, so that the inner method's result is kept.
      const signalOf = (input: Selector): string | undefined => {
        const expression = expressionOf(input);
        if (!expression || input.kind !== 'call') return expression;
        const own = `${input.factory.name ?? 'selection'}Signal`;
        const constant = constants.get(expression) ?? unusedName(own, names);
        names.add(constant);
        constants.set(expression, constant);
        return constant;
      };

      const isComputed = ['projection', 'path', 'entities'].includes(result.kind);
      const body = isComputed
        ? this.writeComputed(result, signalOf, node)
        : { text: expressionOf(result), edits: [] };
      if (!body?.text) return undefined;
      const statements = [...constants].map(([value, constant]) => `const ${constant} = ${value};`);
      const text = statements.length
        ? `{\n${statements.join('\n')}\nreturn ${body.text};\n}`
        : body.text;
      return { text: `${signature.text} => ${text}`, edits: [...edits, ...body.edits] };
    };
    return this.declare('methods', name, factory, node, write);
  }

  /** What the code uses decides on its store, and the store on how the code refers to that. */
  private declare(
    feature: FeatureKind,
    name: string,
    { declaration }: Pick<Selector, 'declaration'>,
    source: ts.FunctionLikeDeclaration | undefined,
    write: (refer: Refer) => Code | undefined,
  ): Member | undefined {
    const used: Member[] = [];
    if (!write((member) => (used.push(member), `store.${member.name}`)) || !used.length)
      return undefined;

    const [{ store: first }, ...others] = uniqueBy(used, ({ store }) => store);
    const file = source?.getSourceFile();
    const isOfOne = !others.length && (!file || !!first.state);
    const store = isOfOne ? first : file && this.stores.combining(used, file);
    if (!store) return undefined;

    const needs = [...used];
    const code = write((member) => {
      if (member.store === store)
        return member.feature === feature ? member.name : `store.${member.name}`;
      const injected = injectInto(store, feature, member.store);
      needs.unshift(injected);
      return `${injected.name}.${member.name}`;
    });
    if (!code) return undefined;

    const takesImports = findPlaceholders(code.text.replaceAll(COMPUTED, '')).length > 0;
    return store.add(name, {
      feature,
      code: code.text,
      comments: declaration && commentsLeftBy(declaration, code.text),
      needs,
      edits: code.edits,
      source: takesImports ? file : undefined,
      factory: feature === 'methods' ? source : undefined,
    });
  }

  private writeComputed(
    selector: Selector,
    signalOf: (input: Selector) => string | undefined,
    factory?: ts.FunctionLikeDeclaration,
  ): Code | undefined {
    const read =
      selector.kind === 'projection'
        ? inlineProjector(this.evaluator, selector, signalOf, factory)
        : { text: writeLookup(selector, signalOf), edits: [] };
    return read?.text ? { text: `${COMPUTED}(${read.text})`, edits: read.edits } : undefined;
  }
}

function injectInto(store: MemberStore, feature: FeatureKind, { token }: MemberStore): Member {
  const code = `${imported('inject', '@angular/core')}(${imported(token.name, token.from)})`;
  return store.add(lowerFirst(token.name), { feature, code, needs: [], edits: [] });
}

function writeLookup(
  selector: Selector,
  signalOf: (input: Selector) => string | undefined,
): string | undefined {
  if (selector.kind === 'entities') {
    const [ids, entities] = ['ids', 'entities'].map((key) =>
      signalOf(follow(selector.of, [{ key }])),
    );
    // Not flatMap(), which the `lib` of an older workspace lacks.
    const text = `() => ${ids}().map((id) => ${entities}()[id]).filter((entity) => entity !== undefined)`;
    return ids && entities && text;
  }
  if (selector.kind !== 'path') return undefined;

  const [first, ...rest] = selector.steps;
  const isOfState = selector.of.kind === 'state';
  const source = signalOf(isOfState ? follow(selector.of, [first]) : selector.of);
  return (
    source && `() => ${source}()${(isOfState ? rest : selector.steps).map(writeStep).join('')}`
  );
}

function writeStep({ key, isOptional }: Step): string {
  return isPlainName(key)
    ? `${isOptional ? '?.' : '.'}${key}`
    : `${isOptional ? '?.' : ''}[${quote(key)}]`;
}
