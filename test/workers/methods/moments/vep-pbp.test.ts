import { describe, expect, it } from 'vitest';
import { METHODS } from '../../../../shared/contracts/methods/catalogue.ts';
import { MomentNetwork, rectify, zeroMoments } from '../../../../workers/methods/moments/propagation.ts';
import { momentsOf, rowUpdate, startApproximation, updatePrior } from '../../../../workers/methods/moments/sites.ts';
import { byBound, byQuadrature, expectedPrecision } from '../../../../workers/methods/moments/tilting.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { classLogDensities } from '../../../../workers/predictive/per-row.ts';
import { classification, fitMethod, inputsOf, predict } from '../harness.ts';

const near = (value) => expect.closeTo(value, 5);

describe('the integrals', () => {
  it('bounds log Z from below, where quadrature gives it', () => {
    expect(byBound(0.5, 2)).toEqual({
      logNormaliser: near(-0.556837),
      byMean: near(0.279783),
      byVariance: near(-0.034266),
    });
    expect(byQuadrature(0.5, 2).logNormaliser).toEqual(near(-0.527713));
  });

  it.each([0.5, -4])('has the derivatives of finite differences at a mean of %f', (at) => {
    const logZ = (centre, variance) => byQuadrature(centre, variance).logNormaliser;
    expect(byQuadrature(at, 2)).toMatchObject({
      byMean: near((logZ(at + 1e-4, 2) - logZ(at - 1e-4, 2)) / 2e-4),
      byVariance: near((logZ(at, 2 + 1e-4) - logZ(at, 2 - 1e-4)) / 2e-4),
    });
  });

  it('reaches the lognormal limit for a row that is far on the wrong side', () => {
    expect(byQuadrature(-2000, 100)).toEqual({ logNormaliser: near(-1950), byMean: near(1), byVariance: near(0.5) });
  });

  it('expects less precision of a larger weight', () => {
    expect([0, 1, 10].map((square) => expectedPrecision(square, 1))).toEqual([1.04605, 0.86628, 0.27544].map(near));
  });
});

describe('MomentNetwork', () => {
  it('has the moments of a rectified Gaussian', () => {
    const rectified = zeroMoments(1);
    rectify({ means: Float64Array.of(0.5), variances: Float64Array.of(2) }, rectified);
    expect([...rectified.means, ...rectified.variances]).toEqual([0.849089, 0.979919].map(near));
  });

  it('has the derivatives of finite differences, through two hidden layers', () => {
    const network = new MomentNetwork(2, [3, 2]);
    const random = new Random('weights');
    const drawn = (draw) => Float64Array.from({ length: network.weightCount }, draw);
    const weights = { means: drawn(() => random.normal()), variances: drawn(() => 0.2 + random.uniform()) };
    function objective(name, weight, shift) {
      const output = network.forward(
        { ...weights, [name]: weights[name].with(weight, weights[name][weight] + shift) },
        [0.7, -1.2],
      );
      return 2 * output.mean - 3 * output.variance;
    }
    const slopes = zeroMoments(network.weightCount);
    objective('means', 0, 0);
    network.backward(weights, 2, -3, slopes);
    for (const name of ['means', 'variances']) {
      const differences = [...slopes[name].keys()].map(
        (at) => (objective(name, at, 1e-5) - objective(name, at, -1e-5)) / 2e-5,
      );
      expect([...slopes[name]]).toEqual(differences.map(near));
    }
  });
});

describe('one-weight logistic regression under N(0, 1)', () => {
  function fitted(integration, sites) {
    // A huge precision holds the bias at 0.
    const approximation = startApproximation(2, sites, 1);
    approximation.precisions.set([1, 1e12]);
    const update = rowUpdate(new MomentNetwork(1, []), integration);
    const random = new Random('order');
    for (let pass = 0; pass < 20; pass++) {
      for (const row of random.permutation(40)) {
        const x = -2 + (4 * row) / 39;
        const sign = Math.sign(x) * ([12, 17, 22, 27].includes(row) ? -1 : 1);
        update(approximation, { row, inputs: [x], sign }, sites > 0 && pass > 0 ? 0.5 : 1);
      }
    }
    const { means, variances } = momentsOf(approximation);
    return [means[0], Math.sqrt(variances[0])];
  }
  const gap = (found, expected) => Math.max(...found.map((value, index) => Math.abs(value - expected[index])));

  it('reaches the fixed point of the batch bound', () =>
    expect(gap(fitted(byBound, 40), [1.926, 0.323])).toBeLessThan(0.01));
  it('comes close to the exact posterior by quadrature', () =>
    expect(gap(fitted(byQuadrature, 40), [1.983, 0.493])).toBeLessThan(0.03));
  it('is far too sure without sites', () => expect(fitted(byBound, 0)[1]).toBeLessThan(0.1));
});

