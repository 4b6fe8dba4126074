import { createIsolator } from './create-isolator';

it('copies what is in a Map or a Set', () => {
  const original = { byId: new Map([[1, { tags: ['a'] }]]), picked: new Set([{ tags: ['b'] }]) };

  const copy = createIsolator()(original);
  expect(copy).toEqual(original);
  copy.byId.get(1)?.tags.push('x');
  copy.picked.forEach(({ tags }) => tags.push('x'));

  expect(original).toEqual({
    byId: new Map([[1, { tags: ['a'] }]]),
    picked: new Set([{ tags: ['b'] }]),
  });
});

it('has one copy for one original, even one that contains itself', () => {
  const isolate = createIsolator();
  const original: { self?: object } = {};
  original.self = original;

  const copy = isolate(original);

  expect(copy).not.toBe(original);
  expect([copy.self, isolate(original), isolate(copy)].every((one) => one === copy)).toBe(true);
});
