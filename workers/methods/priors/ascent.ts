/** Adam on the parameters of a family of priors. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Inputs, MethodContext } from '../contract.ts';
import { batchesOf, type Variate, type Workload } from '../variational/loop.ts';
import { minimise } from '../variational/minimise.ts';
import type { Draws, Family, Parameters } from './families.ts';

export interface Goal {
  variates: Record<string, Variate>;
  /** Of an update, in multiplications. */
  work: number;
  /** One number, to be made large. */
  objective(draws: Draws, variates: Tensors, parameters: Parameters): Tensor;
}

export interface Ascent {
  parameters: Parameters<Float32Array>;
  /** Over the last stretch, where the learning rate is near 0. */
  objective: number;
  trace: number[];
}

const LAST_STRETCH = 0.1;
const FIXED_WORK = 2e6;

export async function ascend(
  family: Family,
  goal: Goal,
  { steps, learningRate }: { steps: number; learningRate: number },
  context: MethodContext,
): Promise<Ascent> {
  const { state, losses } = await minimise<string>(
    { ...workloadOf(steps, goal.work), learningRate },
    {
      start: family.start,
      rates: () => family.rates,
      variates: { ...goal.variates, normals: family.normals },
      loss: (parameters, { variates }) =>
        tf.neg(goal.objective(family.draw(parameters, variates.normals), variates, parameters)),
    },
    context,
  );
  const trace = losses.map((loss) => -loss);
  return { parameters: state, trace, objective: mean(trace.slice(-Math.ceil(LAST_STRETCH * trace.length))) };
}

/** A prior has no labelled rows to go through, so its batch is a blank, and any rows come as variates. */
export function workloadOf(updates: number, work: number): Workload {
  const blank = { rows: 1, inputs: new Float32Array(1), observed: new Float32Array(1) };
  return { batches: batchesOf(blank, 1, new Random()), updates, workPerUpdate: FIXED_WORK + work };
}

export function variate(shape: number[], fill: (into: Float32Array, random: Random) => void): Variate {
  return { shape, fill };
}

/** Fills [rows, width] with rows that are drawn with replacement. */
export function drawRows({ rows, width, values }: Inputs, into: Float32Array, random: Random): void {
  for (let start = 0; start < into.length; start += width) {
    const first = random.integer(rows) * width;
    into.set(values.subarray(first, first + width), start);
  }
}

/** [at least `count`, dimension] from a family whose draws have equal shares. */
export async function drawMany(
  family: Family,
  parameters: Parameters<Float32Array>,
  count: number,
  { device, driver }: MethodContext,
): Promise<Float32Array> {
  const constants = (): Parameters =>
    Object.fromEntries(Object.entries(parameters).map(([name, values]) => [name, tf.tensor(values)]));
  const program = await device.compile(({ normals }) => ({ points: family.draw(constants(), normals).points }), {
    normals: family.normals,
  });
  const random = driver.random('draws');
  try {
    const parts: Float32Array[] = [];
    while (parts.length * family.draws < count) {
      const { points } = await program.run({ normals: random.normals(tf.util.sizeFromShape(family.normals)) });
      parts.push(points.slice());
    }
    return concatenate(parts);
  } finally {
    await program.dispose();
  }
}
