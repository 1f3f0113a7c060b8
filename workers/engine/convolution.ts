/**
 * Convolution and pooling on grids, [particles, channels, height, width, rows]. With rows last, the window around a
 * place is a few long runs of memory, so a convolution is one gather and one matrix product for all particles.
 */
import type { GradSaveFunc, Tensor } from '@tensorflow/tfjs-core';
import { tf } from './tensorflow.ts';

/** A height and a width. */
type Extent = readonly number[];

/**
 * Slides each particle's filters over its grid, one place at a time and with zeros beyond the edges.
 * @param x [particles or 1, channels, height, width, rows]
 * @param filters [particles, filters, channels × window height × window width]
 * @param window has odd sides
 * @returns [particles, filters, height, width, rows]
 */
export function convolve(x: Tensor, filters: Tensor, window: Extent): Tensor {
  const [particles, , height, width, rows] = x.shape as number[];
  const planes = tf.reshape(x, [-1, height * width, rows]);
  const windows = window[0] * window[1] === 1 ? planes : unfold(planes, neighbours([height, width], window));
  const sums = tf.matMul(filters, tf.reshape(windows, [particles, -1, height * width * rows]));
  return tf.reshape(sums, [...sums.shape.slice(0, 2), height, width, rows]);
}

const OUTSIDE = -1;

/** For each tap of the window, the place that it reads from each place. */
function neighbours([height, width]: Extent, [windowHeight, windowWidth]: Extent): number[][] {
  return Array.from({ length: windowHeight * windowWidth }, (_, tap) =>
    Array.from({ length: height * width }, (_, place) => {
      const down = Math.floor(place / width) + Math.floor(tap / windowWidth) - (windowHeight - 1) / 2;
      const across = (place % width) + (tap % windowWidth) - (windowWidth - 1) / 2;
      return down >= 0 && down < height && across >= 0 && across < width ? down * width + across : OUTSIDE;
    }),
  );
}

/** From [planes, places, rows] to [planes, taps × places, rows]. It and `fold` are each other's gradient. */
function unfold(planes: Tensor, reads: number[][]): Tensor {
  return tf.customGrad(() => ({
    value: gatherPlaces(planes, reads.flat()),
    gradFunc: (upstream: Tensor) => fold(upstream, reads),
  }))(planes);
}

/** Sums at each place the taps that read it. Whoever reads it by one tap is found from it by the opposite tap. */
function fold(windows: Tensor, reads: number[][]): Tensor {
  const [planes, , rows] = windows.shape as number[];
  const places = reads[0].length;
  const readers = reads
    .toReversed()
    .flatMap((opposite, tap) => opposite.map((place) => (place === OUTSIDE ? OUTSIDE : tap * places + place)));
  return tf.customGrad(() => {
    const byTap = tf.reshape(gatherPlaces(windows, readers), [planes, reads.length, places * rows]);
    return {
      value: tf.reshape(tf.sum(byTap, 1), [planes, places, rows]),
      gradFunc: (upstream: Tensor) => unfold(upstream, reads),
    };
  })(windows);
}

/** Gives zeros for a place that is `OUTSIDE`. */
function gatherPlaces(x: Tensor, places: number[]): Tensor {
  const [planes, , rows] = x.shape as number[];
  const afterZeros = Int32Array.from(places, (place) => place - OUTSIDE);
  return tf.gather(tf.concat([tf.zeros([planes, 1, rows]), x], 1), tf.tensor1d(afterZeros, 'int32'), 1);
}

const GRID_AXES = [2, 3];

/** The largest of each 2 × 2 places. At the end of an odd side, a window is one place wide. */
export function maxPool(x: Tensor): Tensor {
  return GRID_AXES.reduce(halve, x);
}

function halve(x: Tensor, axis: number): Tensor {
  const length = x.shape[axis] as number;
  if (length === 1) return x;
  const even = length % 2 === 0 ? x : tf.concat([x, tf.split(x, [length - 1, 1], axis)[1]], axis);
  const pairs = tf.reshape(even, [-1, 2, tf.util.sizeFromShape(x.shape.slice(axis + 1))]);
  return tf.reshape(largerOfPair(pairs), x.shape.with(axis, Math.ceil(length / 2)));
}

/** Of two equal values only the first gets the gradient. `tf.max` would give it to both, and backgrounds are all ties. */
const largerOfPair: (pairs: Tensor) => Tensor = tf.customGrad((pairs, save) => {
  const [first, second] = tf.split(pairs as Tensor, 2, 1);
  (save as GradSaveFunc)([first, second]);
  return {
    value: tf.maximum(first, second),
    gradFunc(upstream: Tensor, saved: Tensor[]): Tensor {
      const toSecond = tf.mul(upstream, tf.step(tf.sub(saved[1], saved[0])));
      return tf.concat([tf.sub(upstream, toSecond), toSecond], 1);
    },
  };
});

/** Repeats each place, to bring a grid back to the extent that it had before `maxPool`. */
export function upsample(x: Tensor, extent: Extent): Tensor {
  return GRID_AXES.reduce((grid, axis, side) => {
    if (grid.shape[axis] === extent[side]) return grid;
    const runs = tf.reshape(grid, [-1, 1, tf.util.sizeFromShape(grid.shape.slice(axis + 1))]);
    const doubled = tf.reshape(tf.concat([runs, runs], 1), grid.shape.with(axis, 2 * (grid.shape[axis] as number)));
    return tf.slice(doubled, 0, grid.shape.with(axis, extent[side]));
  }, x);
}
