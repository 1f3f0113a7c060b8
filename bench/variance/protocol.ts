/** One trial of "Hybrid Kernel Stein Variational Gradient Descent", with the flow and the kernels of `hybrid-svgd`. */
import type { Device } from '../../workers/engine/device.ts';
import { type HybridKernel, hybridDirection } from '../../workers/methods/particles/hybrid-kernels.ts';
import { meanVariance } from '../../workers/methods/particles/stein-diagnostics.ts';
import { compileSteinFlow, follow, type SteinFlow } from '../../workers/methods/particles/stein-flow.ts';
import { pairsOf } from '../../workers/methods/particles/stein-kernels.ts';
import type { Random } from '../../workers/numeric/random.ts';
import { mean, variance } from '../../workers/numeric/statistics.ts';
import { Batches } from '../../workers/particles/batches.ts';
import { Placement } from '../../workers/particles/placement.ts';
import type { Examples } from '../../workers/particles/rows.ts';
import { meanSquare, networkFor } from './network.ts';

const PARTICLES = 20;
const STEPS = 2000;
const BATCH_SIZE = 100;
const STEP_SIZE = 0.001;
/** Rows that set each particle's noise at the end. */
const HELD_OUT = { share: 0.1, most: 500 };

export interface Figures {
  /** The paper's DAMV. */
  variance: number;
  rmse: number;
  logLikelihood: number;
}

/** Each row ends with its target. */
export interface Split {
  known: number[][];
  test: number[][];
}

export async function runProtocol(
  split: Split,
  kernel: HybridKernel,
  random: Random,
  device: Device,
): Promise<Figures> {
  const shuffled = Array.from(random.permutation(split.known.length), (row) => split.known[row]);
  const heldOut = shuffled.splice(0, Math.min(HELD_OUT.most, Math.round(HELD_OUT.share * shuffled.length)));
  const { standardise, unit } = standardiser(shuffled);
  const training = standardise(shuffled);
  const { dimension, logPosterior, start, errors } = networkFor(training, device);
  const ranges = new Array(PARTICLES).fill({ first: 0, length: training.rows });
  const flow = await compileSteinFlow({
    placement: new Placement({ count: PARTICLES, devices: [device] }),
    device,
    weightCount: dimension,
    batches: new Batches(training, Int32Array.from(shuffled.keys()), ranges, BATCH_SIZE, random),
    logPosterior,
    rule: follow(hybridDirection(kernel, dimension)),
  });
  const positions = await start(PARTICLES, random);
  await climb(flow, positions);
  const { distances } = await flow.measure(positions);
  await flow.dispose();

  const noises = (await errors(positions, standardise(heldOut))).map(meanSquare);
  const byParticle = await errors(positions, standardise(split.test));
  const byRow = split.test.map((_, row) => byParticle.map((own) => own[row]));
  const density = (error: number, particle: number): number =>
    Math.exp(-(error ** 2) / (2 * noises[particle])) / Math.sqrt(2 * Math.PI * noises[particle]);
  return {
    variance: meanVariance(pairsOf(distances, PARTICLES), dimension),
    rmse: unit * Math.sqrt(meanSquare(byRow.map(mean))),
    logLikelihood: mean(byRow.map((own) => Math.log(mean(own.map(density)) / unit))),
  };
}

/** RMSProp, in place. */
async function climb(flow: SteinFlow, positions: Float32Array): Promise<void> {
  const squares = new Float64Array(positions.length);
  for (let step = 0; step < STEPS; step++) {
    const { ascent } = await flow.direction(positions, step);
    const rate = step === 0 ? 1 : 0.1;
    for (let index = 0; index < positions.length; index++) {
      squares[index] += rate * (ascent[index] * ascent[index] - squares[index]);
      positions[index] += (STEP_SIZE * ascent[index]) / (1e-6 + Math.sqrt(squares[index]));
    }
  }
}

/** Scales every column as the training rows suggest. `unit` is the target's standard deviation. */
function standardiser(training: number[][]): { standardise(rows: number[][]): Examples; unit: number } {
  const columns = training[0].map((_, column) => training.map((row) => row[column]));
  const centres = columns.map(mean);
  const scales = columns.map((values) => Math.sqrt(variance(values)) || 1);
  return {
    unit: scales[scales.length - 1],
    standardise(rows): Examples {
      const scaled = rows.map((row) => row.map((value, column) => (value - centres[column]) / scales[column]));
      return {
        rows: rows.length,
        inputs: Float32Array.from(scaled.flatMap((row) => row.slice(0, -1))),
        observed: Float32Array.from(scaled, (row) => row[row.length - 1]),
      };
    },
  };
}
