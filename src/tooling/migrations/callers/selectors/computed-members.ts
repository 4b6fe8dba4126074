import ts from 'typescript';
import { libraryCall } from '../../../analysis/calls';
import { topLevelNames, upperFirst } from '../../../analysis/names';
import { findAll, isInlineFunction } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { append, commentsLeftBy, type Edit, imported, insertBefore, quote } from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import { follow, type Selector, type Step } from '../../../ngrx/selectors/describe-selector';
import { inlineProjector } from './inline-projector';
import { findStateKeys, type StateKey } from './store-signals';

/** A signal of the store: a key of its state, or a `computed` with its code. */
export interface Member {
  readonly name: string;
  readonly code?: string;
  /** Those of its selector that the code does not have. */
  readonly comments?: string;
  readonly needs: readonly Member[];
  /** They export what the code names. */
  readonly edits: readonly Edit[];
  /** The files whose imports the store takes on with this code, or with what it needs. */
  readonly sources: readonly ts.SourceFile[];
}

/** A `withComputed` as this class writes it: constants, and then an object of the public ones. */
interface Feature {
  readonly constants: ReadonlyMap<string, string>;
  readonly result: ts.ReturnStatement;
  readonly returned: ts.ObjectLiteralExpression;
}

/** Turns selectors into members of one SignalStore. */
export class ComputedMembers {
  private readonly keys: ReadonlyMap<string, StateKey>;
  private readonly feature: Feature | undefined;
  private readonly reserved: ReadonlySet<string>;
  private readonly byCode = new Map<string, Member>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly store: ts.CallExpression,
  ) {
    this.keys = findStateKeys(evaluator, store);
    this.feature = store.arguments.map((one) => readFeature(evaluator, one)).find(Boolean);
    const otherFeatures = evaluator
      .evaluateList(store.arguments)
      .flatMap((feature) => (feature.kind === 'call' ? feature.args : []))
      .flatMap((factory) =>
        factory.kind === 'function' ? evaluator.call(factory, [], store) : factory,
      )
      .filter(({ node }) => node !== this.feature?.returned)
      .flatMap((members) => (members.kind === 'object' ? [...members.members.keys()] : []));
    this.reserved = new Set([
      ...['store', 'computed', ...this.keys.keys(), ...otherFeatures],
      ...topLevelNames(store.getSourceFile()).keys(),
    ]);
  }

  /** Gives nothing if the selector has no exact form as a signal. */
  memberFor(selector: Selector): Member | undefined {
    const key = this.keyOf(selector);
    if (key && !key.isOptional) return { name: key.name, needs: [], edits: [], sources: [] };

    const needs: Member[] = [];
    const signalOf = (input: Selector): string | undefined => {
      const member = this.memberFor(input);
      if (member?.code) needs.push(member);
      return member && (member.code ? member.name : `store.${member.name}`);
    };
    const body = this.render(selector, signalOf);
    if (!body) return undefined;

    const code = `${imported('computed', '@angular/core')}(${body.text})`;
    const sources = needs.flatMap((need) => need.sources);
    if (selector.kind === 'projection' && findPlaceholders(body.text).length)
      sources.push(selector.projector.getSourceFile());
    const member = this.byCode.get(code) ?? {
      name: this.nameFor(selector, code),
      code,
      comments: selector.declaration && commentsLeftBy(selector.declaration, code),
      needs,
      edits: body.edits,
      sources,
    };
    this.byCode.set(code, member);
    return member;
  }

  /** Adds the members to the store, with the constants that they need. */
  edits(wanted: readonly Member[]): Edit[] {
    const { feature } = this;
    const ordered = new Set<Member>();
    const add = (member: Member): void => {
      member.needs.forEach(add);
      if (member.code && !feature?.constants.has(member.name)) ordered.add(member);
    };
    wanted.forEach(add);

    const constants = [...ordered].map(
      ({ name, code, comments = '' }) => `${comments}const ${name} = ${code};`,
    );
    const isReturned = (name: string): boolean =>
      !!feature?.returned.properties.some((property) => property.name?.getText() === name);
    const names = [
      ...new Set(wanted.flatMap(({ name, code }) => (code && !isReturned(name) ? name : []))),
    ];
    if (!names.length) return [];

    const exports = [...ordered].flatMap(({ edits }) => edits);
    if (feature)
      return [
        ...exports,
        insertBefore(feature.result, ...constants),
        append(feature.returned, ...names),
      ];
    const body = [...constants, '', `return { ${names.join(', ')} };`].join('\n');
    return [
      ...exports,
      append(this.store, `${imported('withComputed', '@ngrx/signals')}((store) => {\n${body}\n})`),
    ];
  }

  private keyOf(selector: Selector): StateKey | undefined {
    const isKey =
      selector.kind === 'path' && selector.of.kind === 'state' && selector.steps.length === 1;
    const key = isKey ? selector.steps[0].key : '';
    return isName(key) && !key.startsWith('_') ? this.keys.get(key) : undefined;
  }

  private render(
    selector: Selector,
    signalOf: (input: Selector) => string | undefined,
  ): { text: string; edits: Edit[] } | undefined {
    switch (selector.kind) {
      case 'state':
        return undefined;
      case 'projection':
        return inlineProjector(this.evaluator, selector, signalOf);
      case 'entities': {
        const [ids, entities] = ['ids', 'entities'].map((key) =>
          signalOf(follow(selector.of, [{ key }])),
        );
        // Not flatMap(), which the `lib` of an older workspace lacks.
        const text = `() => ${ids}().map((id) => ${entities}()[id]).filter((entity) => entity !== undefined)`;
        return ids && entities ? { text, edits: [] } : undefined;
      }
      case 'path': {
        const [first, ...rest] = selector.steps;
        const isOfState = selector.of.kind === 'state';
        if (isOfState && !rest.length)
          return this.keyOf(selector) && { text: `() => store.${first.key}?.()`, edits: [] };
        const source = signalOf(isOfState ? follow(selector.of, [first]) : selector.of);
        const path = (isOfState ? rest : selector.steps).map(renderStep).join('');
        return source ? { text: `() => ${source}()${path}`, edits: [] } : undefined;
      }
    }
  }

  /** A constant that an earlier run wrote keeps its name. */
  private nameFor(selector: Selector, code: string): string {
    const constants = this.feature?.constants ?? new Map<string, string>();
    const [existing] = [...constants].find(([, text]) => essenceOf(text) === essenceOf(code)) ?? [];
    if (existing) return existing;

    const taken = [
      ...this.reserved,
      ...constants.keys(),
      ...[...this.byCode.values()].map(({ name }) => name),
    ];
    const wanted = wantedName(selector);
    const isFree = (name: string): boolean => !taken.includes(name) && !isKeyword(name);
    let name = isFree(wanted) ? wanted : `selected${upperFirst(wanted)}`;
    for (let n = 2; !isFree(name); n++) name = `${wanted}${n}`;
    return name;
  }
}

