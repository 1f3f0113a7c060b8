import { describe, expect, it } from 'vitest';
import { METHODS } from '../../../../shared/contracts/methods/catalogue.ts';
import { assertFits, layoutFor } from '../../../../workers/methods/eigenpro/defaults.ts';
import { compileProduct, placePoints } from '../../../../workers/methods/eigenpro/kernel-product.ts';
import { KERNEL_PATHS } from '../../../../workers/methods/eigenpro/posterior.ts';
import { dampingBasis, denseMatrix } from '../../../../workers/methods/eigenpro/preconditioner.ts';
import { drawPriorPaths } from '../../../../workers/methods/eigenpro/prior-paths.ts';
import { conditionPaths } from '../../../../workers/methods/eigenpro/process.ts';
import { squaredSlopes } from '../../../../workers/methods/eigenpro/slopes.ts';
import { negativeLogPosterior } from '../../../../workers/methods/kernel/marginal-likelihood.ts';
import { covariances, toPoints } from '../../../../workers/methods/kernel/matern.ts';
import { symmetricEigen } from '../../../../workers/numeric/eigen.ts';
import { dot, gram, multiplyVector, rowOf } from '../../../../workers/numeric/linear-algebra.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { mean, sortedQuantile } from '../../../../workers/numeric/statistics.ts';
import { cpu, predict } from '../harness.ts';
import { contextOf, KERNEL, knownProcess, largestGap, OPTIONS } from './problem.ts';

const known = knownProcess(300, 400);
const MIXED = { relevances: [1, 0.5], amplitudes: [0.3, 0.5, 0.7], noise: 0 };
const randomInputs = (rows, width) => ({ rows, width, values: new Random('inputs').normals(rows * width) });

async function solved(options, settings = {}) {
  const { arrays, report } = await conditionPaths(
    known.sample,
    KERNEL,
    { ...OPTIONS, ...options },
    contextOf(cpu, settings),
  );
  const head = { task: 'regression', centre: 0, scale: 1 };
  const answers = async () =>
    (await predict({ kind: KERNEL_PATHS, settings: { head, kernel: KERNEL }, arrays }, known.test)).targets[0][0];
  return { ...report, answers };
}

describe('the parts', () => {
  it('multiplies by the kernel of the exact process, over several calls and a ragged last tile', async () => {
    const inputs = randomInputs(530, 2);
    const points = placePoints(inputs, MIXED);
    const weights = new Random('weights').normals(530);
    const queries = new Float32Array(1024 * 4);
    queries.set(points);
    const product = await compileProduct(cpu, MIXED, { queries: 1024, rows: 530, columns: 1 });
    const result = await product.multiply(queries, points, weights).finally(product.dispose);
    const exact = multiplyVector(denseMatrix({ kernel: MIXED, ridge: 0 }, inputs), Float64Array.from(weights));
    expect(largestGap(exact, result)).toBeLessThan(2e-3);
  });

  it('flattens the top of the spectrum to the first eigenvalue that it leaves alone', () => {
    const matrix = { kernel: KERNEL, ridge: 0.05 };
    const subset = randomInputs(50, 4);
    const dense = denseMatrix(matrix, subset);
    const basis = dampingBasis(matrix, subset, 10, 1e6);
    const features = basis.map((_, index) =>
      dot(rowOf(dense, 50, Math.floor(index / 10)), takeColumn(basis, 10, index % 10)),
    );
    const explained = gram(features, 50);
    const damped = symmetricEigen(
      dense.map((value, index) => value - explained[index]),
      50,
    ).values;
    const level = symmetricEigen(dense, 50).values[10];
    for (const value of damped.subarray(0, 11)) expect(Math.abs(value / level - 1)).toBeLessThan(1e-9);
  });

  it.each([0, 0.1, 1, 3])('draws prior paths with the Matérn covariance at a distance of %d', (r) => {
    const { frequencies, coefficients } = drawPriorPaths(MIXED, 40, new Random('paths'));
    // The flat wave is left out. Each other one adds its variance times the cosine of its phase.
    let covariance = 0;
    for (let wave = 1; wave < 1024; wave++) {
      const own = coefficients.subarray(40 * wave, 40 * (wave + 1));
      covariance += (dot(own, own) / 40) * Math.cos(frequencies[wave] * r);
    }
    expect(Math.abs(covariance - (0.3 + 0.5 * (1 + r) + 0.7 * (1 + r + r ** 2 / 3)) * Math.exp(-r))).toBeLessThan(0.1);
  });

  it('takes the slopes of the mean as central differences do', () => {
    const inputs = randomInputs(20, 2);
    const weights = new Random('weights').normals(2 * 20);
    const points = toPoints(inputs, MIXED);
    const meanAt = (row, input, step) => {
      const moved = rowOf(points.values, 2, row).map(
        (x, own) => x + (own === input ? step * MIXED.relevances[own] : 0),
      );
      return dot(covariances(MIXED, points, moved, new Float64Array(20)), Float64Array.from(takeColumn(weights, 2, 0)));
    };
    const expected = [0, 1].map((input) =>
      mean(
        Array.from({ length: 20 }, (_, row) => ((meanAt(row, input, 1e-5) - meanAt(row, input, -1e-5)) / 2e-5) ** 2),
      ),
    );
    const squares = finish(squaredSlopes(MIXED, { inputs: inputs.values, weights }, 1));
    expect(squares).toEqual(expected.map((square) => expect.closeTo(square, 4)));
  });

  it('has the gradient of the likelihood right when the amplitudes bound the noise', () => {
    const block = { inputs: randomInputs(20, 2), responses: [Float64Array.from(new Random('y').normals(20))] };
    const at = (point) => finish(negativeLogPosterior(point, [block], 0.01, [0.3, 0.2, 0.1]));
    const point = Float64Array.of(0.1, -0.2, -1, -0.5, 0.3, -2);
    for (const [index, slope] of at(point).gradient.entries()) {
      const moved = (step) => at(point.map((value, own) => value + (own === index ? step : 0))).value;
      expect(slope).toBeCloseTo((moved(1e-5) - moved(-1e-5)) / 2e-5, 5);
    }
  });
});

