import { describe, expect, it } from 'vitest';
import { judgeBy } from '../../../../workers/methods/contrastive/hold-out.ts';
import { conditionerOf, fitJointFrame } from '../../../../workers/methods/contrastive/joint-frame.ts';
import { normalScores } from '../../../../workers/methods/contrastive/normal-scores.ts';
import { RATIO_LOSSES, ratioEstimator } from '../../../../workers/methods/contrastive/ratio.ts';
import { falling, startLearner } from '../../../../workers/methods/implicit/learner.ts';
import { normals, withPrograms } from '../../../../workers/methods/implicit/rounds.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { cpu } from '../harness.ts';

const random = new Random('contrastive');

describe('the ratio estimator', () => {
  it.each(['gan', 'reverse-kl'])('finds that log N(u; 1, 1) / N(u; 0, 1) is u - 0.5 under the %s loss', (loss) =>
    withPrograms(cpu, async (compile) => {
      const [q, p] = [normals(random, 50_000).map((value) => value + 1), normals(random, 50_000)];
      const { learn } = ratioEstimator(1, { hidden: [], loss, steps: 1 });
      const step = compile((inputs) => learn(inputs.learner, inputs.q, inputs.p, inputs.rate));
      let learner = startLearner(new Float32Array(2));
      for (let round = 0; round < 100; round++) {
        const batch = (draws) => draws.subarray(5000 * (round % 10)).subarray(0, 5000);
        ({ learner } = await step({ learner, q: batch(q), p: batch(p), rate: 0.05 * falling(round, 100) }));
      }
      const [slope, intercept] = learner;
      for (const error of [slope - 1, intercept + 0.5, slope * mean(q) + intercept - 0.5])
        expect(Math.abs(error)).toBeLessThan(0.03);
    }),
  );

  it('goes on in a straight line where exp would overflow', () =>
    withPrograms(cpu, async (compile) => {
      const { loss } = await compile(({ q, p }) => ({ loss: RATIO_LOSSES['reverse-kl'](q, p) }))({ q: 0, p: 200 });
      expect(loss[0] / Math.exp(10)).toBeCloseTo(191, 2);
    }));
});

describe('normal scores', () => {
  const waits = Float64Array.from({ length: 10_000 }, (_, row) => -Math.log((row + 0.5) / 10_000));

  it('are Gaussian quantiles, and lead back to values within the range', () => {
    const { toScores, toValues } = normalScores(waits, 1, 'gaussian');
    expect([...toScores(Float64Array.of(Math.LN2, -Math.log(0.025)))]).toEqual([
      expect.closeTo(0, 2),
      expect.closeTo(1.96, 2),
    ]);
    expect([...toValues(Float64Array.of(-50, ...toScores(Float64Array.of(3))))]).toEqual([
      waits.at(-1),
      expect.closeTo(3, 9),
    ]);
  });

  it('keep a bound near its neighbours for a network, and count it as covered', () => {
    const { toScores, covers } = normalScores(waits, 1, 'unstretched');
    expect(toScores(Float64Array.of(0))[0]).toBeGreaterThan(-2.4);
    expect([0, -0.1, 11].map((value) => covers(0, value))).toEqual([true, false, false]);
  });

  it('take a constant and an indicator', () => {
    const table = Float64Array.of(7, 0, 7, 1, 7, 0, 7, 1);
    const scores = normalScores(table, 2, 'unstretched').toScores(table.subarray(0, 4));
    expect([...scores]).toEqual([0, -0.674, 0, 0.674].map((score) => expect.closeTo(score, 2)));
  });
});

it('starts from the posterior of a linear-Gaussian model, even with an outcome given twice', () => {
  const parameters = Float64Array.from(normals(random, 20_000));
  const outcomes = Float64Array.from([...parameters].flatMap((value) => Array(2).fill(value + 0.5 * random.normal())));
  const { frame } = conditionerOf(
    fitJointFrame({ rows: 20_000, width: 2, dimension: 1, outcomes, parameters }),
    2,
  )([1, 1]);
  expect([...frame.centre, ...frame.factor]).toEqual([expect.closeTo(0.8, 1.7), expect.closeTo(Math.sqrt(0.2), 1.7)]);
});

it('judges a generator by simulations that were set aside', async () => {
  const held = { rows: 2000, conditions: new Float32Array(0), truths: normals(random, 2000) };
  const scaled = async ([scale], noise) => noise.filter((_, place) => place % 2 === 0).map((value) => scale * value);
  const { coverages, energyScores } = judgeBy(held, { dimension: 1, width: 0, hidden: [] }, scaled, random);
  expect(await coverages([1])).toEqual([expect.closeTo(0.9, 1.4)]);
  expect((await coverages([0.5]))[0]).toBeLessThan(0.7);
  expect(mean(await energyScores([1]))).toBeCloseTo(1 / Math.sqrt(Math.PI), 1.2);
  expect(mean(await energyScores([0]))).toBeCloseTo(Math.sqrt(2 / Math.PI), 1.2);
});