/** An entity adapter's own names say nothing where a slice holds several collections. */
function wantedName(selector: Selector): string {
  if (selector.name && !['all', 'ids', 'entities', 'total'].includes(selector.name))
    return selector.name;
  const path = selector.kind === 'entities' ? follow(selector.of, [{ key: 'all' }]) : selector;
  const words =
    path.kind === 'path'
      ? path.steps
          .slice(-2)
          .map(({ key }) => key)
          .filter(isName)
      : [];
  return (
    words
      .map((word, i) => (i ? upperFirst(word) : word))
      .join('')
      .replace(/^_+/, '') ||
    (selector.name ?? 'selection')
  );
}

function readFeature(evaluator: Evaluator, node: ts.Expression): Feature | undefined {
  if (libraryCall(evaluator, node) !== 'withComputed') return undefined;
  const [factory] = (node as ts.CallExpression).arguments;
  if (!isInlineFunction(factory) || !ts.isBlock(factory.body)) return undefined;
  const result = factory.body.statements.at(-1);
  if (factory.parameters[0]?.getText() !== 'store' || !result || !ts.isReturnStatement(result))
    return undefined;
  const returned = result.expression;
  if (!returned || !ts.isObjectLiteralExpression(returned)) return undefined;
  if (!returned.properties.every(ts.isShorthandPropertyAssignment)) return undefined;

  const constants = findAll(factory.body, ts.isVariableDeclaration)
    .filter(({ parent }) => parent.parent.parent === factory.body)
    .map(({ name, initializer }) => [name.getText(), initializer?.getText() ?? ''] as const);
  return { constants: new Map(constants), result, returned };
}

/** The code without what a formatter may change. */
function essenceOf(code: string): string {
  const named = findPlaceholders(code).reduceRight(
    (text, { start, end, wanted }) =>
      text.slice(0, start) + (wanted.as ?? wanted.name) + text.slice(end),
    code,
  );
  return named.replace(/[\s;]|,(?=\s*[)\]}])|\((\w+)\)(?=\s*=>)/g, '$1').replaceAll('"', "'");
}

function renderStep({ key, isOptional }: Step): string {
  return isName(key)
    ? `${isOptional ? '?.' : '.'}${key}`
    : `${isOptional ? '?.' : ''}[${quote(key)}]`;
}

const isName = (text: string): boolean => /^[\p{L}_$][\p{L}\d_$]*$/u.test(text);

function isKeyword(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  return !!kind && kind <= ts.SyntaxKind.YieldKeyword;
}
