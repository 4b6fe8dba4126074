import type ts from 'typescript';
import { identifiersIn, lowerFirst, unusedName } from '../../../analysis/names';
import { contains, isPlainName } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { memoize, remember, uniqueBy } from '../../../collections';
import { commentsLeftBy, imported, portable, replace } from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import type { Factory, Selector } from '../../../ngrx/selectors/describe-selector';
import { writeInject } from '../change';
import { isMovable } from './is-movable';
import type { FeatureKind, Member, MemberStore } from './member';
import { wantedName } from './member-names';
import { type Code, COMPUTED, writeComputed } from './write-computed';
import { writeSignature } from './write-signature';

/** Where members go. */
export interface Stores {
  ofSlice(key: string): MemberStore | undefined;
  /** The store for code of this file that uses members of several others. */
  combining(needs: readonly Member[], file: ts.SourceFile): MemberStore | undefined;
}

/** What a member is made from. */
interface Origin extends Pick<Member, 'name' | 'factory'> {
  readonly declaration?: ts.Node;
  /** The code that moves. */
  readonly source?: ts.Node;
}

/** Gives the expression by which the code that is being written gets at a member. */
type Refer = (member: Member) => string;

/** Turns selectors into members of SignalStores. Each is absent if it has no exact form. */
export class SelectorMembers {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly stores: Stores,
  ) {}

  readonly signalFor = memoize((selector: Selector): Member | undefined => {
    if (selector.kind === 'state') return this.wholeState(selector.slice);
    if (selector.kind === 'path' && selector.of.kind === 'state' && selector.steps.length === 1)
      return this.keySignal(selector.of.slice, selector.steps[0].key, selector);

    const { declaration } = selector;
    return this.declare(
      { name: wantedName(selector), declaration, source: sourceOf(selector) },
      (refer) =>
        selector.kind === 'call'
          ? this.writeCall(selector, refer)
          : writeComputed(this.evaluator, selector, (input) => {
              const member = this.signalFor(input);
              return member && refer(member);
            }),
    );
  });

  /** Like the factory, the method makes a new memoized result at each call. */
  readonly methodFor = memoize((factory: Factory): Member | undefined => {
    const { node, declaration, name = 'selection' } = factory;
    const parts = [...(node.typeParameters ?? []), ...node.parameters];
    if (!declaration || !parts.every((part) => isMovable(this.evaluator.checker, part, node)))
      return undefined;

    const parameters = parts.flatMap(identifiersIn).map(({ text }) => text);
    return this.declare({ name, declaration, source: node, factory: node }, (refer) => {
      let isHidden = false;
      const code = this.writeMethod(factory, (member) => {
        const reference = refer(member);
        isHidden ||= parameters.includes(reference.split('.')[0]);
        return reference;
      });
      return isHidden ? undefined : code;
    });
  });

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

  private writeMethod({ node, result }: Factory, refer: Refer): Code | undefined {
    const signature = writeSignature(node);
    const edits = [...signature.edits];
    const names = new Set(identifiersIn(node).map(({ text }) => text));
    const constants = new Map<string, string>();

    const signalOf = (input: Selector): string | undefined => {
      if (input.kind !== 'call' || !contains(node, input.call)) {
        const member = this.signalFor(input);
        return member && refer(member);
      }
      // It stands outside the `computed`, so that the inner method's result is kept.
      const call = this.writeCall(input, refer, node);
      if (!call) return undefined;
      const constant = remember(constants, call.text, () => unusedName(wantedName(input), names));
      names.add(constant);
      edits.push(...call.edits);
      return constant;
    };

    const body =
      result.kind === 'call'
        ? this.writeCall(result, refer, node)
        : writeComputed(this.evaluator, result, signalOf, node);
    if (!body) return undefined;
    const statements = [...constants].map(([call, constant]) => `const ${constant} = ${call};\n`);
    const text = statements.length ? `{\n${statements.join('')}return ${body.text};\n}` : body.text;
    return { text: `${signature.text} => ${text}`, edits: [...edits, ...body.edits] };
  }

  /** `around` is the factory whose parameters the arguments may use. */
  private writeCall(
    { factory, call }: Extract<Selector, { kind: 'call' }>,
    refer: Refer,
    around?: ts.SignatureDeclaration,
  ): Code | undefined {
    const { checker } = this.evaluator;
    const method = this.methodFor(factory);
    if (!method || !isMovable(checker, call.expression) || !isMovable(checker, call, around))
      return undefined;
    return portable(call, [replace(call.expression, refer(method))]);
  }

  /** What the code uses decides on its store and feature, and they on how it refers to that. */
  private declare(
    { name, declaration, source, factory }: Origin,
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

    const followsMethods = used.some((one) => one.store === store && one.feature === 'methods');
    const feature = factory || followsMethods ? 'methods' : 'computed';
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
      factory,
    });
  }
}

function sourceOf(selector: Selector): ts.Node | undefined {
  if (selector.kind === 'call') return selector.call;
  return selector.kind === 'projection' ? selector.projector : undefined;
}

function injectInto(store: MemberStore, feature: FeatureKind, { token }: MemberStore): Member {
  const code = writeInject(token);
  return store.add(lowerFirst(token.name), { feature, code, needs: [], edits: [] });
}
