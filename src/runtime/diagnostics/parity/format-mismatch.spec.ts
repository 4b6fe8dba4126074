import { formatMismatch } from './format-mismatch';

it('formats values that JSON cannot', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const differences = [
    { path: '', classic: { n: NaN, at: new Date(0), map: new Map([[1, 2n]]) }, store: cycle },
  ];

  expect(formatMismatch({ name: 'x', message: { type: 'a' }, differences })).toContain(
    '(the slice): classic {n: NaN, at: Date(1970-01-01T00:00:00.000Z), map: Map[[1, 2]]}, store [[[…]]]',
  );
});
