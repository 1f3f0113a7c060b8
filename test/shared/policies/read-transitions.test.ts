import { expect, it } from 'vitest';
import { logOfRecords } from '../../../shared/policies/log.ts';
import { readTransitions } from '../../../shared/policies/read-transitions.ts';

const PROBLEM = { state: [{ name: 'x' }], action: [{ name: 'action', lower: 0, upper: 1 }], columns: {} };

function read(rows: object[]) {
  const log = logOfRecords(rows.map((row) => ({ action: 0.5, reward: 1, ...row })));
  const { batch, ...rest } = readTransitions(log, PROBLEM, true);
  return { ...Object.fromEntries(Object.entries(batch).map(([name, values]) => [name, [...values]])), ...rest };
}

it('sorts mixed episodes, and takes no next state across a gap or from another episode', () => {
  const rows = [
    ['a', 1, 11],
    ['b', 0, 20],
    ['a', 3, 13],
    ['a', 0, 10],
    ['b', 1, 21],
  ];
  expect(read(rows.map(([episode, step, x]) => ({ episode, step, x })))).toMatchObject({
    states: [10, 11, 13, 20, 21],
    nextStates: [11, 11, 13, 21, 21],
    hasNext: [1, 0, 0, 1, 0],
    episodes: [0, 0, 0, 1, 1],
    logRows: [3, 0, 2, 1, 4],
    warnings: [expect.stringContaining('skips a step after 1 of its rows')],
  });
});

it('takes a last row with no action for the place where its episode ended', () => {
  const rows = [{ x: 1 }, { x: 2, action: null, reward: null, terminated: true }, { x: 3 }, { x: 4, action: null }];
  expect(read(rows)).toMatchObject({ states: [1, 3], nextStates: [2, 4], terminated: [1, 0], episodes: [0, 1] });
});

it('refuses a step that follows the end of its episode', () => {
  const rows = [
    { episode: 1, x: 1, terminated: true },
    { episode: 1, x: 2 },
  ];
  expect(() => read(rows)).toThrow('transitions[1]: It follows a terminated step');
});

it('lets an action miss its bound by the rounding of float32', () => {
  expect(read([{ x: 1, action: 1 + 1e-7 }])).toMatchObject({ actions: [1] });
});
