/** @jest-environment node */
import { HostTree } from '@angular-devkit/schematics';
import { toFileSystem } from '../program/tree-file-system';
import { followChanges, followLines } from './follow-lines';

describe('following lines through edits', () => {
  const before = ['a', 'x', 'b', 'x', 'x', 'old', 'c'].join('\n');
  const after = ['new', 'a', 'x', '  b', 'more', 'x', 'x', 'c'].join('\n');

  it.each([
    ['a line that is there once, whatever its indentation', 3, 4],
    ['a repeated line, by its rank between its neighbours', 5, 7],
    ['a line that is gone, to where it stood', 6, 7],
  ])('finds %s', (_, line, wanted) => {
    expect(followLines(before, after)(line)).toBe(wanted);
  });

  it('moves notes, and keeps only the counts of a deleted file', () => {
    const tree = new HostTree();
    tree.create('a.html', 'one\ntwo\n');
    tree.create('b.html', 'one\n');
    const a = { file: 'a.html', line: 2 };
    const b = { file: 'b.html', line: 1 };
    const review = (place: typeof a) =>
      ({ kind: 'review', place, reason: { code: 'devtools', cause: place } }) as const;
    const changes = new Map([
      ['/a.html', Buffer.from('zero\none\ntwo\n')],
      ['/b.html', undefined],
    ]);

    expect(
      followChanges(
        [review(a), review(b), { kind: 'rewritten', place: b }],
        toFileSystem(tree),
        changes,
      ),
    ).toEqual([review({ ...a, line: 3 }), { kind: 'rewritten', place: b }]);
  });
});
