import { expect, it } from 'vitest';
import { generalisedLeapfrog } from '../../../../workers/methods/adaptive-hmc/generalised-leapfrog.ts';
import { hamiltonian, hamiltonianSlope, Manifold } from '../../../../workers/methods/adaptive-hmc/manifold.ts';
import { evaluate } from '../../../../workers/methods/markov/stretch.ts';
import { roundFrame } from '../../../../workers/methods/sampling/frame/frame.ts';
import { funnel, momentsOf, standard } from '../sampling/densities.ts';
import { runSampler } from '../sampling/harness.ts';
import { FISHER, logistic } from './logistic.ts';

const on = async (density, work) => (await evaluate(work, density)).result;
const fisher = new Manifold(roundFrame(new Float64Array(2), 1), FISHER.minCurvature);
const start = {
  site: await on(logistic, fisher.siteAt(Float64Array.of(0.3, 0.8))),
  momentum: Float64Array.of(0.5, -1),
};

async function integrate(from, stepSize) {
  let phase = from;
  for (let step = 0; step < Math.round(1 / Math.abs(stepSize)); step++)
    phase = await on(logistic, generalisedLeapfrog(fisher, phase, stepSize, 1e-11));
  return phase;
}

it('gives the Hamiltonian and its slope that the closed-form metric of a logistic regression gives', () => {
  expect(hamiltonian(start.site, start.momentum)).toBeCloseTo(5.249627, 5);
  const slope = hamiltonianSlope(start.site, start.momentum);
  expect(slope[0]).toBeCloseTo(0.295917, 5);
  expect(slope[1]).toBeCloseTo(-0.96457, 5);
});

it('has the slope of finite differences where the Hessian is indefinite and has equal eigenvalues', async () => {
  const manifold = new Manifold(roundFrame(new Float64Array(4), 1), 0.5);
  const [point, momentum] = [Float64Array.of(0.4, 1.5, -1, 0.3), Float64Array.of(1, -0.5, 0.2, 2)];
  const siteAt = (at) => on(funnel(4), manifold.siteAt(at));
  for (const [axis, slope] of hamiltonianSlope(await siteAt(point), momentum).entries()) {
    const energyAt = async (shift) => hamiltonian(await siteAt(point.with(axis, point[axis] + shift)), momentum);
    expect(slope).toBeCloseTo(((await energyAt(1e-4)) - (await energyAt(-1e-4))) / 2e-4, 4);
  }
});

it.each([
  [0.2, 1.739e-3],
  [0.1, 4.335e-4],
  [0.05, 1.083e-4],
])('errs in energy by the square of a step of %d, and retraces its path', async (stepSize, error) => {
  const end = await integrate(start, stepSize);
  const change = hamiltonian(end.site, end.momentum) - hamiltonian(start.site, start.momentum);
  expect(Math.abs(change) / error).toBeCloseTo(1, 2);
  const { site } = await integrate(end, -stepSize);
  expect(Math.hypot(site.point[0] - 0.3, site.point[1] - 0.8)).toBeLessThan(1e-9);
});

it('gives up a step that is too long to solve', async () => {
  expect(await on(logistic, generalisedLeapfrog(fisher, start, 5))).toBeUndefined();
});

it('draws a skewed posterior, whose slope would average 0.97 without the volume of the metric', async () => {
  const options = { ...FISHER, maxSteps: 6, chains: 1, warmup: 100, draws: 1200 };
  const slope = momentsOf((await runSampler('adaptive-rmhmc', logistic, options)).positions, 2, 1);
  // By quadrature. The bounds are three standard errors at 200 effective draws.
  expect(Math.abs(slope.mean - 1.4006)).toBeLessThan(0.19);
  expect(Math.abs(slope.variance / 0.782 - 1)).toBeLessThan(0.4);
});

it('warns when its steps cannot be solved', async () => {
  const options = { ...FISHER, minStepSize: 4, maxStepSize: 5, chains: 1, warmup: 0, draws: 20 };
  expect((await runSampler('adaptive-rmhmc', logistic, options)).warnings.join()).toMatch(/could not be solved/);
});

it('refuses too many dimensions', async () => {
  await expect(runSampler('adaptive-rmhmc', standard(21))).rejects.toThrow(/at most 20/);
});
