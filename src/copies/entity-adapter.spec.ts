import { createEntityAdapter as createClassicAdapter } from '@ngrx/entity';
import fc from 'fast-check';
import { createEntityAdapter } from './entity-adapter';

interface Book {
  id: number;
  rank: number;
  note?: string;
}

const id = fc.integer({ min: 0, max: 5 });
const rank = fc.integer({ min: 0, max: 3 });
const book = fc.record(
  { id, rank, note: fc.constantFrom('a', 'b') },
  { requiredKeys: ['id', 'rank'] },
);
const books = fc.array(book, { maxLength: 4 });
const update = fc.record({ id, changes: fc.record({ id, rank }, { requiredKeys: [] }) });
const map = rank.map(
  (limit) => (one: Book) => (one.rank < limit ? { ...one, rank: 3 - one.rank } : one),
);
const ARGUMENTS = {
  addOne: book,
  addMany: books,
  setOne: book,
  setMany: books,
  setAll: books,
  updateOne: update,
  updateMany: fc.array(update, { maxLength: 3 }),
  upsertOne: book,
  upsertMany: books,
  mapOne: fc.record({ id, map }),
  map,
  removeOne: id,
  removeMany: fc.oneof(
    fc.array(id, { maxLength: 3 }),
    rank.map((limit) => (one: Book) => one.rank > limit),
  ),
};
const step = fc.oneof(
  ...Object.entries(ARGUMENTS).map(([name, argument]) =>
    fc.tuple(fc.constant(name), argument as fc.Arbitrary<unknown>),
  ),
);

/** What can be seen of each step: the saved state, and which parts of it are new. */
function play(adapter: ReturnType<typeof createEntityAdapter<Book>>, steps: [string, unknown][]) {
  const { selectAll, selectTotal } = adapter.getSelectors();
  let state = adapter.getInitialState();
  return steps.map(([name, argument]) => {
    const [before, all] = [state, selectAll(state)];
    try {
      state = adapter[name as 'addOne'](argument as Book, state);
    } catch {
      // A change of id can leave an id with no entity, which a comparer then gets.
      return 'throws';
    }
    const isNew = [state !== before, state.ids !== before.ids, state.entities !== before.entities];
    return [
      JSON.stringify([state, selectAll(state), selectTotal(state)]),
      isNew,
      all === selectAll(state),
    ];
  });
}

it.each([
  ['unsorted', {}],
  ['sorted', { sortComparer: (a: Book, b: Book) => a.rank - b.rank }],
])('does what the adapter of @ngrx/entity does: %s', (_, options) => {
  jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      expect(play(createEntityAdapter<Book>(options), steps)).toEqual(
        play(createClassicAdapter<Book>(options) as never, steps),
      );
    }),
    { numRuns: 3000 },
  );
});

it('keeps the other keys of the state', () => {
  const adapter = createEntityAdapter<Book>();
  const state = adapter.getInitialState<{ ids: number[]; entities: {}; page: number }>({ page: 2 });

  expect(adapter.removeAll(adapter.addOne({ id: 1, rank: 0 }, state))).toEqual(state);
});
