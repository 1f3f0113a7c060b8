/** Changes of a row of inputs that should leave its prediction alone. */
import { type Grid, sizeOfGrid } from '../../../shared/networks/grid.ts';
import type { Random } from '../../numeric/random.ts';

/** Writes a changed copy of `row` to `into`. */
export type Perturb = (row: Float32Array, into: Float32Array, random: Random) => void;

export interface Dropout {
  rate: number;
  rescale: boolean;
  /** [width]: what a lost input becomes. */
  means: ArrayLike<number>;
  /** [width]: neighbours with the same number are lost together. */
  features: ArrayLike<number>;
}

export function dropout({ rate, rescale, means, features }: Dropout): Perturb {
  const kept = rescale ? 1 / (1 - rate) : 1;
  return (row, into, random) => {
    let factor = 0;
    for (let input = 0; input < row.length; input++) {
      if (features[input] !== features[input - 1]) factor = random.uniform() < rate ? 0 : kept;
      into[input] = means[input] + factor * (row[input] - means[input]);
    }
  };
}

export interface Image {
  grid: Grid;
  /** [arrays, channels]: the input that stands for a pixel of 0. */
  background: ArrayLike<number>;
}

export function rotation(image: Image, degrees: number): Perturb {
  const size = sizeOfGrid(image.grid);
  return (row, into, random) => {
    rotate(image, row, into, ((2 * random.uniform() - 1) * degrees * Math.PI) / 180);
    into.set(row.subarray(size), size);
  };
}

/** Bilinear, and clockwise. All pixels of a channel share a scale, so this is the same as turning the raw image. */
export function rotate({ grid, background }: Image, row: Float32Array, into: Float32Array, angle: number): void {
  const { arrays, height, width, channels } = grid;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const [middleY, middleX] = [(height - 1) / 2, (width - 1) / 2];
  for (let plane = 0; plane < arrays * channels; plane++) {
    const first = Math.floor(plane / channels) * height * width * channels + (plane % channels);
    const pixel = (y: number, x: number): number =>
      y < 0 || y >= height || x < 0 || x >= width ? background[plane] : row[first + (y * width + x) * channels];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const fromY = middleY + cosine * (y - middleY) - sine * (x - middleX);
        const fromX = middleX + sine * (y - middleY) + cosine * (x - middleX);
        into[first + (y * width + x) * channels] = bilinear(pixel, fromY, fromX);
      }
    }
  }
}

function bilinear(pixel: (y: number, x: number) => number, y: number, x: number): number {
  const top = Math.floor(y);
  const left = Math.floor(x);
  const upper = (left + 1 - x) * pixel(top, left) + (x - left) * pixel(top, left + 1);
  const lower = (left + 1 - x) * pixel(top + 1, left) + (x - left) * pixel(top + 1, left + 1);
  return (top + 1 - y) * upper + (y - top) * lower;
}
