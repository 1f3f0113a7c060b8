import { describe, expect, it } from 'vitest';
import { checkNetwork } from '../../../../api/jobs/networks.ts';
import { CORRELATED_METHODS } from '../../../../shared/contracts/methods/correlated.ts';
import { fullCurvature, kroneckerCurvature } from '../../../../workers/methods/correlated/curvature.ts';
import { bestBlend } from '../../../../workers/methods/correlated/held-out-noise.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { sum } from '../../../../workers/numeric/statistics.ts';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { classification, fitMethod, inputsOf, predict, regression, rootMeanSquare } from '../harness.ts';
import { conjugateRegression, exactPosterior, relativeError, slopesOf } from '../variational/problems.ts';

const LINEAR = { type: 'linear' };

describe('laplace on a linear network', () => {
  const data = conjugateRegression();

  it('is the conjugate posterior, with its evidence', async () => {
    const prior = { type: 'gaussian', scale: 0.2 / data.unit };
    const fit = await fitMethod('laplace', data.problem, { prior, noiseStd: data.noiseStd });
    const exact = exactPosterior(data, 0.2);
    const slopes = slopesOf(fit, 4);
    expect(relativeError(slopes.means, exact.means)).toBeLessThan(1e-5);
    expect(relativeError(slopes.covariance(), exact.covariance)).toBeLessThan(1e-4);
    expect(fit.insights.evidence.value).toBeCloseTo(exact.logEvidence, 3);
    const { variances } = moments((await predict(fit.posterior, inputsOf([[50, 0, 0, 0]]))).targets[0]);
    const ofBias = 1 / (500 / 0.5 ** 2 + 1 / 0.2 ** 2);
    expect(variances[0]).toBeCloseTo(0.5 ** 2 + 50 ** 2 * exact.covariance[0] + ofBias, 3);
  });

  it('chooses the prior and the noise that have the most evidence', async () => {
    const { insights } = await fitMethod('laplace', data.problem);
    const evidenceAt = (prior, noise) =>
      exactPosterior(
        { ...data, noiseStd: noise * insights.noiseStd[0] },
        prior * insights.lastLayer[0].priorStd * data.unit,
      ).logEvidence;
    expect(insights.evidence.value).toBeCloseTo(evidenceAt(1, 1), 3);
    for (const factor of [0.99, 1.01]) {
      expect(Math.max(evidenceAt(factor, 1), evidenceAt(1, factor))).toBeLessThan(evidenceAt(1, 1));
    }
  });

  it('has nearly the evidence and the slope that quadrature gives for two classes', async () => {
    const problem = classification(200, 1, 2, ([a], random) => Number(random.uniform() < 1 / (1 + Math.exp(-a))));
    const fit = await fitMethod('laplace', { ...problem, network: LINEAR }, { prior: { type: 'gaussian' } });
    // The difference of two logits has a prior variance of 2.
    const grid = Array.from({ length: 31 }, (_, index) => 0.1 * (index - 15));
    const cells = grid.flatMap((offset) =>
      grid.map((bias) => {
        const slope = 1 + offset;
        const losses = Array.from(problem.outcome.labels, (label, row) =>
          Math.log1p(Math.exp((1 - 2 * label) * (slope * problem.inputs.values[row] + bias))),
        );
        return { slope, mass: (0.01 * Math.exp(-sum(losses) - (slope ** 2 + bias ** 2) / 4)) / (4 * Math.PI) };
      }),
    );
    const total = sum(cells.map(({ mass }) => mass));
    const moment = (power) => sum(cells.map(({ slope, mass }) => slope ** power * mass)) / total;
    const slopes = slopesOf(fit, 2);
    const [first, between, , second] = slopes.covariance();
    expect(fit.insights.evidence.value).toBeCloseTo(Math.log(total), 1);
    expect(slopes.means[1] - slopes.means[0]).toBeCloseTo(moment(1), 1);
    expect((first + second - 2 * between) / (moment(2) - moment(1) ** 2)).toBeCloseTo(1, 1);
  });
});

