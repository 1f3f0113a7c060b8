import { describe, expect, it } from 'vitest';
import { boosting, coarseForest, fineForest } from '../../../../workers/methods/auto/budgets.ts';
import { everyRow } from '../../../../workers/methods/cross-fitting/lesson.ts';
import { binInputs, edgesBetween } from '../../../../workers/methods/trees/bins.ts';
import { Grower } from '../../../../workers/methods/trees/grower.ts';
import { findLeaf } from '../../../../workers/methods/trees/tree.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean, variance } from '../../../../workers/numeric/statistics.ts';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { errorOn, learnAlone, pointsOf } from '../cross-fitting/support.ts';
import { classification, fitMethod, inputsOf, logScore, predict, regression } from '../harness.ts';

describe('bins', () => {
  it('are one for each value when there are few, even between neighbouring floats', () => {
    expect([...edgesBetween(Float32Array.of(0, 0, 1, 1 + 2 ** -23, 1 + 2 ** -23), 8)]).toEqual([0.5, 1 + 2 ** -23]);
  });

  it('give a common value its own, and share the rest evenly', () => {
    const values = Float32Array.from({ length: 100 }, (_, index) => Math.max(0, index - 69));
    expect([...edgesBetween(values, 4)]).toEqual([0.5, 10.5, 20.5]);
  });
});

describe('a tree', () => {
  const { inputs, outcome } = regression(60, 3, ([a, b], random) => a * a + b + random.normal());
  /** Its leaves hold their rows. */
  const teacher = {
    respond: (rows, from, to, responses) =>
      responses.set(
        Array.from(rows.subarray(from, to), (row) => outcome.values[row]),
        from,
      ),
    fillLeaf: (rows, from, to, leaves) => leaves.push(to - from, ...rows.subarray(from, to)),
  };
  const grow = (shape) =>
    new Grower(finish(binInputs(inputs)), { inputsTried: 3, ridge: 0, ...shape }).grow(
      everyRow(60),
      teacher,
      new Random(1),
    );

  it('finds the split that an exhaustive search does', () => {
    const points = pointsOf(inputs);
    const errorOf = (column, threshold) =>
      [true, false]
        .map((side) => outcome.values.filter((_, row) => points[row][column] < threshold === side))
        .reduce((total, side) => total + (side.length > 0 ? side.length * variance(side) : 0), 0);
    const least = Math.min(...points.flatMap((point) => point.map((value, column) => errorOf(column, value))));
    const { links, thresholds } = grow({ depth: 1, leastLeafRows: 1, cuts: 64 });
    expect(errorOf(links[0], thresholds[0])).toBe(least);
  });

  it.each([1, 5])('with %i cuts, sends each row to a leaf that holds it and is large enough', (cuts) => {
    const tree = grow({ depth: 20, leastLeafRows: 3, cuts });
    expect(tree.thresholds.length).toBeGreaterThan(15);
    for (let row = 0; row < 60; row++) {
      const leaf = findLeaf(tree, 0, inputs.values, 3 * row);
      expect(tree.leaves[leaf]).toBeGreaterThanOrEqual(3);
      expect([...tree.leaves.subarray(leaf + 1, leaf + 1 + tree.leaves[leaf])]).toContain(row);
    }
  });
});

it('boosting follows steps better than a Gaussian process', async () => {
  const steps = (seed) =>
    regression(400, 4, ([a, b, c], random) => Math.sign(a) + (b > 0.5 && c < 0 ? 2 : 0) + 0.1 * random.normal(), seed);
  const process = await fitMethod('gaussian-process', steps(1), { searchRows: 100 });
  expect(await errorOn((await learnAlone(boosting, steps(1))).posterior, steps(2))).toBeLessThan(
    0.7 * (await errorOn(process.posterior, steps(2))),
  );
});

it('boosting learns where the noise is large', async () => {
  const { posterior } = await learnAlone(
    boosting,
    regression(1500, 2, ([a, b], random) => a + (b > 0 ? 1 : 0.25) * random.normal()),
    1,
  );
  const stdAt = async (b) =>
    Math.sqrt(
      mean(
        moments(
          (
            await predict(
              posterior,
              inputsOf([
                [-1, b],
                [0, b],
                [1, b],
              ]),
            )
          ).targets[0],
        ).variances,
      ),
    );
  expect(Math.abs(Math.log((await stdAt(1)) / 1))).toBeLessThan(0.25);
  expect(Math.abs(Math.log((await stdAt(-1)) / 0.25))).toBeLessThan(0.25);
});

it.each([
  ['boosting', boosting],
  ['a forest', fineForest],
])('%s tells four quadrants apart', async (_, budget) => {
  const quadrants = (seed) => classification(400, 3, 4, ([a, b]) => 2 * Number(a > 0) + Number(b > 0), seed);
  // The base rates score -1.39.
  expect(await logScore((await learnAlone(budget, quadrants(1))).posterior, quadrants(2))).toBeGreaterThan(-0.25);
});

it('a forest finds two modes, and so beats the best possible Gaussian', async () => {
  const fork = (seed) =>
    regression(
      1000,
      2,
      ([a], random) => (random.uniform() < 0.5 ? -1 : 1) * (a > 0 ? 2 : 1) + 0.15 * random.normal(),
      seed,
    );
  // Gaussians with spreads of 1 and 2 score -1.77, and the truth -0.21.
  expect(await logScore((await learnAlone(coarseForest, fork(1))).posterior, fork(2))).toBeGreaterThan(-0.6);
});
