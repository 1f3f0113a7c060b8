/** Functions drawn from the prior, as sums of waves (Rahimi and Recht, "Random Features for Large-Scale Kernel Machines"). */
import type { Device } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { type Kernel, LEVEL_VARIANCE } from '../kernel/matern.ts';
import { pointWidth } from './kernel-product.ts';

export type PriorPaths = {
  /** [width, waves]. The first wave is flat. */
  frequencies: Float32Array;
  /** [2 × waves, draws]: those of the cosines, and then those of the sines. */
  coefficients: Float32Array;
};

const WAVES = 1024;
/** Outside this range lies under a thousandth of the roughest term's variance, and less of the others'. */
const WAVELENGTHS = { shortest: 1e-3, longest: 6 };

/**
 * A Matérn kernel of smoothness ν has frequencies z / u, with z normal and u² chi-squared of 2ν degrees of freedom.
 * This is the variance for each unit of u, summed over the three terms.
 */
function spectralDensity({ amplitudes: [rough, middle, smooth] }: Kernel, u: number): number {
  return Math.sqrt(2 / Math.PI) * Math.exp(-(u ** 2) / 2) * (rough + middle * u ** 2 + (smooth * u ** 4) / 3);
}

/** Many rows leave only short waves in doubt, and draws of u would seldom hit those. So u runs over a logarithmic grid. */
export function drawPriorPaths(kernel: Kernel, draws: number, random: Random): PriorPaths {
  const width = kernel.relevances.length;
  const frequencies = new Float32Array(width * WAVES);
  const stds = new Float64Array(WAVES).fill(Math.sqrt(LEVEL_VARIANCE), 0, 1);
  const gap = Math.log(WAVELENGTHS.longest / WAVELENGTHS.shortest) / (WAVES - 1);
  for (let wave = 1; wave < WAVES; wave++) {
    const u = WAVELENGTHS.shortest * Math.exp(gap * (wave - 0.5));
    stds[wave] = Math.sqrt(spectralDensity(kernel, u) * u * gap);
    for (let column = 0; column < width; column++) frequencies[column * WAVES + wave] = random.normal() / u;
  }
  const normals = random.normals(2 * WAVES * draws);
  return { frequencies, coefficients: normals.map((z, index) => z * stds[Math.floor(index / draws) % WAVES]) };
}

export interface PathEvaluator {
  /** From points, [rows, pointWidth], to [rows, draws]. */
  evaluate(points: Float32Array): Promise<Float32Array>;
  dispose(): Promise<void>;
}

export async function compilePriorPaths(
  device: Device,
  kernel: Kernel,
  { frequencies, coefficients }: PriorPaths,
  rows: number,
): Promise<PathEvaluator> {
  const width = kernel.relevances.length;
  const waves = frequencies.length / width;
  const program = await device.compile(
    ({ points }) => {
      const phases = tf.matMul(tf.slice(points, [0, 0], [rows, width]), tf.tensor(frequencies, [width, waves]));
      const amounts = tf.tensor(coefficients, [2 * waves, coefficients.length / (2 * waves)]);
      return { values: tf.matMul(tf.concat([tf.cos(phases), tf.sin(phases)], 1), amounts) };
    },
    { points: [rows, pointWidth(kernel)] },
  );
  return { evaluate: async (points) => (await program.run({ points })).values, dispose: program.dispose };
}
