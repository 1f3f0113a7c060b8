/**
 * The exchange of all particles with all, over several devices. It transposes the particles: each device gets some of
 * the weights of every one. Squared distances are sums over the weights, and given those a field treats each weight
 * apart, so a value travels to one device only.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device } from '../../engine/device.ts';
import { addScaled } from '../../numeric/vectors.ts';
import type { Block } from '../../particles/blocks.ts';
import { wait } from '../../particles/futures.ts';
import { Placement } from '../../particles/placement.ts';
import { type Field, type Snapshot, squaredDistances } from './stein-kernels.ts';

export interface Exchange {
  /** Squared, [particles, particles]. */
  distances(positions: Float32Array): Promise<Float32Array>;
  compileField(field: Field): (snapshot: Snapshot<Float32Array>) => Promise<Float32Array>;
  dispose(): Promise<void>;
}

/** A strip with fewer multiplications than this would take longer to send than to compute. */
const LEAST_WORK = 2 ** 23;
/** Every strip computes the whole kernel again, which must stay a small part of its work. */
const LEAST_WIDTH = 256;
const MOST_STRIPS = 8;

/** @param device does the whole of an exchange that is too small to share */
export function openExchange(count: number, weightCount: number, device: Device, devices: readonly Device[]): Exchange {
  const most = Math.min(MOST_STRIPS, weightCount / LEAST_WIDTH, (count ** 2 * weightCount) / LEAST_WORK);
  const strips = 2 ** Math.floor(Math.log2(Math.max(1, most)));
  const placement = new Placement({
    count: weightCount,
    devices: strips > 1 ? devices : [device],
    blockSize: Math.ceil(weightCount / strips),
  });
  const columns = placement.create({});
  const measuring = placement.compile(
    ({ positions }) => ({ distances: squaredDistances(positions) }),
    (size) => ({ positions: [count, size] }),
  );

  /** From [particles, weights] to [particles, the strip's weights]. */
  function cut(values: Float32Array, { first, size }: Block): Float32Array {
    if (size === weightCount) return values;
    const strip = new Float32Array(count * size);
    for (let particle = 0, start = first; particle < count; particle++, start += weightCount) {
      strip.set(values.subarray(start, start + size), particle * size);
    }
    return strip;
  }

  function join(strips: Float32Array[]): Float32Array {
    if (strips.length === 1) return strips[0];
    const values = new Float32Array(count * weightCount);
    for (const [index, { first, size }] of placement.blocks.entries()) {
      for (let particle = 0; particle < count; particle++) {
        values.set(strips[index].subarray(particle * size, (particle + 1) * size), particle * weightCount + first);
      }
    }
    return values;
  }

  return {
    async distances(positions): Promise<Float32Array> {
      const parts = await wait(columns.launch((strip) => strip.run(measuring, { positions: cut(positions, strip) })));
      return parts.map(({ distances }) => distances).reduce((total, part) => addScaled(total, part, 1));
    },
    compileField(field): ReturnType<Exchange['compileField']> {
      const program = placement.compile(
        (snapshot) => ({ vectors: field(snapshot as Snapshot<Tensor>) }),
        (size) => ({ positions: [count, size], scores: [count, size], distances: [count, count], bandwidth: [] }),
      );
      return async ({ positions, scores, ...kernel }) => {
        const futures = columns.launch((strip) =>
          strip.run(program, { positions: cut(positions, strip), scores: cut(scores, strip), ...kernel }),
        );
        return join((await wait(futures)).map(({ vectors }) => vectors));
      };
    },
    dispose: () => placement.dispose(),
  };
}
