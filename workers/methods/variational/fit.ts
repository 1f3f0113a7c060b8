/** From a posterior over a single network's weights to what a method returns. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Evidence, Insights } from '../../../shared/contracts/insights.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Device, TensorFunction } from '../../engine/device.ts';
import type { Random } from '../../numeric/random.ts';
import { sum } from '../../numeric/statistics.ts';
import { withStatistics } from '../../particles/statistics.ts';
import type { Findings, Fit, MethodContext } from '../contract.ts';
import { weightDraws } from '../particles/weight-draws.ts';
import type { SingleNetwork } from './network.ts';
import { plainFigures, type RowFigures, rowMeans } from './row-means.ts';
import { logJacobian, noiseStds, slopesOf } from './units.ts';

export interface Sampler {
  /** [weightCount] */
  draw(random: Random, index: number): Float32Array;
  /** For a posterior that is symmetric about a point. Every second draw then mirrors the one before. */
  centre?: Float32Array;
}

export interface Learnt {
  sampler: Sampler;
  draws: number;
  /** As `noise.start`, or one such for each draw. */
  noise: Float32Array;
  /** Without it, no evidence is reported. */
  bound?: Bound;
}

/** An objective that is the sum of the rows' expected losses and a divergence. */
export interface Bound {
  /** Default `lower-bound`. */
  type?: Evidence['type'];
  /** In nats. */
  divergence: number;
  /** The objective over the number of rows, as training went. */
  losses?: number[];
  /** Each row's `loss`, and any `weight` to report for it. Default: the negative log-likelihood. */
  figures?: RowFigures;
}

/** A model with too many slopes for the least number of draws reports none. */
const SLOPE_DRAWS = { most: 4000, least: 100, values: 2 ** 22 };

export async function fitOf(network: SingleNetwork, learnt: Learnt, { driver, device }: MethodContext): Promise<Fit> {
  const { model, batches, warnings } = network;
  const { sampler, noise, bound } = learnt;
  const drawn = storedDraws(network, learnt, driver.random('draws'));
  assertFinite(drawn);
  const stored = await withStatistics({ device, model, batches, placement: { count: 1 } }, drawn);
  const noiseStd = noiseStds(network, noise);
  const insights: Insights = noiseStd ? { noiseStd } : {};
  const findings = slopeFindings(network, sampler, driver.random('slopes'));
  if (bound) {
    const { figures = plainFigures } = bound;
    const { loss, weight } = await rowMeans(network, stored, figures, device);
    insights.evidence = evidenceOf(network, bound, sum(loss));
    assertFinite([insights.evidence.value]);
    if (weight) findings.rowWeights = weight;
  }
  return { posterior: weightDraws(model, stored, new Array(model.head.targets).fill(1)), insights, findings, warnings };
}

/** The value of a function of some arrays, each as [1, length], that gives one number. */
export async function evaluate<Name extends string>(
  device: Device,
  arrays: Record<Name, Float32Array>,
  fn: (tensors: Record<Name, Tensor>) => Tensor,
): Promise<number> {
  const shapes = Object.entries<Float32Array>(arrays).map(([name, { length }]) => [name, [1, length]]);
  const compiled: TensorFunction = (tensors) => ({ value: fn(tensors as Record<Name, Tensor>) });
  const program = await device.compile(compiled, Object.fromEntries(shapes));
  try {
    return (await program.run(arrays)).value[0];
  } finally {
    await program.dispose();
  }
}

function* drawsOf({ draw, centre }: Sampler, count: number, random: Random): Generator<[number, Float32Array]> {
  for (let index = 0; index < count; index++) {
    const weights = draw(random, index);
    yield [index, weights];
    if (centre && ++index < count) yield [index, weights.map((weight, place) => 2 * centre[place] - weight)];
  }
}

/** A stored vector is the weights, the noise, and room for the statistics of batch normalisation. */
function storedDraws(network: SingleNetwork, { sampler, draws, noise }: Learnt, random: Random): Float32Array {
  const { count, isLearnt, start } = network.noise;
  const { weightCount } = network.model.architecture;
  const shared = isLearnt ? noise : start;
  const stored = new Float32Array(draws * weightCount);
  for (const [index, weights] of drawsOf(sampler, draws, random)) {
    const first = (index * count) % shared.length;
    stored.set(weights, index * weightCount);
    stored.set(shared.subarray(first, first + count), index * weightCount + network.weightCount);
  }
  return stored;
}

function slopeFindings(network: SingleNetwork, sampler: Sampler, random: Random): Findings {
  if (network.problem.network?.type !== 'linear') return {};
  const size = network.outputCount * network.problem.inputs.width;
  const count = Math.min(2 * Math.floor(SLOPE_DRAWS.values / (2 * size)), SLOPE_DRAWS.most);
  if (count < SLOPE_DRAWS.least) return {};
  const slopes = new Float64Array(count * size);
  for (const [index, weights] of drawsOf(sampler, count, random))
    slopes.set(slopesOf(network.model, weights), index * size);
  return { slopes };
}

function evidenceOf(network: SingleNetwork, bound: Bound, expectedLoss: number): Evidence {
  const { type = 'lower-bound', divergence, losses } = bound;
  const shift = logJacobian(network);
  const trace = losses?.map((loss) => shift - network.rows * loss);
  return { type, value: shift - expectedLoss - divergence, ...(trace && { trace }) };
}

function assertFinite(values: Float32Array | number[]): void {
  if (values.every(Number.isFinite)) return;
  throw new CredenceError('diverged', 'Training diverged in its last steps. Try a smaller options.learningRate.');
}
