import { describe, expect, it } from 'vitest';
import { applyBlend, RowBlender, SLOT } from '../../../../workers/methods/auto/blend.ts';
import { applyClassBlend, fitClassBlend, logProbabilities } from '../../../../workers/methods/auto/class-blend.ts';
import { planClues } from '../../../../workers/methods/auto/clues.ts';
import { fitBlend, negativeLogLikelihood } from '../../../../workers/methods/auto/fit-blend.ts';
import { opinionOf } from '../../../../workers/methods/auto/opinions.ts';
import { fitPool } from '../../../../workers/methods/auto/pool.ts';
import { equalDraws } from '../../../../workers/methods/cross-fitting/answers.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { normalLogDensity } from '../../../../workers/numeric/normal.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { classProbabilities, logDensities, moments } from '../../../../workers/predictive/per-row.ts';
import { finiteDifferences } from '../cross-fitting/support.ts';

const UNITS = { centre: 0, scale: 1 };

/** Two members with independent errors of 0.1 and 0.2, times a factor that each row's variances reveal. */
function twoMembers(rows) {
  const random = new Random('members');
  const observed = new Float64Array(random.normals(rows));
  const factors = observed.map(() => Math.exp(0.5 * random.normal()));
  const opinions = [0.1, 0.2].map((std) => ({
    means: observed.map((value, row) => value + std * factors[row] * random.normal()),
    variances: factors.map((factor) => (std * factor) ** 2),
    doubts: factors.map((factor) => 0.3 * (std * factor) ** 2),
  }));
  return { opinions, observed, factors };
}

it('reads the moments of draws of mixtures', () => {
  const arrays = { weight: [0.5, 0.5, 1, 0], location: [1, 3, 6, 9], scale: [1, 1, 2, 2], locationStd: [0, 2] };
  const block = {
    draws: 2,
    parts: 2,
    ...Object.fromEntries(Object.entries(arrays).map(([name, own]) => [name, Float64Array.from(own)])),
  };
  const { means, doubts, variances } = opinionOf(block, { centre: 2, scale: 2 });
  // The draws have means 2 and 6, beliefs 0 and 4, and noises 2 and 4.
  expect([means[0], doubts[0], variances[0]]).toEqual([1, 6 / 4, expect.closeTo(9 / 4, 10)]);
});

describe.each([
  { family: 'gaussian', parts: 1 },
  { family: 'gaussian', parts: 2 },
  { family: 'student-t', parts: 2 },
])('a blend with $parts $family parts', (shape) => {
  it('has the gradient that finite differences give', () => {
    const data = { ...twoMembers(30), shape, rounding: 0.002 };
    data.opinions[1].variances.reverse();
    const clues = planClues(data.opinions, data.observed);
    const evaluate = (point) =>
      finish(negativeLogLikelihood(point, data, new RowBlender(data.opinions, clues), clues.unit));
    const point = new Float64Array(new Random(2).normals(SLOT.logits + 2 + clues.ranges.length, 0.3));
    const expected = finiteDifferences((other) => evaluate(other).value, point);
    for (const [index, slope] of evaluate(point).gradient.entries()) expect(slope).toBeCloseTo(expected[index], 4);
  });

  it('weights by precision, and scores as the best combination does, which mixing the densities cannot', () => {
    const { opinions, observed, factors } = twoMembers(3000);
    const { model, weights, score } = finish(fitBlend({ opinions, observed, shape, rounding: 0 }));
    expect(weights[0]).toBeCloseTo(0.8, 1);
    const scoreOf = (means, std) =>
      observed.map(
        (value, row) => normalLogDensity((value - means[row]) / (std * factors[row])) - Math.log(std * factors[row]),
      );
    const best = mean(
      scoreOf(
        observed.map((_, row) => 0.8 * opinions[0].means[row] + 0.2 * opinions[1].means[row]),
        Math.sqrt(0.008),
      ),
    );
    const answered = mean(logDensities([applyBlend(model, opinions, UNITS)], observed));
    expect(answered).toBeCloseTo(score, 6);
    expect(Math.abs(answered - best)).toBeLessThan(0.015);
    expect(answered).toBeGreaterThan(
      finish(fitPool([scoreOf(opinions[0].means, 0.1), scoreOf(opinions[1].means, 0.2)])).score + 0.03,
    );
  });
});

it('widens a blend where its members disagree more than they ever did', () => {
  const { model } = finish(fitBlend({ ...twoMembers(300), shape: { family: 'gaussian', parts: 1 }, rounding: 0 }));
  const far = [-20, 20].map((value) => ({
    means: Float64Array.of(value),
    doubts: Float64Array.of(0),
    variances: Float64Array.of(0.01),
  }));
  expect(Math.sqrt(moments([applyBlend(model, far, UNITS)]).variances[0])).toBeGreaterThan(10);
});

it('pools densities in the shares that made the data, and drops one that adds nothing', () => {
  const random = new Random('pool');
  const values = new Float64Array(4000).map(() => random.normal() + (random.uniform() < 0.3 ? 4 : 0));
  const { shares } = finish(
    fitPool([0, 4, 1].map((centre) => values.map((value) => normalLogDensity(value - centre)))),
  );
  expect(shares).toEqual([expect.closeTo(0.7, 1), expect.closeTo(0.3, 1), 0]);
});

describe('a blend of classifiers', () => {
  const random = new Random('classes');
  const logistic = (logit) => 1 / (1 + Math.exp(-logit));
  // Each member sees one of two independent pieces of evidence, and the second is twice too sure of it.
  const evidence = [0, 1].map(() => [...random.normals(4000, 1.5)]);
  const labels = Float64Array.from(evidence[0], (own, row) =>
    Number(random.uniform() < logistic(own + evidence[1][row])),
  );
  const members = evidence.map((logits, member) =>
    equalDraws(
      Float64Array.from(
        logits.flatMap((logit) =>
          [-0.1, 0.1].flatMap((doubt) => [
            logistic(-(member + 1) * logit - doubt),
            logistic((member + 1) * logit + doubt),
          ]),
        ),
      ),
      4000,
      2,
    ),
  );
  const { model } = finish(fitClassBlend(members.map(logProbabilities), labels));

  it('adds the evidence up, which no average of the probabilities does', () => {
    expect(Math.abs(model.powers[0] - 1)).toBeLessThan(0.1);
    expect(Math.abs(model.powers[1] - 0.5)).toBeLessThan(0.05);
  });

  it('keeps draws that differ, are distributions, and average to the blend', () => {
    const blended = applyClassBlend(model, members);
    const averaged = classProbabilities(blended);
    const [first, second] = members.map(logProbabilities);
    for (let row = 0; row < 50; row++) {
      const logit = (label) =>
        model.offsets[label] + model.powers[0] * first[2 * row + label] + model.powers[1] * second[2 * row + label];
      expect(averaged[2 * row + 1]).toBeCloseTo(logistic(logit(1) - logit(0)), 9);
      const draws = blended.probabilities.subarray(8 * row, 8 * row + 8);
      for (let draw = 0; draw < 4; draw++) expect(draws[2 * draw] + draws[2 * draw + 1]).toBeCloseTo(1, 9);
      expect(draws[0]).toBeGreaterThan(draws[2]);
    }
  });
});
