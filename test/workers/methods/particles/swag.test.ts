import { expect, it } from 'vitest';
import { collectIterate, drawWeights, emptyMoments } from '../../../../workers/methods/particles/swag-moments.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { covariance, mean, sum, variance } from '../../../../workers/numeric/statistics.ts';
import { expectClose } from '../../engine/support.ts';
import { fitMethod, inputsOf, predict, regression } from '../harness.ts';

const RANK = 4;
const random = new Random('iterates');
const iterates = Array.from({ length: 10 }, () => {
  const shared = random.normal();
  return Float32Array.of(100 + shared, -2 * shared + 0.3 * random.normal(), random.normal());
});
const moments = emptyMoments(3, RANK);
for (const [seen, iterate] of iterates.entries()) collectIterate(moments, iterate, seen);

const columns = [0, 1, 2].map((column) => iterates.map((iterate) => iterate[column]));
const variances = columns.map((column) => mean(column.map((value) => (value - mean(column)) ** 2)));
const deviations = columns.map((column) =>
  column.map((value, index) => value - mean(column.slice(0, index + 1))).slice(-RANK),
);

it('has the moments that the stored iterates give', () => {
  expectClose(moments.mean, columns.map(mean), 1e-12);
  expectClose(
    moments.meanSquare.map((square, column) => square - moments.mean[column] ** 2),
    variances,
    1e-9,
  );
  for (const column of [0, 1, 2]) {
    expectClose(takeColumn(moments.deviations, 3, column).sort(), Float64Array.from(deviations[column]).sort(), 1e-6);
  }
});

it("draws with covariance (diagonal + D D' / (rank - 1)) / 2", () => {
  const draws = new Float32Array(3 * 40_000);
  for (let start = 0; start < draws.length; start += 3)
    drawWeights(moments, 0, draws.subarray(start, start + 3), random);
  for (const first of [0, 1, 2]) {
    expect(mean(takeColumn(draws, 3, first))).toBeCloseTo(mean(columns[first]), 1);
    for (const second of [0, 1, 2]) {
      const lowRank = sum(deviations[first].map((value, index) => value * deviations[second][index])) / (RANK - 1);
      const expected = ((first === second ? variances[first] : 0) + lowRank) / 2;
      expectClose([covariance(takeColumn(draws, 3, first), takeColumn(draws, 3, second))], [expected], 0.015);
    }
  }
});

const line = regression(400, 1, ([x], noise) => x + 0.5 * noise.normal());

// One network with averaged weights has no spread at all.
it('is about as unsure of a straight line as the exact posterior is, near the data and far from it', async () => {
  const { posterior } = await fitMethod('swag', { ...line, network: { type: 'linear' } }, { draws: 100 });
  const { location } = (await predict(posterior, inputsOf([[0], [10]]))).targets[0][0];
  for (const [row, x] of [0, 10].entries()) {
    const ratio = Math.sqrt(variance(location.subarray(100 * row, 100 * (row + 1))) / ((0.25 * (1 + x * x)) / 350));
    expect(ratio).toBeGreaterThan(1 / 3);
    expect(ratio).toBeLessThan(3);
  }
});

// A deep ensemble has no spread within a member, and one SWAG has none between members.
it('multi-swag draws around each of several distinct networks', async () => {
  const problem = { ...line, network: { type: 'mlp', hidden: [8] } };
  const { weights } = (await fitMethod('multi-swag', problem, { particles: 5, draws: 4, steps: 300 })).posterior.arrays;
  const drawsOfWeight = takeColumn(weights, weights.length / 20, 0);
  const members = [0, 1, 2, 3, 4].map((member) => drawsOfWeight.subarray(4 * member, 4 * member + 4));
  const within = members.map(variance);
  expect(Math.min(...within)).toBeGreaterThan(0);
  expect(variance(members.map(mean))).toBeGreaterThan(10 * mean(within));
});
