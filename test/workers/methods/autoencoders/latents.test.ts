/** Expected values are closed forms, or from quadrature. */
import { describe, expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { kumaraswamyDivergence } from '../../../../workers/methods/autoencoders/fractions.ts';
import { gaussianLatent } from '../../../../workers/methods/autoencoders/gaussian.ts';
import { latentMixture } from '../../../../workers/methods/autoencoders/latent-mixture.ts';
import { stickBreakingLatent } from '../../../../workers/methods/autoencoders/stick-breaking.ts';
import { normals, withPrograms } from '../../../../workers/methods/implicit/rounds.ts';
import { expectation, gaussLegendre } from '../../../../workers/numeric/quadrature.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean, sum } from '../../../../workers/numeric/statistics.ts';
import { cpu } from '../harness.ts';
import { bare, frozen, giving, observing, shapes } from './frozen.ts';

function expectWithin(tolerance: number, found: ArrayLike<number>, exact: number[]): void {
  for (const [index, value] of exact.entries())
    expect(Math.abs(found[index] - value), `${found[index]} for ${value}`).toBeLessThan(tolerance);
}

describe('a Gaussian code', () => {
  const logDensity = -0.5 * Math.log(2 * Math.PI * 1.25) - 1 / 2.5;
  const model = (boundDraws) => frozen(gaussianLatent(bare(1), { boundDraws }), observing(1, 0.5));

  it('learns a conjugate posterior, at which the bound is the log density', async () => {
    const { train, meanBounds } = model(1);
    const encoder = await train(giving([0, 0]));
    expectWithin(0.03, [encoder[2], Math.exp(encoder[3])], [0.8, Math.sqrt(0.2)]);
    expectWithin(0.02, await meanBounds([encoder]), [logDensity]);
  });

  it('has a tighter bound with more draws than the plain one, which is -4.23 at the prior', async () => {
    const [bound] = await model(16).meanBounds([giving([0, 0])], 2000);
    expect(bound).toBeGreaterThan(logDensity - 0.15);
    expect(bound).toBeLessThan(logDensity);
  });
});

describe('a broken stick', () => {
  const sticks = (codeSize, fractions = 'kumaraswamy') =>
    stickBreakingLatent(bare(codeSize), { concentration: 5, fractions });
  const likelihood = observing(0.5, 0.3, (piece) => tf.sub(tf.mul(piece, 3), 1));
  const logDensity = -2.0428;

  it('has the divergence from Beta(1, 5), also where ten terms of the series give 2.03 and 11.5', async () => {
    const given = { a: Float32Array.of(1, 1, 2, 0.5, 5, 3), b: Float32Array.of(5, 1, 3, 0.5, 1, 0.2) };
    const { divergence } = await withPrograms(cpu, (compile) =>
      compile(({ a, b }) => ({ divergence: kumaraswamyDivergence(a, b, [5]) }))(given),
    );
    expectWithin(0.002, divergence, [0, 2.3906, 1.399, 4.6464, 8.3333]);
    expect(divergence[5]).toBeCloseTo(25.8, 1);
  });

  it('has pieces that sum to 1 and shrink in order, and uses 1 + 5 log 100 of them', () => {
    const [{ drawPrior, effectiveDimension }, random] = [sticks(50), new Random('pieces')];
    const draws = Array.from({ length: 30_000 }, () => drawPrior(random));
    expect(draws.every((pieces) => Math.abs(sum(pieces) - 1) < 1e-12)).toBe(true);
    const meanPiece = (place) => mean(draws.map((pieces) => pieces[place]));
    expectWithin(0.002, [meanPiece(0), meanPiece(1)], [1 / 6, 5 / 36]);
    expectWithin(0.1, [mean(draws.map(effectiveDimension))], [1 + 5 * Math.log(100)]);
  });

  it('climbs from the prior to the best bound, which is -2.051, and does not pass the log density', async () => {
    const { train, meanBounds, weigh } = frozen(sticks(2), likelihood);
    const encoder = await train(giving([0, 0]), { steps: 300, rate: 1 });
    const [known, trained] = await meanBounds([giving(shapes(2, 3, 5)), encoder], 50_000);
    expectWithin(0.03, [known], [-3.2568]);
    expect(trained).toBeGreaterThan(-2.1);
    expect(trained).toBeLessThan(logDensity + 0.01);
    expectWithin(0.02, (await weigh(encoder)).logDensity, [logDensity]);
  });

  it.each(['gauss-logit', 'gamma'])('weighs %s draws to the same log density', async (fractions) => {
    const { weigh } = frozen(sticks(2, fractions), likelihood);
    expectWithin(0.02, (await weigh(giving([1.5, -0.5]))).logDensity, [logDensity]);
  });
});

describe('a latent mixture', () => {
  const mixture = (centres) => latentMixture(bare(1), { centres, concentrations: centres.slice(1).map(() => 1) });
  const twoGroups = frozen(mixture([-2, 2]), observing(0.5, 0.5));
  /** N(0, 0.2) and N(0.8, 0.2). */
  const exact = (a, b) => giving([0, Math.log(0.2) / 2, 0.8, Math.log(0.2) / 2, ...shapes(a, b, 1)]);

  it('gives the log density and the memberships, which are not the mean weights of a half', async () => {
    const { logDensity, memberships } = await twoGroups.weigh(exact(1, 1));
    expectWithin(0.02, logDensity, [-2.4398]);
    expectWithin(0.01, memberships, [0.168, 0.832]);
  });

  it('has the bound of the model at three posteriors of its weights', async () => {
    expectWithin(0.02, await twoGroups.meanBounds([exact(1, 1), exact(1, 1.5), exact(2, 3)]), [-2.61, -2.53, -2.73]);
  });

  it('is a Gaussian code with a sampled divergence when it has one component', async () => {
    const noise = normals(new Random('one component'), 8);
    const [found] = await frozen(mixture([0]), observing(1, 1)).bounds([giving([0.3, Math.log(0.6)])], 8, noise);
    const byHand = Array.from(noise, (standard) => {
      const code = 0.3 + 0.6 * standard;
      return (standard ** 2 - code ** 2 - (1 - code) ** 2 - Math.log(2 * Math.PI)) / 2 + Math.log(0.6);
    });
    expectWithin(1e-5, found, byHand);
  });

  // Each row pays for its own weights, so the most to gain is log E exp(their entropy) and not log 2.
  it('gains half a nat over a Gaussian code where the posterior has two modes', async () => {
    async function best(latent, start) {
      const { train, meanBounds } = frozen(latent, observing(1, 0.1, tf.square));
      return (await meanBounds([await train(giving(start))]))[0];
    }
    const mixed = await best(mixture([0, 0]), [-1, -2.5, 1, -2.5, 0, 0]);
    const gain = mixed - (await best(gaussianLatent(bare(1)), [1, -2.5]));
    const most = Math.log(expectation(gaussLegendre(32), (share) => share ** -share * (1 - share) ** (share - 1)));
    expect(gain).toBeGreaterThan(0.5);
    expectWithin(0.02, [gain], [most]);
  });
});
