import { covariance, mean, sortedQuantile, variance } from '../numeric/statistics.ts';
import { type Coder, withMissing } from './coder.ts';
import type { Profile } from './profile.ts';
import { fitScaling, type Scaling, standardise } from './scaling.ts';

export interface NumberEncoding {
  kind: 'number';
  hasMissing: boolean;
  isBinary: boolean;
  linear: Scaling;
  /** For a column with a long tail: a second input, on a logarithmic scale, that spreads out the bulk. */
  compressed?: Compression;
}

/** The input is asinh((value - `knee.centre`) / `knee.scale`), standardised by `scaling`. */
interface Compression {
  knee: Scaling;
  scaling: Scaling;
}

/** Between a Laplace distribution's, 6, and an exponential's, 9. */
const LONG_TAILED_KURTOSIS = 8;
/** A second input that is more like the first than this adds nothing. */
const MOST_CORRELATION = 0.9;

export function planNumber({ sample, missing, lowest, highest }: Profile): NumberEncoding {
  const sorted = Float64Array.from(sample).sort();
  const linear = fitScaling(sorted);
  const isBinary = sorted.every((value) => value === lowest || value === highest);
  const compressed = isBinary ? undefined : planCompression(sorted, linear);
  return { kind: 'number', hasMissing: missing > 0, isBinary, linear, compressed };
}

export function numberCoder({ hasMissing, isBinary, linear, compressed }: NumberEncoding): Coder {
  return withMissing(hasMissing, compressed ? [true, true] : [!isBinary], (value, inputs, offset) => {
    inputs[offset] = standardise(value, linear);
    if (compressed) inputs[offset + 1] = standardise(compress(value, compressed.knee), compressed.scaling);
  });
}

function planCompression(sorted: Float64Array, linear: Scaling): Compression | undefined {
  const plain = sorted.map((value) => standardise(value, linear));
  if (mean(plain.map((score) => score ** 4)) < LONG_TAILED_KURTOSIS) return undefined;
  const knee = findKnee(sorted);
  const bent = sorted.map((value) => compress(value, knee));
  const correlation = covariance(plain, bent) / Math.sqrt(variance(plain) * variance(bent));
  return correlation < MOST_CORRELATION ? { knee, scaling: fitScaling(bent) } : undefined;
}

/** Amounts are logarithmic from their small values on. Signed values are logarithmic on both sides of their bulk. */
function findKnee(sorted: Float64Array): Scaling {
  const median = sortedQuantile(sorted, 0.5);
  const isAmount = sorted[0] >= 0 && sorted[0] <= median / 2;
  const centre = isAmount ? 0 : median;
  const distances = sorted.map((value) => Math.abs(value - centre)).filter((distance) => distance > 0);
  return { centre, scale: sortedQuantile(distances.sort(), isAmount ? 0.1 : 0.5) };
}

function compress(value: number, { centre, scale }: Scaling): number {
  return Math.asinh((value - centre) / scale);
}
