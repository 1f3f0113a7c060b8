import { describe, expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { refreshScales, refreshSpectra, startLayer } from '../../../../workers/methods/natural-gradient/kfac-layer.ts';
import {
  drawMatrix,
  intoBases,
  kroneckerDivergence,
  outOfBases,
} from '../../../../workers/methods/natural-gradient/kronecker.ts';
import {
  cholesky,
  dot,
  gram,
  inverseFromFactor,
  logDeterminant,
  multiplyVector,
} from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { sum } from '../../../../workers/numeric/statistics.ts';
import { cpu, fitMethod, regression } from '../harness.ts';
import { conjugateRegression, exactPosterior, relativeError, slopesOf } from '../variational/problems.ts';

describe('noisy-kfac', () => {
  const data = conjugateRegression();
  const options = { noiseStd: data.noiseStd, steps: 1200, warmupFraction: 0, extraDamping: 0 };

  it.each([
    { priorStd: 1, prior: { type: 'gaussian', scale: 1 / data.unit } },
    { priorStd: 0.1, prior: { type: 'gaussian-fan-in', scale: 0.2 / data.unit } },
  ])('finds the exact posterior of a regression under a prior of $priorStd', async ({ priorStd, prior }) => {
    const exact = exactPosterior(data, priorStd);
    const fit = await fitMethod('noisy-kfac', data.problem, { ...options, prior });
    const { means, covariance } = slopesOf(fit, 4);
    const meanField = exact.covariance.map((_, entry) => (entry % 5 === 0 ? exact.meanFieldVariances[entry / 5] : 0));
    expect(relativeError(covariance(), exact.covariance)).toBeLessThan(0.05);
    expect(relativeError(meanField, exact.covariance)).toBeGreaterThan(0.5);
    expect(
      Math.max(...means.map((mean, input) => Math.abs(mean - exact.means[input]) / exact.stds[input])),
    ).toBeLessThan(0.6);
    // The bias has a prior of one unit under `gaussian-fan-in`, and is far narrower than either prior.
    const ofBias = prior.type === 'gaussian' ? 0 : Math.log(priorStd / data.unit);
    expect(Math.abs(fit.insights.evidence.value - exact.logEvidence - ofBias)).toBeLessThan(0.7);
  });

  it('is too narrow with factored damping under a strong prior', async () => {
    const prior = { type: 'gaussian', scale: 0.1 / data.unit };
    const fit = await fitMethod('noisy-kfac', data.problem, { ...options, steps: 200, prior, damping: 'factored' });
    expect(sum(slopesOf(fit, 4).variances)).toBeLessThan(
      0.7 * sum(exactPosterior(data, 0.1).stds.map((std) => std ** 2)),
    );
  });

  it('refuses inputs that are too many to decompose', async () => {
    await expect(
      fitMethod(
        'noisy-kfac',
        regression(4, 1100, ([first]) => first),
      ),
    ).rejects.toThrow('fewer features');
  });
});

describe.each(['eigen', 'factored'])('a layer of 2 units and 3 columns with %s damping', (damping) => {
  const [priorVariance, klPerRow] = [0.5, 0.1];
  const random = new Random('layer');
  const layer = { inputs: 2, units: 2, matrixStart: 0, biasStart: 4, priorVariance, constant: 1 };
  const state = startLayer(layer, random.normals(6));
  state.inputFactor.set(gram(Float64Array.from(random.normals(12)), 3));
  state.unitFactor.set(gram(Float64Array.from(random.normals(8, 0.3)), 2));
  refreshSpectra(state, 1, true);
  refreshScales(layer, state, { damping, extraDamping: 0, klPerRow, finalKlPerRow: klPerRow });

  // The precision, written out in full.
  const trace = (matrix, size) => sum(matrix.filter((_, entry) => entry % (size + 1) === 0));
  const amount = klPerRow / priorVariance;
  const balance = Math.sqrt(trace(state.inputFactor, 3) / 3 / (trace(state.unitFactor, 2) / 2));
  const share = damping === 'factored' ? Math.sqrt(amount) : 0;
  const entryOf = (matrix, row, column, added) =>
    matrix[Math.sqrt(matrix.length) * row + column] + (row === column ? added : 0);
  const factor = Float64Array.from({ length: 36 }, (_, entry) => {
    const [row, column] = [Math.floor(entry / 6), entry % 6];
    const ofUnits = entryOf(state.unitFactor, Math.floor(row / 3), Math.floor(column / 3), share / balance);
    const ofInputs = entryOf(state.inputFactor, row % 3, column % 3, share * balance);
    return (ofUnits * ofInputs + (damping === 'eigen' && row === column ? amount : 0)) / klPerRow;
  });
  cholesky(factor, 6);
  const covariance = inverseFromFactor(factor, 6);

  it('draws with the covariance of the dense formula', () => {
    const count = 30_000;
    const deviations = new Float64Array(6 * count);
    for (let draw = 0; draw < count; draw++) {
      const matrix = drawMatrix(state, random);
      for (let place = 0; place < 6; place++) deviations[place * count + draw] = matrix[place] - state.mean[place];
    }
    expect(
      relativeError(
        gram(deviations, 6).map((total) => total / count),
        covariance,
      ),
    ).toBeLessThan(0.03);
  });

  it('has the divergence of the dense formula', () => {
    const squares = trace(covariance, 6) + dot(state.mean, state.mean);
    const dense = (squares / priorVariance - 6 + 6 * Math.log(priorVariance) + logDeterminant(factor, 6)) / 2;
    expect(kroneckerDivergence(state, priorVariance) / dense).toBeCloseTo(1, 6);
  });

  it('steps by the inverse of the dense curvature', async () => {
    const { mean: gradient, gains, inputBasis, unitBasis } = state;
    const program = await cpu.compile(
      (at) => ({ step: outOfBases(at, tf.mul(intoBases(at, at.gradient), at.gains)) }),
      { gradient: [2, 3], gains: [2, 3], inputBasis: [3, 3], unitBasis: [2, 2] },
    );
    const { step } = await program.run({ gradient, gains, inputBasis, unitBasis });
    await program.dispose();
    const dense = multiplyVector(covariance, Float64Array.from(gradient)).map((value) => value / klPerRow);
    expect(relativeError(step, dense)).toBeLessThan(1e-5);
  });
});
