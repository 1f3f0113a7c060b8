/** A forest's neighbours as a small mixture: the target's range is cut into bands, and each band gives one Gaussian. */
import { mean, variance } from '../../numeric/statistics.ts';
import type { Answers } from '../cross-fitting/answers.ts';
import { binOf, edgesBetween } from './bins.ts';

export type Bands = {
  edges: Float32Array;
  /** [bands]: the share of all training rows in each band, with their mean and variance. */
  shares: Float64Array;
  means: Float64Array;
  variances: Float64Array;
};

const BANDS = 12;
const LEAST_ROWS_AT_A_POINT = 3;
/** In standard units. */
const NARROWEST_BAND = 0.01;
/** The overall distribution counts as this share of the neighbours, which keeps every band possible. */
const PRIOR_SHARE = 0.015;
/** A band's neighbours are smoothed by this share of its overall variance. */
const SMOOTHING = 0.7;

export function makeBands(values: Float32Array, leastNoise: number): Bands {
  const sorted = values.toSorted();
  const edges = edgesBetween(sorted, BANDS);
  const members = Array.from({ length: BANDS }, (_, band) => sorted.filter((value) => binOf(edges, value) === band));
  const means = Float64Array.from(members, (own) => (own.length > 0 ? mean(own) : sorted[0]));
  const variances = Float64Array.from(members, (own, band) => {
    // A value that keeps coming back, such as zero or a rating, stays a point.
    const isPoint = own.length >= LEAST_ROWS_AT_A_POINT && own[0] === own[own.length - 1];
    if (isPoint || own.length === 0) return NARROWEST_BAND ** 2;
    const width = (band < edges.length ? edges[band] : own[own.length - 1]) - (band > 0 ? edges[band - 1] : own[0]);
    return Math.max(leastNoise, NARROWEST_BAND ** 2, own.length > 1 ? variance(own) : 0, width ** 2 / 12);
  });
  return { edges, means, variances, shares: Float64Array.from(members, ({ length }) => length / values.length) };
}

/** @param found [rows, trees]: positions in `leaves`, each of a count and that many values */
export function mixNeighbours(bands: Bands, leaves: Float32Array, found: Int32Array, rows: number): Answers {
  const { edges, shares, means, variances } = bands;
  const trees = found.length / rows;
  const weight = new Float64Array(rows * BANDS);
  // These two first gather the weighted sums of the deviations from each band's mean, and of their squares.
  const location = new Float64Array(rows * BANDS);
  const scale = new Float64Array(rows * BANDS);
  for (let row = 0; row < rows; row++) {
    const start = row * BANDS;
    for (let tree = 0; tree < trees; tree++) {
      const leaf = found[row * trees + tree];
      const count = leaves[leaf];
      const share = (1 - PRIOR_SHARE) / (trees * count);
      for (let index = 1; index <= count; index++) {
        const band = binOf(edges, leaves[leaf + index]);
        const deviation = leaves[leaf + index] - means[band];
        weight[start + band] += share;
        location[start + band] += share * deviation;
        scale[start + band] += share * deviation * deviation;
      }
    }
    for (let band = 0, cell = start; band < BANDS; band++, cell++) {
      const prior = PRIOR_SHARE * shares[band];
      weight[cell] += prior;
      const shift = location[cell] / (weight[cell] || 1);
      const spread = (scale[cell] + prior * variances[band]) / (weight[cell] || 1) - shift * shift;
      location[cell] = means[band] + shift;
      scale[cell] = Math.sqrt(Math.max(0, spread) + SMOOTHING * variances[band]);
    }
  }
  return { weight, location, scale };
}
