/** A stored generator. Its answer is a kernel density of its draws, which come from the same noise for every row. */
import type { Device } from '../../engine/device.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import { normalQuantile } from '../../numeric/normal.ts';
import type { Random } from '../../numeric/random.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { mean, variance } from '../../numeric/statistics.ts';
import type { ComponentBlock, Mixture } from '../../predictive/mixture.ts';
import type { LoadedPosterior, Posterior } from '../contract.ts';
import { type Frame, outOf } from '../sampling/frame/frame.ts';
import { besideConditions, type GeneratorShape, generatorNetwork, noiseWidth } from './generator.ts';
import type { JointFit } from './joint-fit.ts';
import { conditionerOf, conditionsOf } from './joint-frame.ts';

export const CONDITIONAL_GENERATOR = 'conditional-generator';

/** `noise` is [draws, noise inputs]. */
type GeneratorArrays = Frame & Record<'weights' | 'noise', Float32Array>;

/** In standard deviations, times draws^(-1/5). Silverman's 1.06 would blur separate modes. */
const BANDWIDTH = 0.6;

/** The noise is a Latin hypercube, so that few draws give steady moments. */
export function generatorPosterior(
  { shape, joint, weights }: JointFit,
  draws: number,
  random: Random,
): Posterior<GeneratorShape> {
  const inputs = noiseWidth(shape);
  const orders = Array.from({ length: inputs }, () => random.permutation(draws));
  const noise = Float32Array.from({ length: draws * inputs }, (_, place) =>
    normalQuantile((orders[place % inputs][Math.floor(place / inputs)] + 0.5) / draws),
  );
  return { kind: CONDITIONAL_GENERATOR, settings: shape, arrays: { ...joint, weights, noise } };
}

export async function loadGenerator(posterior: Posterior<GeneratorShape>, device: Device): Promise<LoadedPosterior> {
  const shape = posterior.settings;
  const { dimension, width } = shape;
  const { weights, noise, ...joint } = posterior.arrays as unknown as GeneratorArrays;
  const draws = noise.length / noiseWidth(shape);
  const network = generatorNetwork(shape);
  const given = conditionerOf(joint, width);
  const program = await device.compile((inputs) => ({ points: network.apply(inputs.weights, inputs.rows) }), {
    weights: [network.size],
    rows: [draws, network.inputs],
  });

  /** [draws, dimension] */
  async function drawsAt(observation: Float32Array): Promise<Float64Array> {
    const conditional = given(observation);
    const rows = besideConditions(noise, conditionsOf([conditional]), width, new Int32Array(draws));
    const points = Float64Array.from((await program.run({ weights, rows })).points);
    for (let draw = 0; draw < draws; draw++)
      points.set(outOf(conditional.frame, rowOf(points, dimension, draw)), draw * dimension);
    return points;
  }

  return {
    async predict({ rows, values }): Promise<Mixture> {
      const blocks = Array.from({ length: dimension }, () => emptyBlock(rows, draws));
      for (let row = 0; row < rows; row++) {
        const points = await drawsAt(values.subarray(row * width, (row + 1) * width));
        for (const [target, block] of blocks.entries()) smooth(takeColumn(points, dimension, target), block, row);
      }
      return { task: 'regression', rows, targets: blocks.map((block) => [block]) };
    },
    dispose: () => program.dispose(),
  };
}

type Kernels = ComponentBlock & { scale: Float64Array };

function emptyBlock(rows: number, parts: number): Kernels {
  const [weight, location, scale] = [1 / parts, 0, 0].map((value) => new Float64Array(rows * parts).fill(value));
  return { family: 'gaussian', share: 1, draws: 1, parts, weight, location, scale };
}

/** The kernels are drawn in towards the mean, so that the mixture keeps the variance of the draws. */
function smooth(draws: Float64Array, { location, scale, parts }: Kernels, row: number): void {
  const centre = mean(draws);
  const bandwidth = BANDWIDTH * parts ** -0.2;
  location.set(
    draws.map((draw) => centre + Math.sqrt(1 - bandwidth ** 2) * (draw - centre)),
    row * parts,
  );
  const least = Number.EPSILON * (Math.abs(centre) || 1);
  scale.fill(Math.max(least, bandwidth * Math.sqrt(variance(draws))), row * parts, (row + 1) * parts);
}
