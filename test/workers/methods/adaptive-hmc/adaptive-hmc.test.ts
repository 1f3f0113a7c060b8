import { describe, expect, it } from 'vitest';
import { SAMPLERS } from '../../../../shared/contracts/methods/samplers.ts';
import { hamiltonianMove } from '../../../../workers/methods/adaptive-hmc/euclidean.ts';
import { Surrogate } from '../../../../workers/methods/adaptive-hmc/surrogate.ts';
import { Tuner } from '../../../../workers/methods/adaptive-hmc/tuner.ts';
import { locate, PhasePoint } from '../../../../workers/methods/markov/leapfrog.ts';
import { unitMetric } from '../../../../workers/methods/markov/metric.ts';
import { evaluate } from '../../../../workers/methods/markov/stretch.ts';
import { effectiveSize } from '../../../../workers/numeric/convergence.ts';
import { cholesky, dot, solveWithFactor } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { covariance, mean, sum, variance } from '../../../../workers/numeric/statistics.ts';
import { chained } from '../sampling/densities.ts';
import { runSampler, summariesOf } from '../sampling/harness.ts';

it('gives the mean and variance of an exact Gaussian process, with a repeated point', () => {
  const [cells, values] = [[0, 317, 317, 330, 799], Float64Array.of(1, 3, 2.5, -1, 0.5)];
  const kernel = (a, b) =>
    Math.exp(-(((Math.floor(a / 20) - Math.floor(b / 20)) / 39) ** 2 + (((a % 20) - (b % 20)) / 19) ** 2) / 0.08);
  const factor = Float64Array.from(cells.flatMap((a, i) => cells.map((b, j) => kernel(a, b) + (i === j ? 0.1 : 0))));
  cholesky(factor, cells.length);
  const surrogate = new Surrogate(40, 20);
  const belief = surrogate.prior();
  for (const [index, cell] of cells.entries()) surrogate.observe(belief, cell, values[index]);
  for (const cell of [0, 45, 317, 500, 780]) {
    const across = Float64Array.from(cells, (other) => kernel(cell, other));
    const weights = solveWithFactor(factor, across.slice());
    expect(belief.means[cell]).toBeCloseTo(dot(weights, values), 4);
    expect(belief.variances[cell]).toBeCloseTo(1 - dot(weights, across), 4);
  }
});

describe('the tuner', () => {
  function tuned(moveAt, isBoxFixed = false) {
    const tuner = new Tuner({ warmup: 200, maxSteps: 8, isBoxFixed });
    const [tuning, random] = [tuner.start(0.1, 3), new Random('tuner')];
    return Array.from({ length: 400 }, () => {
      const { stepSize } = tuner.choice(tuning);
      tuner.record(tuning, moveAt(stepSize), random);
      return stepSize;
    }).slice(200);
  }

  it("shrinks a box in which nothing is accepted, unless it is the job's own", () => {
    const moveAt = (size) => ({ squaredJump: size < 0.002 ? size : 0 });
    expect(tuned(moveAt).at(-1)).toBeLessThan(0.002);
    expect(Math.min(...tuned(moveAt, true))).toBeGreaterThanOrEqual(0.1);
  });

  it('never returns to a step size that diverged, however far it jumps', () => {
    const sizes = tuned((size) => ({ squaredJump: size, hasDiverged: size > 2 }));
    expect(Math.max(...sizes)).toBeLessThanOrEqual(2);
    expect(mean(sizes)).toBeGreaterThan(1.2);
  });
});

describe('adaptive-hmc', () => {
  const ridge = chained([0, 0], [1, 1], 0.99);
  const paper = { chains: 1, draws: 5000, scale: 1, minStepSize: 0.01, maxStepSize: 0.2, maxSteps: 100 };
  const sizePerStep = ({ positions, columns }) =>
    Math.min(...[0, 1].map((axis) => effectiveSize([takeColumn(positions, 2, axis)]))) / sum(columns.n_leapfrog__);

  it("draws the paper's ridge, with fading adaptation and many effective draws for each step", async () => {
    const draws = await runSampler('adaptive-hmc', ridge, paper);
    const [x, y] = [0, 1].map((axis) => takeColumn(draws.positions, 2, axis));
    for (const column of [x, y]) {
      expect(Math.abs(mean(column))).toBeLessThan(0.1);
      expect(Math.abs(variance(column) - 1)).toBeLessThan(0.15);
    }
    expect(Math.abs(covariance(x, y) / Math.sqrt(variance(x) * variance(y)) - 0.99)).toBeLessThan(0.003);
    expect(draws.diagnostics.adaptations).toBeGreaterThan(115);
    expect(draws.diagnostics.adaptations).toBeLessThan(170);
    expect(sizePerStep(draws)).toBeGreaterThan(0.025);
  });

  it('does as well from a box whose centre is unstable', async () => {
    expect(
      sizePerStep(await runSampler('adaptive-hmc', ridge, { ...paper, maxStepSize: 0.6, draws: 1500 })),
    ).toBeGreaterThan(0.025);
  });

  it.each([5, 100])('is not matched by untuned moves of up to %d short steps', async (steps) => {
    function* untuned() {
      const state = { ...(yield* locate(new Float64Array(2))), metric: unitMetric(2) };
      const [point, random, positions, lengths] = [new PhasePoint(2), new Random('untuned'), [], []];
      while (lengths.length < 1500) {
        lengths.push((yield* hamiltonianMove(point, state, { stepSize: 0.02, steps }, random)).steps);
        positions.push(...state.position);
      }
      return { positions: Float64Array.from(positions), columns: { n_leapfrog__: lengths } };
    }
    expect(sizePerStep((await evaluate(untuned(), ridge)).result)).toBeLessThan(0.01);
  });

  it('finds scales from a thousandth to a thousand, far from the origin, with no divergence', async () => {
    const [means, stds] = [
      [5, -300, 1e4],
      [1e-3, 1, 1e3],
    ];
    const draws = await runSampler('adaptive-hmc', chained(means, stds, 0.95), { chains: 1 });
    for (const [axis, { mean, sd }] of summariesOf(draws, 3).entries()) {
      expect(Math.abs(mean - means[axis]) / stds[axis]).toBeLessThan(0.15);
      expect(Math.abs(sd / stds[axis] - 1)).toBeLessThan(0.1);
    }
    expect(sum(draws.columns.divergent__)).toBe(0);
  });

  it('is refused a box that is upside down, or has no top', () => {
    const { refusal } = SAMPLERS.find(({ name }) => name === 'adaptive-hmc');
    expect(refusal({ minStepSize: 2, maxStepSize: 1 })).toMatch(/at least that/);
    expect(refusal({ minStepSize: 2 })).toMatch(/at least that/);
    expect(refusal({ maxStepSize: 1 })).toBeUndefined();
  });
});
