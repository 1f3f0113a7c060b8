/** Products with the Matérn kernel of `gaussian-process`, a tile at a time, so that no large block of it ever exists. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Inputs } from '../contract.ts';
import { type Kernel, LEVEL_VARIANCE } from '../kernel/matern.ts';

/** A few arrays of this many values fit a core's cache. */
const TILE_VALUES = 2 ** 16;
const MOST_TILES_IN_A_CALL = 8;
const VECTOR_LANES = 16;
/** The kernel is below 1e-14 here, and further on it would reach the subnormals, which are slow on some processors. */
const LARGEST_DISTANCE = 40;
/** Keeps a sum of squares within float32. */
const LARGEST_COORDINATE = 1e6;

/** A point is the inputs times their relevances, then 1, then the square of their length. */
export function pointWidth({ relevances }: Kernel): number {
  return relevances.length + 2;
}

/** [rows, pointWidth] */
export function placePoints({ rows, width, values }: Inputs, { relevances }: Kernel): Float32Array {
  const points = new Float32Array(rows * (width + 2));
  for (let row = 0; row < rows; row++) {
    const start = row * (width + 2);
    let squares = 0;
    for (let column = 0; column < width; column++) {
      const coordinate = values[row * width + column] * relevances[column];
      points[start + column] = clamp(coordinate, -LARGEST_COORDINATE, LARGEST_COORDINATE);
      squares += points[start + column] ** 2;
    }
    points[start + width] = 1;
    points[start + width + 1] = squares;
  }
  return points;
}

/** From (x, 1, |x|²) to (-2x, |x|², 1), whose product with a point is their squared distance. */
function mirrored(points: Tensor): Tensor {
  const [coordinates, ones, squares] = tf.split(points, [(points.shape[1] as number) - 2, 1, 1], 1);
  return tf.concat([tf.mul(coordinates, -2), squares, ones], 1);
}

function matern({ amplitudes: [rough, middle, smooth] }: Kernel, squaredDistances: Tensor): Tensor {
  const r = tf.sqrt(tf.clipByValue(squaredDistances, 0, LARGEST_DISTANCE ** 2));
  const polynomial = tf.add(tf.mul(tf.add(tf.mul(r, smooth / 3), middle + smooth), r), rough + middle + smooth);
  return tf.add(tf.div(polynomial, tf.exp(r)), LEVEL_VARIANCE);
}

export interface ProductShape {
  queries: number;
  rows: number;
  columns: number;
}

export interface KernelProduct {
  /** k(queries, points) weights: from [queries, pointWidth], [rows, pointWidth] and [rows, columns] to [queries, columns]. */
  multiply(queries: Float32Array, points: Float32Array, weights: Float32Array): Promise<Float32Array>;
  dispose(): Promise<void>;
}

export async function compileProduct(device: Device, kernel: Kernel, shape: ProductShape): Promise<KernelProduct> {
  const { rows, columns } = shape;
  const width = pointWidth(kernel);
  const leastTiles = Math.ceil((rows * shape.queries) / TILE_VALUES);
  const calls = Math.ceil(leastTiles / MOST_TILES_IN_A_CALL);
  const tiles = Math.ceil(leastTiles / calls);
  const span = tiles * VECTOR_LANES * Math.ceil(rows / (calls * tiles * VECTOR_LANES));
  const program = await device.compile(
    ({ queries, points, weights, total }) => {
      const left = mirrored(queries);
      const weightTiles = tf.split(weights, tiles);
      const addTile = (sum: Tensor, tile: Tensor, index: number): Tensor =>
        tf.add(sum, tf.matMul(matern(kernel, tf.matMul(left, tile, false, true)), weightTiles[index]));
      return { total: tf.split(points, tiles).reduce(addTile, total) };
    },
    {
      queries: [shape.queries, width],
      points: [span, width],
      weights: [span, columns],
      total: [shape.queries, columns],
    },
  );
  return {
    async multiply(queries, points, weights): Promise<Float32Array> {
      let total: Float32Array = new Float32Array(shape.queries * columns);
      for (let first = 0; first < rows; first += span) {
        const own = { points: padded(points, width, first, span), weights: padded(weights, columns, first, span) };
        ({ total } = await program.run({ queries, total, ...own }));
      }
      return total;
    },
    dispose: program.dispose,
  };
}

/** `count` rows from `first` on, with zeros past the end. A program cannot read shared memory, so that is copied. */
function padded(values: Float32Array, width: number, first: number, count: number): Float32Array {
  const present = values.subarray(first * width, (first + count) * width);
  if (present.length === count * width && !(present.buffer instanceof SharedArrayBuffer)) return present;
  const whole = new Float32Array(count * width);
  whole.set(present);
  return whole;
}
