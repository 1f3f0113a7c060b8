import { describe, expect, it } from 'vitest';
import { standardNormals } from '../../../../workers/methods/sampling/frame/frame.ts';
import {
  snapshotOf,
  squaredDiscrepancy,
  steinDirection,
} from '../../../../workers/methods/sampling/stein/direction.ts';
import { fieldOf, logStretch, ride } from '../../../../workers/methods/sampling/stein/transport.ts';
import { dot, rowOf } from '../../../../workers/numeric/linear-algebra.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { blobs, chained, described, edged, logGammas, standard } from './densities.ts';
import { runSampler } from './harness.ts';

const random = new Random(1);
const leaders = snapshotOf(
  { dimension: 3, positions: standardNormals(random, 21), scores: standardNormals(random, 21) },
  1,
);
const point = Float64Array.of(0.3, -0.8, 0.5);

describe("the leaders' map", () => {
  const fieldAt = (at: Float64Array, isDiagonal = false) => fieldOf(leaders, isDiagonal)(at);

  it('has the Jacobian of central differences', () => {
    for (const [index, value] of fieldAt(point).jacobian.entries()) {
      const [row, column] = [Math.floor(index / 3), index % 3];
      const shifted = (by: number) => fieldAt(point.with(column, point[column] + by)).velocity[row];
      expect(value).toBeCloseTo((shifted(1e-5) - shifted(-1e-5)) / 2e-5, 8);
      if (row === column) expect(fieldAt(point, true).jacobian[row]).toBeCloseTo(value, 12);
    }
  });

  it('moves a follower as SVGD moves a leader in the same place', () => {
    const { velocity } = fieldAt(rowOf(leaders.positions, 3, 4));
    for (const [axis, value] of rowOf(steinDirection(leaders), 3, 4).entries())
      expect(velocity[axis]).toBeCloseTo(value, 12);
  });

  it("stretches by the determinant of Sarrus's rule, and refuses a step that folds", () => {
    const [a, b, c, d, e, f, g, h, i] = fieldAt(point).jacobian.map(
      (value, index) => 2 * value + Number(index % 4 === 0),
    );
    const determinant = a * e * i + b * f * g + c * d * h - c * e * g - b * d * i - a * f * h;
    expect(logStretch(fieldAt(point), 2)).toBeCloseTo(Math.log(determinant), 12);
    expect(finish(ride({ points: point, logDensities: new Float64Array(1) }, leaders, -100, false))).toBeUndefined();
  });

  it('has the discrepancy of the Stein kernel, summed over all pairs', () => {
    const h = leaders.bandwidth;
    let total = 0;
    for (let pair = 0; pair < 49; pair++) {
      const [[x, y], [s, t]] = [leaders.positions, leaders.scores].map((values) =>
        [pair % 7, Math.floor(pair / 7)].map((row) => rowOf(values, 3, row)),
      );
      const r = x.map((value, axis) => value - y[axis]);
      total +=
        Math.exp(-dot(r, r) / h) * (dot(s, t) + (2 / h) * (dot(s, r) - dot(t, r)) + 6 / h - (4 * dot(r, r)) / h ** 2);
    }
    expect(squaredDiscrepancy(leaders, steinDirection(leaders))).toBeCloseTo(total / 49, 12);
  });
});

describe('stein-is', () => {
  const quick = { particles: 30, draws: 400, steps: 10 };
  const offset = chained([2, -1], [Math.SQRT1_2, Math.SQRT1_2], 0.6);

  it('carries a poor start to the target, where plain importance sampling is inefficient', async () => {
    const options = { scale: 2, particles: 50, draws: 500, stepSize: 0.1, steps: 75 };
    const { logEvidence, diagnostics, warnings } = await runSampler('stein-is', offset, options);
    expect(Math.abs(logEvidence.value)).toBeLessThan(0.12);
    expect(diagnostics.weightEfficiency).toBeGreaterThan(0.45);
    expect(warnings).toEqual([]);
    const plain = await runSampler('stein-is', offset, { ...options, steps: 0 });
    expect(plain.diagnostics.weightEfficiency).toBeLessThan(0.15);
    const first = rowOf(plain.positions, 2, 0);
    expect(plain.logWeights[0]).toBeCloseTo(offset.logDensity(first) - chained([0, 0], [2, 2]).logDensity(first), 10);
  });

  it('has a map that does not depend on the number of followers', async () => {
    const [few, more] = await Promise.all(
      [10, 30].map((draws) => runSampler('stein-is', offset, { ...quick, draws, scale: 2 })),
    );
    expect(few.diagnostics.keptStep).toBeGreaterThan(0);
    expect(more.positions.slice(0, 20)).toEqual(few.positions);
  });

  it.each([
    ['a skewed density', logGammas(4, 3), 4 * Math.LN2, {}],
    ['the same by the diagonal', logGammas(4, 3), 4 * Math.LN2, { determinant: 'diagonal' }],
    [
      'separate modes',
      blobs([-8, 8].map((at) => ({ weight: 2 + at / 8, mean: [at], variance: 0.25 }))),
      Math.log(4),
      {},
    ],
    ['an edge', edged, 0, {}],
  ])('finds the evidence of %s within three errors', async (_, target, truth, options) => {
    const { value, error } = (await runSampler('stein-is', target, { ...quick, ...options })).logEvidence;
    expect(Math.abs(value - truth)).toBeLessThan(3 * error);
    expect(error).toBeLessThan(0.15);
  });

  it('warns when a few draws carry all the weight', async () => {
    const { warnings } = await runSampler('stein-is', standard(8), { ...quick, steps: 0, scale: 5 });
    expect(warnings).toEqual([expect.stringContaining('worth only')]);
  });

  it('says so when the start misses the support', async () => {
    const distant = { ...edged, logDensity: () => -Infinity };
    await expect(runSampler('stein-is', distant, { ...quick, scale: 1 })).rejects.toThrow('The density is 0');
  });
});

describe('stein-path', () => {
  it('adds the two nats that the bound of its start lacks, and owns to its error', async () => {
    const target = described(1, ([x], gradient) => {
      gradient[0] = 2 - x;
      return -((x - 2) ** 2) / 2;
    });
    const { logEvidence, warnings } = await runSampler('stein-path', target, {
      scale: 1,
      particles: 60,
      steps: 200,
      stepSize: 0.1,
    });
    const miss = Math.abs(logEvidence.value - 0.9189);
    expect(miss).toBeLessThan(0.5);
    expect(miss).toBeLessThan(2 * logEvidence.error);
    expect(warnings[0]).toContain('rough');
  });

  it('has an error that covers its bias with few particles in many dimensions', async () => {
    const { value, error } = (await runSampler('stein-path', standard(12), { particles: 15, steps: 100 })).logEvidence;
    expect(value).toBeGreaterThan(1);
    expect(error / value).toBeCloseTo(1, 1);
  });
});
