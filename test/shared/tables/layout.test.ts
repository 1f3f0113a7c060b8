import { describe, expect, it } from 'vitest';
import { read } from './reading.ts';

describe('headers', () => {
  it.each([
    ['numbers', '1.5,2\n3,4\n5,6\n'],
    ['numbers and labels', '5.1,setosa\n4.9,setosa\n7,versicolor\n'],
    ['words that recur', 'Ann,Bath\nBob,York\nCy,Bath\n'],
  ])('keeps the first row of %s when there is no header', async (_, content) => {
    const { names, rows, warnings } = await read(content);
    expect([names, rows.length]).toEqual([['column1', 'column2'], 3]);
    expect(warnings).toEqual([expect.stringContaining('header=true')]);
  });

  it.each([['name,town\nAnn,Bath\n'], ['2023,2024\n1,2\n3,4\n'], ['0,1\n0.5,0.1\n0.3,0.2\n'], ['#id,x\n1,2\n']])(
    'finds the header of %j',
    async (content) => {
      expect(await read(content)).toMatchObject({ names: content.split('\n')[0].split(','), warnings: [] });
    },
  );

  it('obeys the header option', async () => {
    expect((await read('7,8\n1,2\n', { header: true })).names).toEqual(['7', '8']);
    expect((await read('a,b\nc,d\n', { header: false })).rows).toHaveLength(2);
  });

  it('renames only empty and repeated names', async () => {
    const { names, rows, warnings } = await read('a,a,,a_2,__proto__,constructor\n1,2,3,4,5,6\n');
    expect(names).toEqual(['a', 'a_3', 'column3', 'a_2', '__proto__', 'constructor']);
    expect(rows).toEqual([[1, 2, 3, 4, 5, 6]]);
    expect(warnings).toEqual([expect.stringContaining('column 2 is "a_3"')]);
  });

  it.each([['"","x"'], ['"x"']])('lines up the header %s above the row numbers that R writes', async (header) => {
    const { names, rows } = await read(`${header},"y"\n"1",5,6\n"2",7,8\n"3",9,0\n`);
    expect([names, rows[0]]).toEqual([
      ['column1', 'x', 'y'],
      [1, 5, 6],
    ]);
  });
});

describe('footers', () => {
  it.each([
    ['a name that is also a statistic', 'name,score\nAnn,1\nBob,2\nMax,3\n'],
    ['missing values', 'name,a,b\nAnn,1,2\nBob,3,4\nCy,,\n'],
  ])('keeps a last row with %s', async (_, content) => {
    const { rows, warnings } = await read(content);
    expect([rows.length, warnings]).toEqual([3, []]);
  });

  it('keeps totals that recur inside the table, and points them out', async () => {
    const { rows, warnings } = await read('group,n\nTotal,1\nMen,2\nTotal,3\n');
    expect([rows.length, warnings]).toEqual([3, [expect.stringMatching(/Kept 2 rows labelled as a total/)]]);
  });

  it('knows a total with no label by its sums', async () => {
    expect((await read('name,n\na,1\nb,2\nc,4\n,7\n')).rows).toHaveLength(3);
    expect((await read('name,n\na,1\nb,2\nc,4\n,8\n')).rows).toHaveLength(4);
  });

  it('finds the footer of a long table, unless footerRows is 0', async () => {
    const content = `name,n\n${'a,1\n'.repeat(5000)}Total,5000\n`;
    expect((await read(content)).rows).toHaveLength(5000);
    expect((await read(content, { footerRows: 0 })).rows).toHaveLength(5001);
  });
});
