import { compileSteinFlow } from '../../../../workers/methods/particles/stein-flow.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { addScaled } from '../../../../workers/numeric/vectors.ts';
import { Batches } from '../../../../workers/particles/batches.ts';
import { Placement } from '../../../../workers/particles/placement.ts';
import { accuracy, markedImages, problemOf } from '../../networks/patterns.ts';
import { cpu, fitMethod, regression } from '../harness.ts';

/** With so little noise, training is not stopped early, and the methods are compared after as many updates. */
export const SMALL_JOB = {
  problem: {
    ...regression(90, 2, ([a, b], random) => Math.sin(2 * a) * b + 0.1 * random.normal()),
    network: { type: 'mlp', hidden: [12] },
  },
  options: { particles: 4, steps: 200, learningRate: 0.05 },
};

/** Batches that always hold every one of `rows`, for each of `count` particles. */
export function wholeBatches(rows: number[][], count: number) {
  const examples = {
    rows: rows.length,
    inputs: Float32Array.from(rows.flat()),
    observed: new Float32Array(rows.length),
  };
  const ranges = new Array(count).fill({ first: 0, length: rows.length });
  return new Batches(examples, Int32Array.from(rows.keys()), ranges, rows.length, new Random(1));
}

/** Where plain steps of a Stein rule take the particles in `start` on a density with no data: [particles, weights]. */
export async function walk(start: number[][], { logDensity, steps = 1, stepSize = 1, ...variant }) {
  const flow = await compileSteinFlow({
    placement: new Placement({ count: start.length, devices: [cpu] }),
    device: cpu,
    weightCount: start[0].length,
    batches: wholeBatches([[0]], start.length),
    logPosterior: logDensity,
    ...variant,
  });
  const positions = Float32Array.from(start.flat());
  for (let step = 0; step < steps; step++)
    addScaled(positions, (await flow.direction(positions, step)).ascent, stepSize);
  await flow.dispose();
  return positions;
}

/** How well a batch-normalised `cnn` tells two marks apart after a short run of `method`. Guessing scores 0.5. */
export async function accuracyOfCnn(method: string, variant: object) {
  const network = { type: 'cnn', inputShape: [6, 6], channels: [4], hidden: [] };
  const options = { particles: 2, steps: 60, batchSize: 16, learningRate: 0.05, ...variant };
  const { posterior } = await fitMethod(method, problemOf(markedImages(120, 6, 1), network), options);
  return accuracy(posterior, markedImages(100, 6, 2));
}