describe('updatePrior', () => {
  it('loosens the prior of a large weight and tightens that of a small one', () => {
    const approximation = startApproximation(2, 0, 1);
    approximation.precisions.fill(1e6);
    approximation.shifts.set([1e6 * Math.sqrt(10), 0]);
    updatePrior(approximation, 1);
    expect([...approximation.priorPrecisions]).toEqual([0.27544, 1.04605].map((value) => expect.closeTo(value, 4)));
    expect(approximation.precisions[1] - approximation.precisions[0]).toBeCloseTo(1.04605 - 0.27544, 4);
  });
});

describe('vep-pbp', () => {
  function moons(rows, seed) {
    const random = new Random('moons', seed);
    const labels = Int32Array.from({ length: rows }, (_, row) => row % 2);
    const points = Array.from(labels, (label) => {
      const [angle, side] = [Math.PI * random.uniform(), 1 - 2 * label];
      return [
        (side * (Math.cos(angle) - 0.5) + 0.15 * random.normal()) / 0.88,
        (side * (Math.sin(angle) - 0.25) + 0.15 * random.normal()) / 0.52,
      ];
    });
    return {
      inputs: inputsOf(points),
      continuous: Uint8Array.of(1, 1),
      outcome: { task: 'classification' as const, classes: 2, labels },
    };
  }

  async function onMoons(options, network?) {
    const scores = [];
    for (const seed of [1, 2, 3]) {
      const { posterior } = await fitMethod('vep-pbp', { ...moons(200, seed), network }, options, { seed });
      const { inputs, outcome } = moons(500, -seed);
      scores.push(...classLogDensities(await predict(posterior, inputs), outcome.labels));
    }
    return { accuracy: mean(scores.map((score) => Number(score > Math.log(0.5)))), loss: -mean(scores) };
  }

  it.each([{}, { sites: 'adf' }, { sites: 'adf', integration: 'bound', epochs: 30 }])(
    'separates two moons with %j',
    async (options) => {
      const { accuracy, loss } = await onMoons(options);
      expect(accuracy).toBeGreaterThan(0.91);
      expect(loss).toBeLessThan(0.22);
    },
  );

  it('cannot do so with a linear network', async () => {
    expect((await onMoons({}, { type: 'linear' })).loss).toBeGreaterThan(0.22);
  });

  it('reports the slopes of a logistic regression, and which input matters', async () => {
    const problem = classification(400, 2, 2, ([x], random) => Number(random.uniform() < 1 / (1 + Math.exp(-2 * x))));
    const { findings, insights } = await fitMethod(
      'vep-pbp',
      { ...problem, network: { type: 'linear' } },
      { epochs: 5 },
    );
    const [strong, idle] = [2, 3].map((column) => mean(takeColumn(findings.slopes, 4, column)));
    expect(Math.abs(strong - 2)).toBeLessThan(0.4);
    expect(Math.abs(idle)).toBeLessThan(0.3);
    expect(findings.relevance[0]).toBeGreaterThan(5 * findings.relevance[1]);
    expect(insights.propagation).toEqual({ sites: 'ep', epochs: 5 });
  });

  it('names the remedy when the sites would not fit in memory', async () => {
    const problem = { ...moons(200, 1), network: { type: 'mlp' as const, hidden: [250, 250] } };
    await expect(fitMethod('vep-pbp', problem, { sites: 'ep' })).rejects.toThrow('Set it to "adf"');
  });

  it('refuses an activation other than its own', () => {
    const { refusal } = METHODS.find(({ name }) => name === 'vep-pbp');
    const withActivation = (activation) =>
      refusal({ method: 'vep-pbp', network: { type: 'mlp', activation } } as never);
    expect(withActivation('tanh')).toContain('Leave out "network.activation"');
    expect(withActivation('relu')).toBeUndefined();
  });
});
