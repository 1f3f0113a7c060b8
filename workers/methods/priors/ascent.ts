/** Adam on the parameters of a family of priors. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { concatenate } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import type { MethodContext } from '../contract.ts';
import type { Variate } from '../variational/loop.ts';
import { minimise } from '../variational/minimise.ts';
import { workloadOf } from '../variational/variates.ts';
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
