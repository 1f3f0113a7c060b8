import { describe, expect, it } from 'vitest';
import { completeOptions } from '../../../../api/plugins/validation.ts';
import { NATURAL_GRADIENT_METHODS } from '../../../../shared/contracts/methods/natural-gradient.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { trainDiagonal } from '../../../../workers/methods/natural-gradient/diagonal.ts';
import { hierarchicalRule } from '../../../../workers/methods/natural-gradient/hierarchical-noisy-adam.ts';
import { groupCost, groupsOf, precisionPosterior } from '../../../../workers/methods/natural-gradient/hyperprior.ts';
import { setUpNetwork } from '../../../../workers/methods/variational/network.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { logGamma } from '../../../../workers/numeric/special.ts';
import { cpu, fitMethod, regression } from '../harness.ts';
import {
  conjugateRegression,
  exactPosterior,
  relativeError,
  slopesOf,
  sparseRegression,
} from '../variational/problems.ts';

const METHOD = 'hierarchical-noisy-adam';

/** Coordinate ascent, for a noise precision of 4 and Gamma(1, 0.01) on each weight's precision. */
function coordinateAscent({ points, targets }, firstPrecision) {
  const columns = points[0].map((_, input) => points.map((point) => point[input]));
  const [means, precisions] = [columns.map(() => 0), columns.map(() => firstPrecision)];
  const residuals = [...targets];
  for (let sweep = 0; sweep < 1000; sweep++) {
    for (const [input, column] of columns.entries()) {
      const variance = 1 / (4 * dot(column, column) + precisions[input]);
      const move = variance * (4 * dot(column, residuals) - precisions[input] * means[input]);
      means[input] += move;
      for (let row = 0; row < column.length; row++) residuals[row] -= move * column[row];
      if (sweep >= 200) precisions[input] = 1.5 / (0.01 + (means[input] ** 2 + variance) / 2);
    }
  }
  return { means, precisions };
}

describe(METHOD, () => {
  it('matches coordinate ascent on a sparse regression, where a fixed prior fails', async () => {
    const data = sparseRegression();
    const { problem, truth, unit, noiseStd } = data;
    const options = completeOptions(
      NATURAL_GRADIENT_METHODS.find(({ name }) => name === METHOD),
      {
        prior: { type: 'student-t', degreesOfFreedom: 2, scale: 0.1 / unit },
        grouping: 'weight',
        curvature: 'sampled',
        noiseStd,
        steps: 6000,
        batchSize: 20,
        learningRate: 0.02,
        warmupFraction: 0.1,
        curvatureDecay: 0.999,
      },
    );
    const context = { device: cpu, driver: createDriver({ seed: 1 }) };
    const network = setUpNetwork(problem, options, context);
    const rule = hierarchicalRule(network, options);
    rule.precisions.fill(unit ** 2);
    const { state } = await trainDiagonal(network, rule, options, context);
    const means = truth.map((_, input) => state.mean[input] * unit);
    const precisions = truth.map((_, input) => state.precisions[input] / unit ** 2);

    const oracle = coordinateAscent(data, 1);
    const worst = (gap) => Math.max(...truth.map((_, input) => Math.abs(gap(input))));
    expect(worst((input) => means[input] - oracle.means[input])).toBeLessThan(0.03);
    expect(worst((input) => precisions[input] / oracle.precisions[input] - 1)).toBeLessThan(0.1);
    expect(relativeError(means, truth)).toBeLessThan(0.15);
    expect(relativeError(exactPosterior(data).means, truth)).toBeGreaterThan(0.45);
    expect(Math.min(...precisions.slice(5))).toBeGreaterThan(50 * Math.max(...precisions.slice(0, 5)));
  });

  it('is noisy Adam when its prior pins the precisions', async () => {
    const data = conjugateRegression();
    const exact = exactPosterior(data);
    const prior = { type: 'student-t', degreesOfFreedom: 1e6, scale: 1 / data.unit };
    const options = {
      prior,
      noiseStd: data.noiseStd,
      steps: 4000,
      batchSize: 32,
      curvatureDecay: 0.999,
      learningRate: 0.02,
    };
    const fit = await fitMethod(METHOD, data.problem, options);
    const { means, variances } = slopesOf(fit, 4);
    for (const [input, mean] of means.entries()) {
      expect(Math.abs(mean - exact.means[input])).toBeLessThan(0.6 * exact.stds[input]);
      expect(Math.abs(variances[input] / exact.meanFieldVariances[input] - 1)).toBeLessThan(0.1);
    }
    expect(fit.insights.priorStds[0] * data.unit).toBeCloseTo(1, 3);
    expect(Math.abs(fit.insights.evidence.value - exact.meanFieldBound)).toBeLessThan(0.7);
  });

  it("finds a network's relevant input, which has no linear effect", async () => {
    const problem = regression(150, 4, ([, second], random) => second ** 2 + 0.1 * random.normal());
    const fit = await fitMethod(METHOD, { ...problem, network: { type: 'mlp', hidden: [8] } }, { steps: 500 });
    const [first, second, ...rest] = fit.findings.relevance;
    expect(second).toBeGreaterThan(10 * Math.max(first, ...rest));
  });
});

describe('a shared precision', () => {
  it('costs known weights their log density under the Student-t that it implies', () => {
    const [prior, size, squares] = [{ shape: 1.5, rate: 0.2 }, 2, 0.7];
    const posterior = precisionPosterior(prior, size, squares);
    const precision = posterior.shape / posterior.rate;
    const logGaussian = Math.log(precision / (2 * Math.PI)) - (precision * squares) / 2;
    // Two dimensions, 3 degrees of freedom, and 3 times the squared scale is 0.4.
    const logStudent = logGamma(2.5) - logGamma(1.5) - Math.log(0.4 * Math.PI) - 2.5 * Math.log1p(squares / 0.4);
    expect(logGaussian - groupCost(posterior, prior, size)).toBeCloseTo(logStudent, 9);
  });

  it.each([
    ['input', '0,2 1,3 4,5 6,7 8'],
    ['layer', '0,1,2,3 4,5 6,7 8'],
    ['weight', '0 1 2 3 4 5 6 7 8'],
  ])('is shared by %s', (grouping, groups) => {
    const layers = [
      { inputs: 2, units: 2, matrixStart: 0, biasStart: 4 },
      { inputs: 2, units: 1, matrixStart: 6, biasStart: 8 },
    ];
    expect(groupsOf(layers, grouping).join(' ')).toBe(groups);
  });
});
