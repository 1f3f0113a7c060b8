/** A Gaussian process with a given kernel, conditioned on every row by one run of the solver. */
import type { AsyncEigenProOptions, SolverReport } from '../../../shared/contracts/methods/eigenpro.ts';
import type { Device } from '../../engine/device.ts';
import type { Random } from '../../numeric/random.ts';
import { inTiles } from '../../particles/prediction.ts';
import type { MethodContext } from '../contract.ts';
import { type Sample, takeSample } from '../kernel/marginal-likelihood.ts';
import { type Kernel, noiseVariance } from '../kernel/matern.ts';
import { assertFits, defaultDraws, defaultEpochs, layoutFor } from './defaults.ts';
import { placePoints, pointWidth } from './kernel-product.ts';
import type { PathArrays } from './posterior.ts';
import { compilePriorPaths, drawPriorPaths, type PriorPaths } from './prior-paths.ts';
import { solve } from './solver.ts';
import { buildSystem } from './system.ts';

const PATH_TILE_ROWS = 64;

export async function conditionPaths(
  whole: Sample,
  kernel: Kernel,
  options: AsyncEigenProOptions,
  context: MethodContext,
): Promise<{ arrays: PathArrays; report: SolverReport }> {
  const { driver, device, devices = [device] } = context;
  const { rows } = whole.inputs;
  const { draws = defaultDraws(rows), epochs = defaultEpochs(rows), learningRate, tolerance } = options;
  // A resumed job may be granted other devices, and must go on with the lanes and shards that it began with.
  const { granted } = await driver.stage('lanes', 0).run({
    steps: 0,
    init: () => ({ granted: Int32Array.of(devices.length) }),
    step: (state) => ({ state, metrics: {} }),
  });
  const layout = layoutFor(rows, options, granted[0]);
  assertFits(rows, whole.responses.length + draws, layout);

  const sample = takeSample(whole, driver.random('order').permutation(rows));
  const prior = drawPriorPaths(kernel, draws, driver.random('paths'));
  const targets = await targetsOf(sample, kernel, prior, driver.random('noise'), device);
  const stage = (name: string, share: number): MethodContext => ({ ...context, driver: driver.stage(name, share) });
  const ridge = noiseVariance(kernel);
  const system = await buildSystem({ kernel, ridge }, sample.inputs, targets, layout, stage('preconditioner', 0.05));
  const goal = tolerance * Math.sqrt(ridge);
  const { weights, residuals } = await solve(system, { epochs, learningRate, goal }, stage('solve', 0.95));
  return {
    arrays: { ...prior, inputs: sample.inputs.values, weights },
    report: {
      threads: layout.lanes,
      converged: residuals.some((residual) => residual < goal),
      residuals: residuals.map((residual) => residual / Math.sqrt(ridge)),
    },
  };
}

/** B, [rows, outputs + draws]: the responses, and then each prior path as it would be observed, with noise. */
async function targetsOf(
  { inputs, responses }: Sample,
  kernel: Kernel,
  prior: PriorPaths,
  random: Random,
  device: Device,
): Promise<Float32Array> {
  const paths = await compilePriorPaths(device, kernel, prior, PATH_TILE_ROWS);
  const { drawn } = await inTiles(placePoints(inputs, kernel), pointWidth(kernel), PATH_TILE_ROWS, async (tile) => ({
    drawn: await paths.evaluate(tile),
  })).finally(paths.dispose);
  const noiseStd = Math.sqrt(noiseVariance(kernel));
  const draws = drawn.length / inputs.rows;
  const targets = new Float32Array(inputs.rows * (responses.length + draws));
  for (let row = 0, next = 0; row < inputs.rows; row++) {
    for (const response of responses) targets[next++] = response[row];
    for (let draw = 0; draw < draws; draw++) targets[next++] = drawn[row * draws + draw] + noiseStd * random.normal();
  }
  return targets;
}
