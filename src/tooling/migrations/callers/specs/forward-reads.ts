import ts from 'typescript';
import { isMethodCall } from '../../../analysis/calls';
import { mentions } from '../../../analysis/names';
import { findAll, nodesIn, propertyOf } from '../../../analysis/syntax';
import { groupBy } from '../../../collections';
import { append, type Edit, imported, portable } from '../../../edits';
import { findPlaceholders } from '../../../edits/placeholders';
import { fromTesting } from '../../bridge';
import { referTo } from '../change';
import type { ReadChange } from '../reads/rewrite-read';
import { storesFor } from '../selectors/member';
import type { Code } from '../selectors/write-computed';
import { isSpyOnRead } from './follow-reads';
import type { Port } from './port';
import { mocksOf } from './port-overrides';
import { replaces, type SpecSetUp } from './spec-set-up';

const MOCK = fromTesting('provideMockSignalStore');
/** The parameter of a member that hands the operators behind a `select` to a fake `pipe`. */
const OPERATORS = 'operators';
const STORE = imported('Store', '@ngrx/store');
const INJECT_STORE = `${imported('inject', '@angular/core')}(${STORE})`;

/**
 * Gives the spec a mock for each store, whose members ask the spec's own Store as the reads did.
 * That is exact whatever the Store is. Gives the reads that one member cannot stand for, if any.
 */
export function forwardReads(
  spec: SpecSetUp,
  reads: readonly ReadChange[],
): Port | readonly ReadChange[] {
  const code = [spec.file, ...spec.helpers];
  const isFake =
    spec.store === 'fake' ||
    spec.handOvers.length > 0 ||
    code.some((one) => findAll(one, isSpyOnRead).length);
  const isPipeFaked = isFake && code.some((one) => nodesIn(one).some(namesFakePipe));
  const forwards = reads.map((read) => ({ read, ...writeForward(read, isPipeFaked) }));
  const members = [
    ...groupBy(forwards, ({ read }) => [`${read.token.from} ${read.member.name}`]).values(),
  ];

  const unfit = [
    ...reads.filter(
      ({ token }) => !spec.providerLists.length || code.some((one) => replaces(one, token.name)),
    ),
    // An earlier run may have written the member for a read of the other kind.
    ...(isFake ? forwards : []).flatMap(({ read, text }) =>
      mocksOf(spec, read.token.name)
        .flatMap(({ arguments: [, , written] }) => propertyOf(written, read.member.name) ?? [])
        .some((one) => mentions(one, OPERATORS) !== text.includes(`...${OPERATORS}`))
        ? read
        : [],
    ),
    ...(isFake ? members : []).flatMap(([first, ...others]) =>
      others
        .filter(({ text }) => essenceOfForward(text) !== essenceOfForward(first.text))
        .map(({ read }) => read),
    ),
  ];
  if (unfit.length) return unfit;

  const stores = [...groupBy(members, ([{ read }]) => [read.token])].map(([token, own]) => ({
    token,
    mocks: mocksOf(spec, token.name),
    entries: own.map(([{ read, text }]) => ({
      name: read.member.name,
      text: `${read.member.name}: ${text}`,
    })),
  }));
  // A mock of a store of selectors creates that store, and so those that it injects.
  const injected = storesFor(reads.map(({ signal }) => signal)).filter(
    ({ name }) =>
      !stores.some(({ token }) => token.name === name) &&
      !code.some((one) => replaces(one, name)) &&
      !mocksOf(spec, name).length,
  );
  return {
    edits: [
      ...forwards.flatMap(({ edits }) => edits),
      ...stores.flatMap(({ mocks, entries }) => mocks.flatMap((call) => extendMock(call, entries))),
    ],
    providersFor: () => [
      ...stores
        .filter(({ mocks }) => !mocks.length)
        .map(({ token, entries }) => {
          const members = entries.map(({ text }) => text).join(',\n');
          return `${MOCK}(${referTo(token)}, {}, {\n${members},\n})`;
        }),
      ...injected.map((token) => `${MOCK}(${referTo(token)})`),
    ],
    dropped: [],
  };
}

/** Files may reach one selector through different imports. */
const essenceOfForward = (text: string): string =>
  findPlaceholders(text).reduceRight(
    (named, { start, end, wanted }) => named.slice(0, start) + wanted.name + named.slice(end),
    text,
  );

/** As `'pipe'` for a spy, `{ pipe: … }` or `store.pipe = …`. */
function namesFakePipe(node: ts.Node): boolean {
  if (ts.isStringLiteralLike(node)) return node.text === 'pipe';
  if (!ts.isIdentifier(node) || node.text !== 'pipe') return false;
  const { parent } = node;
  return ts.isPropertyAccessExpression(parent)
    ? !ts.isCallExpression(parent.parent) || parent.parent.expression !== parent
    : true;
}

function extendMock(
  call: ts.CallExpression,
  entries: readonly { name: string; text: string }[],
): Edit[] {
  const [, values, members] = call.arguments;
  const texts = entries.filter(({ name }) => !propertyOf(members, name)).map(({ text }) => text);
  if (!texts.length) return [];
  return [
    members
      ? append(members, ...texts)
      : append(call, ...(values ? [] : ['{}']), `{\n${texts.join(',\n')},\n}`),
  ];
}

function writeForward({ selection, classic, member }: ReadChange, isPipeFaked: boolean): Code {
  const { node, source, isSignal } = selection;
  const written = (!classic ? [] : member.signature ? [classic] : [...node.arguments]).map((one) =>
    portable(one),
  );
  const texts = written.map(({ text }) => text).join(', ');
  const own = node.arguments.length > 1 ? 'selector, props' : 'selector';
  const [parameters, args] = !classic
    ? [own, own]
    : member.signature
      ? ['...args', `${texts}(...args)`]
      : [undefined, texts];

  const select = `${imported('select', '@ngrx/store')}(${args})`;
  const isPiped = !isMethodCall(node, 'select', 'selectSignal');
  // A fake `pipe` also stood in for the operators behind the `select`.
  const takesOperators = isPiped && !source && isPipeFaked;
  const store = parameters || takesOperators ? 'store' : INJECT_STORE;
  const read = takesOperators
    ? `({ pipe: (...${OPERATORS}: []) => store.pipe(${select}, ...${OPERATORS}) }) as never`
    : isPiped
      ? `${store}.pipe(${select})`
      : `${store}.${isSignal ? 'selectSignal' : 'select'}(${args})`;
  return {
    text: `(${store === 'store' ? `store = ${INJECT_STORE}` : ''}) => ${parameters ? `(${parameters}) => ` : ''}${read}`,
    edits: written.flatMap(({ edits }) => edits),
  };
}
