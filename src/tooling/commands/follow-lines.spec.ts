/** @jest-environment node */
import { HostTree } from '@angular-devkit/schematics';
import { deleteFile, insert } from '../edits';
import { applyAndFollow, followLines } from './follow-lines';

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

  it('moves notes, and keeps only the counts of a deleted file', async () => {
    const tree = new HostTree();
    tree.create('a.html', 'one\ntwo\n');
    tree.create('b.html', 'one\n');
    const note = (kind: 'review' | 'rewritten', file: string, line: number) => ({
      kind,
      place: { file, line },
    });

    const account = await applyAndFollow(
      tree,
      [insert('/a.html', 0, 'zero\n'), deleteFile('/b.html')],
      [note('review', 'a.html', 2), note('review', 'b.html', 1), note('rewritten', 'b.html', 1)],
    );

    expect(account).toEqual([note('review', 'a.html', 3), note('rewritten', 'b.html', 1)]);
  });
});
