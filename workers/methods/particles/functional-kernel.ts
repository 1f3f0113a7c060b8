/** The repulsion of hybrid SVGD that parts networks whose outputs are alike, wherever their weights lie. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Architecture } from '../../networks/architecture.ts';
import { addScaled } from '../../numeric/vectors.ts';
import type { Batches } from '../../particles/batches.ts';
import type { SteinRule } from './stein-flow.ts';
import { attraction, medianBandwidth, rbf, squaredDistances } from './stein-kernels.ts';

/** The networks are compared on this many rows of the first particle's batch. */
const MOST_ROWS = 30;

export function functionalRule(architecture: Architecture, batches: Batches, scale: number): SteinRule {
  return async ({ count, weightCount, compile, compileField }) => {
    const rows = Math.min(MOST_ROWS, batches.size);
    const shapes = { positions: [count, weightCount], inputs: [1, rows, batches.width] };
    const outputsOf = (positions: Tensor, inputs: Tensor): Tensor =>
      tf.reshape(architecture.forwardInTraining(positions, inputs), [count, -1]);

    /** The push of all on one: the mean over j of the gradient, in xⱼ, of the kernel between xⱼ and the one `chosen`. */
    function pushOn({ positions, inputs, chosen, bandwidth }: Tensors): Tensors {
      const anchor = tf.gather(outputsOf(positions, inputs), chosen);
      const kernel = (at: Tensor): Tensor =>
        tf.mean(rbf(tf.square(tf.sub(outputsOf(at, inputs), anchor)), bandwidth), 1);
      return { push: tf.mean(valueAndGradients(kernel, [positions]).gradients[0], 0) };
    }

    const attract = await compileField(attraction);
    const measuring = await compile(
      ({ positions, inputs }) => ({ distances: squaredDistances(outputsOf(positions, inputs)) }),
      shapes,
    );
    const pushing = await compile(pushOn, { ...shapes, chosen: { shape: [1], dtype: 'int32' }, bandwidth: [] });
    const read = batches.reader(1);

    return async (snapshot, update) => {
      const inputs = read({ first: 0, size: 1 }, update).inputs.subarray(0, rows * batches.width);
      const networks = { positions: snapshot.positions, inputs };
      const bandwidth = Float32Array.of(medianBandwidth((await measuring.run(networks)).distances, count));
      const ascent = await attract(snapshot);
      for (let particle = 0; particle < count; particle++) {
        const { push } = await pushing.run({ ...networks, bandwidth, chosen: Int32Array.of(particle) });
        addScaled(ascent.subarray(particle * weightCount, (particle + 1) * weightCount), push, scale);
      }
      return ascent;
    };
  };
}
