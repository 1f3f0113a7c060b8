import type { ComponentBlock } from '../../predictive/mixture.ts';

/** What one member says of each row, in standard units. All are [rows]. */
export interface Opinion {
  means: Float64Array;
  /** The epistemic variance. */
  doubts: Float64Array;
  /** The whole predictive variance. */
  variances: Float64Array;
}

/** A block's moments, by the law of total variance. A Student-t counts with its squared scale, which is the steadier. */
export function opinionOf(block: ComponentBlock, units: { centre: number; scale: number }): Opinion {
  const { draws, parts, weight, location, scale, locationStd } = block;
  const rows = location.length / (draws * parts);
  const opinion = { means: new Float64Array(rows), doubts: new Float64Array(rows), variances: new Float64Array(rows) };
  for (let row = 0, index = 0; row < rows; row++) {
    // Deviations from the row's first location keep the digits of a variance far smaller than the target's.
    const origin = location[index];
    let mean = 0;
    let squaredMeans = 0;
    let squares = 0;
    let belief = 0;
    for (let draw = 0; draw < draws; draw++) {
      let own = 0;
      for (let part = 0; part < parts; part++, index++) {
        const share = weight ? weight[index] : 1;
        const deviation = location[index] - origin;
        own += share * deviation;
        squares += (share * (deviation ** 2 + (scale ? scale[index] ** 2 : 0))) / draws;
      }
      mean += own / draws;
      squaredMeans += (own * own) / draws;
      belief += locationStd ? locationStd[row * draws + draw] ** 2 / draws : 0;
    }
    opinion.means[row] = (origin - units.centre + mean) / units.scale;
    opinion.doubts[row] = (belief + Math.max(0, squaredMeans - mean * mean)) / units.scale ** 2;
    opinion.variances[row] = (belief + Math.max(0, squares - mean * mean)) / units.scale ** 2 + SMALLEST_VARIANCE;
  }
  return opinion;
}

/** Keeps the logarithm of a variance finite. */
export const SMALLEST_VARIANCE = 1e-14;