describe('the solver, with its lanes taking turns', () => {
  it.each([
    ['private', 1, 1e-3],
    ['private', 4, 1e-3],
    ['sharded', 2, 0.1],
  ])('reaches the means of Cholesky in mode %s with %d threads', async (mode, threads, gap) => {
    const { answers } = await solved({ mode, threads, epochs: 200, tolerance: 1e-3, batchSize: 50 });
    expect(largestGap((await answers()).location, known.means)).toBeLessThan(gap);
  });

  it('converges where plain stochastic descent is still far off', async () => {
    const preconditioned = await solved({ epochs: 30, tolerance: 0.05 });
    const plain = await solved({ epochs: 60, tolerance: 0.05, rank: 0 });
    expect(preconditioned.converged).toBe(true);
    expect(plain.residuals.at(-1)).toBeGreaterThan(0.5);
  });

  it('undoes the epochs that steps four times too long spoil, and still converges', async () => {
    let epochs = 0;
    const onStep = ({ stage }) => void (stage === 'solve' && epochs++);
    const { converged, residuals } = await solved({ epochs: 60, tolerance: 0.05, learningRate: 4 }, { onStep });
    expect(converged).toBe(true);
    expect(residuals.length).toBeLessThan(epochs);
  });
});

describe('the intervals', () => {
  async function intervalsAfter(epochs) {
    const { location, locationStd, scale } = await (await solved({ epochs, draws: 64 })).answers();
    const ratios = locationStd.map((std, row) => std / known.stds[row]);
    const isInside = (y, row) => Number(Math.abs(y - location[row]) < 1.96 * Math.hypot(locationStd[row], scale[row]));
    return { ratio: sortedQuantile(ratios.sort(), 0.5), coverage: mean(known.truth.map(isInside)) };
  }

  it('are those of the exact process', async () => {
    const { ratio, coverage } = await intervalsAfter(20);
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
    expect(Math.abs(coverage - 0.95)).toBeLessThan(0.03);
  });

  it('are wider after a single epoch, and still cover', async () => {
    const { ratio, coverage } = await intervalsAfter(1);
    expect(ratio).toBeGreaterThan(1.3);
    expect(Math.abs(coverage - 0.95)).toBeLessThan(0.03);
  });
});

describe('the limits', () => {
  it('cuts the sizes down to a tiny table', () => {
    const layout = layoutFor(10, { ...OPTIONS, mode: 'sharded', threads: 3 }, 1);
    expect(layout).toEqual({ mode: 'sharded', lanes: 3, batchSize: 3, subsetRows: 3, rank: 2 });
  });

  it('refuses a rank that the subset cannot give', () => {
    const { refusal } = METHODS.find(({ name }) => name === 'async-eigenpro');
    expect(refusal({ options: { rank: 50, subsetRows: 50 } })).toMatch(/must be below/);
    expect(refusal({ options: { rank: 50 } })).toBeUndefined();
  });

  it('refuses more copies of the weights than the memory holds', () => {
    const layout = layoutFor(200_000, { ...OPTIONS, threads: 64 }, 1);
    expect(() => assertFits(200_000, 257, layout)).toThrow(/Lower options.draws/);
  });
});
