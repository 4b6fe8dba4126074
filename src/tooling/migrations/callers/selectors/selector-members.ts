import ts from 'typescript';
import { identifiersIn, lowerFirst, unusedName } from '../../../analysis/names';
import { contains, isPlainName } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { memoize, remember } from '../../../collections';
import {
  commentsLeftBy,
  exportDeclaration,
  imported,
  portable,
  quote,
  replace,
} from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import { type Factory, isLookup, type Selector } from '../../../ngrx/selectors/describe-selector';
import { toKey } from '../../reducers/write-result';
import { writeInject } from '../change';
import { isMovable } from './is-movable';
import type { FeatureKind, Member, MemberStore } from './member';
import { wantedName } from './member-names';
import { type Code, COMPUTED, writeComputed } from './write-computed';
import { signatureOf, writeSignature } from './write-signature';

/** Where members go. */
export interface Stores {
  ofSlice(key: string): MemberStore | undefined;
  /** The place for code of this file that uses these members. */
  homeFor(
    needs: readonly Member[],
    file: ts.SourceFile | undefined,
    scope: Scope,
  ): MemberStore | undefined;
  /** The slices that a classic selector reads, and the type that it states for the root state. */
  rootOf(selector: ts.Node): Root | undefined;
}

/** The code is that of one read, that of a declared selector, or calls a classic selector. */
export type Scope = 'read' | 'selector' | 'classic';

export interface Root {
  readonly slices: ReadonlyMap<string, Selector>;
  readonly type?: string;
}

/** What a member is made from. */
interface Origin extends Pick<Member, 'name' | 'signature'> {
  readonly declaration?: ts.Node;
  /** The file that it is written for. */
  readonly file?: ts.SourceFile;
  readonly scope: Scope;
}

/** Gives the expression by which the code that is being written gets at a member. */
type Refer = (member: Member) => string;

