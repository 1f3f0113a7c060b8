/** Array columns, and the columns that are the pixels of a grid. Each value is one input, and none is left out. */
import { parseArray, sizeOfShape, type WrittenArray } from '../../shared/tables/spellings/arrays.ts';
import type { Coder, Standing } from './coder.ts';
import type { Profile } from './profile.ts';
import { fitScaling, type Scaling, standardise } from './scaling.ts';

export interface ArrayEncoding {
  kind: 'array';
  size: number;
  /** Taken in rotation: one for each channel of a grid, or else one for each element. */
  scalings: Scaling[];
  /** There is no indicator: a missing value becomes the mean. */
  hasMissing: boolean;
}

export interface PixelEncoding {
  kind: 'pixel';
  /** That of its channel. */
  scaling: Scaling;
  hasMissing: boolean;
}

/** Values of a channel that are enough to scale it by. */
const MOST_VALUES = 200_000;

/** @param channels for a grid, whose filters must meet one scale at every place */
export function planArray({ field, missing, arrays: sample }: Profile, channels?: number): ArrayEncoding {
  const size = sizeOfShape(field.shape as number[]);
  const count = channels ?? size;
  const scalings = Array.from({ length: count }, (_, first) =>
    scalingOf((size / count) * sample.arrays.length, (index) => {
      const position = first + index * count;
      return sample.arrays[Math.floor(position / size)][position % size];
    }),
  );
  return { kind: 'array', size, scalings, hasMissing: missing > 0 || sample.hasMissing };
}

/** @param profiles place after place, and within a place channel after channel */
export function planPixels(profiles: Profile[], channels: number): PixelEncoding[] {
  const places = profiles.length / channels;
  const rows = profiles.reduce((longest, { sample }) => Math.max(longest, sample.length), 0);
  const scalings = Array.from({ length: channels }, (_, channel) =>
    scalingOf(
      places * rows,
      (index) => profiles[(index % places) * channels + channel].sample[Math.floor(index / places)],
    ),
  );
  const hasMissing = profiles.some(({ missing }) => missing > 0);
  return profiles.map((_, index) => ({ kind: 'pixel', scaling: scalings[index % channels], hasMissing }));
}

/** Steps of the golden ratio cover a sample evenly, and fall in with no period of a grid. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

function scalingOf(count: number, valueAt: (index: number) => number | undefined): Scaling {
  const values = Float64Array.from(
    { length: Math.min(count, MOST_VALUES) },
    (_, index) => valueAt(count > MOST_VALUES ? Math.floor(((index * GOLDEN_STEP) % 1) * count) : index) ?? Number.NaN,
  ).filter(Number.isFinite);
  return values.length > 0 ? fitScaling(values.sort()) : { centre: 0, scale: 1 };
}

export function arrayCoder({ size, scalings, hasMissing }: ArrayEncoding): Coder {
  return {
    continuous: new Array(size).fill(true),
    write(cell, inputs, offset): Standing {
      const values = cell === null ? [null] : (parseArray(cell as string) as WrittenArray).values;
      for (const [index, value] of values.entries()) {
        if (value !== null) inputs[offset + index] = standardise(value, scalings[index % scalings.length]);
      }
      return hasMissing || !values.includes(null) ? 'familiar' : 'unknown';
    },
  };
}

export function pixelCoder({ scaling, hasMissing }: PixelEncoding): Coder {
  return {
    continuous: [true],
    write(cell, inputs, offset): Standing {
      if (cell !== null) inputs[offset] = standardise(Number(cell), scaling);
      return hasMissing || cell !== null ? 'familiar' : 'unknown';
    },
  };
}