describe('the curvature of a softmax layer', () => {
  it('is exactly a Kronecker product when all rows have the same probabilities', () => {
    const design = { rows: 6, size: 2, values: new Float64Array(new Random('design').normals(12)) };
    const probabilities = new Float64Array(18).map((_, index) => [0.2, 0.3, 0.5][index % 3]);
    function matrixOf(make) {
      const { values, toWeights } = finish(make(design, probabilities));
      const roots = Array.from(values, (value, index) => toWeights(new Float64Array(6).with(index, Math.sqrt(value))));
      return Array.from({ length: 36 }, (_, cell) =>
        sum(roots.map((root) => root[cell % 6] * root[Math.floor(cell / 6)])),
      );
    }
    expect(relativeError(matrixOf(kroneckerCurvature), matrixOf(fullCurvature))).toBeLessThan(1e-10);
  });
});

describe('laplace on a network that overfits', () => {
  it('claims about the noise that new rows have, however well it fits its own', async () => {
    const draw = ([a, b], random) => a + b + 0.5 * random.normal();
    const problem = { ...regression(80, 25, draw), network: { type: 'mlp', hidden: [24] } };
    const { posterior } = await fitMethod('laplace', problem, { steps: 100 });
    async function standardisedError({ inputs, outcome }) {
      const { means, variances } = moments((await predict(posterior, inputs)).targets[0]);
      return rootMeanSquare(means.map((centre, row) => (outcome.values[row] - centre) / Math.sqrt(variances[row])));
    }
    // The evidence alone would bring this close to 1.
    expect(await standardisedError(problem)).toBeLessThan(0.65);
    const onNewRows = await standardisedError(regression(300, 25, draw, 2));
    expect(onNewRows).toBeLessThan(1.1);
    // The scouts have a fifth fewer rows, and so err more. A factor on the network's own noise would leave this at 0.5.
    expect(onNewRows).toBeGreaterThan(1 / 1.5);
  });
});

describe('bestBlend', () => {
  const random = new Random('blend');
  const scales = random.normals(4000, 0.7).map(Math.exp);

  it.each([
    [0, 1.5],
    [2, 0],
    [0.5, 0.6],
  ])("finds a noise of %d times the network's, plus %d", (factor, shared) => {
    const errors = scales.map((scale) => (factor * scale + shared) * random.normal());
    expect(bestBlend(errors, scales)).toEqual({ factor: expect.closeTo(factor, 1), shared: expect.closeTo(shared, 1) });
  });
});

describe('a job of laplace', () => {
  const entry = CORRELATED_METHODS.find(({ name }) => name === 'laplace');
  const columns = (count, own = {}) =>
    Array.from({ length: count }, (_, index) => ({ name: `x${index}`, type: 'number', distinct: 50, ...own }));
  const arrays = (...shape) => columns(1, { type: 'array', shape });
  const submit = (network, features) => () =>
    checkNetwork(entry, { network, options: {} }, { features, rows: 50, outputs: 2 }, { columns: 1e4, weights: 1e9 });

  it('is refused with options for training a linear network', () => {
    expect(entry.refusal({ network: LINEAR, options: { steps: 10 } })).toMatch(/Leave out "options.steps"/);
  });

  it.each([
    [{ type: 'mlp', hidden: [1024] }, columns(2), /at least 1024.*"network.hidden"/],
    [LINEAR, columns(513), /at most 512.*at least 513.*fewer "features"/],
    [LINEAR, arrays(28, 28), /at least 784/],
    [{ type: 'cnn', channels: [8], hidden: [] }, [...arrays(16, 16), ...columns(1)], /at least 513/],
    [{ type: 'resnet', channels: [600], hidden: [] }, arrays(4, 4), /at least 600/],
    [{ type: 'vit', tokenSize: 516, hidden: [] }, arrays(4, 4), /at least 516/],
  ])('is refused at submission when the last layer of %j is too wide', (network, features, message) => {
    expect(submit(network, features)).toThrow(message);
  });

  it.each([
    [LINEAR, [...columns(512), ...columns(9, { distinct: 1 }), ...columns(9, { type: 'text' })]],
    [{ type: 'cnn', channels: [8], hidden: [] }, arrays(16, 16)],
    [{ type: 'cnn' }, arrays(28, 28)],
    [{ type: 'mlp' }, columns(600)],
  ])('is taken when the last layer of %j can fit', (network, features) => {
    expect(submit(network, features)).not.toThrow();
  });

  it('names the remedy for a full matrix that is too large', async () => {
    const problem = { ...classification(20, 400, 3, () => 0), network: LINEAR };
    await expect(fitMethod('laplace', problem, { curvature: 'full' })).rejects.toThrow(/1203 weights.*"kronecker"/);
  });
});