/** Turns selectors into members of SignalStores. Each is absent if it has no exact form. */
export class SelectorMembers {
  private readonly signals = new Map<
    Selector,
    Map<ts.SourceFile | undefined, Member | undefined>
  >();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly stores: Stores,
  ) {}

  /** A lookup is written again in the file of its `user`, which then needs no other file's member. */
  signalFor(selector: Selector, user?: ts.SourceFile): Member | undefined {
    const own = selector.file ?? sourceOf(selector)?.getSourceFile();
    const file = isLookup(selector) ? (user ?? own) : (own ?? user);
    const byFile = remember(this.signals, selector, () => new Map());
    return remember(byFile, file, () => this.compute(selector, file) ?? this.callClassic(selector));
  }

  /** Like the factory, the method makes a new memoized result at each call. */
  readonly methodFor = memoize((factory: Factory): Member | undefined => {
    const { node, declaration, name = 'selection' } = factory;
    const parts = [...(node.typeParameters ?? []), ...node.parameters];
    if (!declaration || !parts.every((part) => isMovable(this.evaluator.checker, part, node)))
      return undefined;

    const parameters = parts.flatMap(identifiersIn).map(({ text }) => text);
    const origin = { name, declaration, file: node.getSourceFile(), scope: 'selector' as const };
    return this.declare({ ...origin, signature: signatureOf(node) }, (refer) => {
      let isHidden = false;
      const code = this.writeMethod(factory, (member) => {
        const reference = refer(member);
        isHidden ||= parameters.includes(reference.split('.')[0]);
        return reference;
      });
      return isHidden ? undefined : code;
    });
  });

  /** A method that applies any classic selector to the slices that this one reads, as the Store did. */
  selectMethodFor(selector: ts.Node, hasProps: boolean): Member | undefined {
    const file = selector.getSourceFile();
    const root = this.rootFor(selector, file);
    if (!root) return undefined;

    const [type, parameter, argument] = hasProps
      ? [', Props', ', props: Props', ', props']
      : ['', '', ''];
    const state = `ReturnType<typeof store.${root.name}>`;
    const text = `<Result${type}>(selector: (state: ${state}${parameter}) => Result${parameter})`;
    return root.store.add(hasProps ? 'selectWithProps' : 'select', {
      feature: 'methods',
      code: `${text} => ${COMPUTED}(() => selector(store.${root.name}()${argument}))`,
      needs: [root],
      edits: [],
      signature: { text, call: `(selector${argument})` },
    });
  }

  private compute(selector: Selector, file?: ts.SourceFile): Member | undefined {
    if (selector.kind === 'state') return this.wholeState(selector.slice, file);
    if (selector.kind === 'path' && selector.of.kind === 'state' && selector.steps.length === 1)
      return this.keySignal(selector.of.slice, selector.steps[0].key, selector, file);

    const { declaration } = selector;
    const isOwn = declaration?.getSourceFile() === file;
    const scope = !declaration && isInClassOrFunction(sourceOf(selector)) ? 'read' : 'selector';
    return this.declare(
      { name: wantedName(selector), declaration: isOwn ? declaration : undefined, file, scope },
      (refer) =>
        selector.kind === 'call'
          ? this.writeCall(selector, refer)
          : writeComputed(this.evaluator, selector, (input) => {
              const member = this.signalFor(input, file);
              return member && refer(member);
            }),
    );
  }

  /** The classic selector needs no Store, and keeps whatever it does to memoize. */
  private callClassic(selector: Selector): Member | undefined {
    const { constant } = selector;
    const file = constant?.getSourceFile();
    const root = constant && file && !isLookup(selector) && this.rootFor(constant, file);
    if (!root) return undefined;
    return this.declare({ name: wantedName(selector), file, scope: 'classic' }, (refer) => ({
      text: `${COMPUTED}(() => ${imported(constant.text, file)}(${refer(root)}()))`,
      edits: [exportDeclaration(constant)],
    }));
  }

  /** As much of the root state as the selector reads. */
  private rootFor(selector: ts.Node, file: ts.SourceFile): Member | undefined {
    const root = this.stores.rootOf(selector);
    const slices = [...(root?.slices ?? [])].map(([key, slice]) => ({
      key,
      member: this.signalFor(slice),
    }));
    const needs = slices.flatMap(({ member }) => member ?? []);
    if (!root || !needs.length || needs.length < slices.length) return undefined;

    return this.declare({ name: 'rootState', file, scope: 'classic' }, (refer) => {
      const entries = slices.map(({ key }, i) => `${toKey(key)}: ${refer(needs[i])}()`);
      const cast = root.type ? ` as ${root.type}` : '';
      return { text: `${COMPUTED}(() => ({ ${entries.join(', ')} })${cast})`, edits: [] };
    });
  }

  private wholeState(slice: string, file?: ts.SourceFile): Member | undefined {
    const store = this.stores.ofSlice(slice);
    const code = `${COMPUTED}(() => ${imported('getState', '@ngrx/signals')}(store))`;
    return store?.state?.areFixed
      ? this.homeOfKeys(store, file).add('state', { feature: 'state', code, needs: [], edits: [] })
      : undefined;
  }

  private keySignal(
    slice: string,
    name: string,
    selector: Selector,
    file?: ts.SourceFile,
  ): Member | undefined {
    const store = this.stores.ofSlice(slice);
    const key = store?.state?.keys.get(name);
    if (!store || !key) return undefined;

    const own: Member = { store, name, needs: [], edits: [] };
    // Only the store's own features see a key that starts with an underscore.
    if (!key.isOptional && isPlainName(name) && !name.startsWith('_')) return own;
    const signal = isPlainName(name) ? `store.${name}` : `store[${quote(name)}]`;
    const code = `${COMPUTED}(() => ${signal}${key.isOptional ? '?.' : ''}())`;
    return this.homeOfKeys(store, file).add(wantedName(selector), {
      feature: 'computed',
      code,
      needs: [own],
      edits: [],
    });
  }

  private homeOfKeys(store: MemberStore, file?: ts.SourceFile): MemberStore {
    return (file && store.featureIn?.(file)) ?? store;
  }

  private writeMethod({ node, result }: Factory, refer: Refer): Code | undefined {
    const signature = writeSignature(node);
    const edits = [...signature.edits];
    const names = new Set(identifiersIn(node).map(({ text }) => text));
    const constants = new Map<string, string>();

    const signalOf = (input: Selector): string | undefined => {
      if (input.kind !== 'call' || !contains(node, input.call)) {
        const member = this.signalFor(input, node.getSourceFile());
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
    { name, declaration, file, scope, signature }: Origin,
    write: (refer: Refer) => Code | undefined,
  ): Member | undefined {
    const used: Member[] = [];
    if (!write((member) => (used.push(member), `store.${member.name}`)) || !used.length)
      return undefined;
    const store = this.stores.homeFor(used, file, scope);
    if (!store) return undefined;

    const followsMethods = used.some((one) => one.store === store && one.feature === 'methods');
    const feature = signature || followsMethods ? 'methods' : 'computed';
    const needs = [...used];
    const code = write((member) => {
      if (member.store.token === store.token)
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
      signature,
    });
  }
}

function sourceOf(selector: Selector): ts.Node | undefined {
  if (selector.kind === 'call') return selector.call;
  return selector.kind === 'projection' ? selector.projector : undefined;
}

const isInClassOrFunction = (node: ts.Node | undefined): boolean =>
  !!ts.findAncestor(node?.parent, (one) => ts.isClassLike(one) || ts.isBlock(one));

function injectInto(store: MemberStore, feature: FeatureKind, { token }: MemberStore): Member {
  const code = writeInject(token);
  return store.add(lowerFirst(token.name), { feature, code, needs: [], edits: [] });
}
