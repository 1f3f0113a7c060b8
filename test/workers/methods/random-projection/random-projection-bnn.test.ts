import { beforeAll, describe, expect, it } from 'vitest';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import {
  allotDraws,
  curveOf,
  dimensionsAround,
  peakOf,
  rangeOf,
  searchedDimensions,
  weigh,
} from '../../../../workers/methods/random-projection/averaging.ts';
import { type Member, trainMembers } from '../../../../workers/methods/random-projection/members.ts';
import { drawEntry, drawProjection } from '../../../../workers/methods/random-projection/projection.ts';
import { setUpNetwork } from '../../../../workers/methods/variational/network.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean, sum } from '../../../../workers/numeric/statistics.ts';
import { classProbabilities } from '../../../../workers/predictive/per-row.ts';
import { cpu, fitMethod, inputsOf, predict } from '../harness.ts';
import { conjugateRegression, exactPosterior, relativeError } from '../variational/problems.ts';

const rowsOf = (matrix, width) =>
  Array.from({ length: matrix.length / width }, (_, row) => matrix.subarray(row * width, (row + 1) * width));

it('draws entries at their stated rates, and makes orthonormal rows even of a square matrix', () => {
  const random = new Random(1);
  const entries = Array.from({ length: 20_000 }, () => drawEntry(random, 0.3));
  const rates = [-1, 0, 1].map((value) => mean(entries.map((entry) => Number(entry === value))));
  expect(rates).toEqual([0.09, 0.42, 0.49].map((rate) => expect.closeTo(rate, 1.7)));
  for (const [dimension, width] of [
    [1, 1],
    [3, 3],
    [12, 40],
  ]) {
    const rows = rowsOf(drawProjection(dimension, width, 0.3, random), width);
    const errors = rows.flatMap((a, i) => rows.map((b, j) => Math.abs(dot(a, b) - Number(i === j))));
    expect(Math.max(...errors)).toBeLessThan(1e-6);
  }
});

it('weighs members by their bounds, and dimensions by the mean of those weights', () => {
  const members = weigh(
    [
      [2, -1000],
      [3, -1001],
      [3, -1003],
    ].map(([dimension, bound]) => ({ dimension, bound })),
  );
  const weights = members.map(({ weight }) => weight);
  expect(weights).toEqual([0.7054, 0.2595, 0.0351].map((weight) => expect.closeTo(weight, 4)));
  expect(curveOf(members).map(({ meanWeight }) => meanWeight)).toEqual([
    expect.closeTo(0.7054, 4),
    expect.closeTo(0.1473, 4),
  ]);
  expect(peakOf(curveOf([0.4, 0.3, 0.3].map((weight, index) => ({ ...members[index], weight }))))).toBe(2);
  expect(allotDraws(weights, 8)).toEqual([0, 0, 0, 0, 0, 0, 1, 1]);
  expect(weigh(members, 0)[2].weight).toBeCloseTo(1 / 3, 12);
});

it('searches in equal ratios, and then keeps near the best dimension and within the range', () => {
  expect(searchedDimensions({ least: 1, most: 64 }, 4)).toEqual([1, 4, 16, 64]);
  expect(searchedDimensions({ least: 1, most: 2 }, 7)).toEqual([1, 2]);
  expect(dimensionsAround(9, 0.5, { least: 1, most: 12 }, 3)).toEqual([4, 8, 12]);
  expect(dimensionsAround(200, 0.5, rangeOf({ minDimension: 200 }, 1000), 2)).toEqual([200, 256]);
});

describe('linear members that train together', () => {
  const data = conjugateRegression();
  const identity = Float32Array.from({ length: 16 }, (_, index) => Number(index % 5 === 0));
  // So near the best direction that each has a real share of the weight.
  const rivals = [0, 0.01, 0.015].map((tilt) => Float32Array.from(exactPosterior(data).means, (slope) => slope + tilt));
  const exactFor = ({ projection }) =>
    exactPosterior({
      ...data,
      points: data.points.map((point) => rowsOf(projection, 4).map((row) => dot(row, point))),
    });
  let members: Member[];

  beforeAll(async () => {
    const context = { device: cpu, driver: createDriver({ seed: 1 }) };
    const whole = setUpNetwork(data.problem, { steps: 590, batchSize: 500, noiseStd: data.noiseStd }, context);
    const projections = [...rivals, identity, drawProjection(2, 4, 0.3, new Random(1))];
    const options = { prior: { type: 'gaussian', scale: 1 / data.unit }, warmupFraction: 0 };
    members = await trainMembers(whole, projections, options, context);
  });

  it('each reach their own exact optimum and bound, whatever their dimension', () => {
    for (const member of members) {
      const exact = exactFor(member);
      const slopes = member.mean.slice(0, member.dimension).map((slope) => slope * data.unit);
      expect(relativeError(slopes, exact.means)).toBeLessThan(0.02);
      expect(Math.abs(member.bound - exact.meanFieldBound)).toBeLessThan(0.15);
    }
  });

  it('are weighed as their exact evidence is, at one dimension', () => {
    const narrow = members.slice(0, rivals.length);
    const evidences = narrow.map((member) => Math.exp(exactFor(member).logEvidence));
    for (const [index, { weight }] of weigh(narrow).entries()) {
      expect(Math.abs(weight - evidences[index] / sum(evidences))).toBeLessThan(0.02);
    }
  });
});

/** 200 columns that all mix three factors. */
function factors(rows, seed) {
  const loadings = rowsOf(new Random('loadings').normals(600, 3 ** -0.5), 3);
  const random = new Random('factors', seed);
  const hidden = rowsOf(random.normals(3 * rows), 3);
  const inputs = inputsOf(hidden.map((own) => loadings.map((loading) => dot(loading, own) + 0.06 * random.normal())));
  const labels = Int32Array.from(hidden, ([a, b, c]) => Number(a + b * c > 0));
  return { inputs, continuous: new Uint8Array(200).fill(1), outcome: { task: 'classification', classes: 2, labels } };
}

it('finds that a few directions among 200 correlated columns are enough, and one is not', async () => {
  const options = { steps: 400, maxDimension: 10, searchDimensions: 3, members: 4, draws: 16 };
  const problem = { ...factors(300, 1), network: { type: 'mlp', hidden: [8] } };
  const { posterior, insights } = await fitMethod('random-projection-bnn', problem, options);
  const { curve, bestDimension, members } = insights.projections;
  expect(curve.map(({ dimension }) => dimension)).toEqual([1, 3, 10]);
  expect(bestDimension).toBeGreaterThan(1);
  expect(members).toHaveLength(4);
  const { inputs, outcome } = factors(1000, 2);
  const probabilities = classProbabilities(await predict(posterior, inputs));
  expect(
    mean(Array.from(outcome.labels, (label, row) => Number(probabilities[2 * row + label] > 0.5))),
  ).toBeGreaterThan(0.8);
});
