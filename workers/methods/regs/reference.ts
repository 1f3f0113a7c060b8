/** The distribution from which the target's side of the ratio loss is estimated, by importance sampling. */
import type { Density } from '../../numeric/density.ts';
import type { Random } from '../../numeric/random.ts';
import { drawIndex } from '../../numeric/sampling.ts';
import { normals } from '../implicit/rounds.ts';
import type { Mode } from '../sampling/frame/fit.ts';
import { logVolume } from '../sampling/frame/frame.ts';
import { normalisedWeights } from '../sampling/weights.ts';

const WIDEST = 3;
/** A reference is widened until a Gaussian target would leave it this share of effective points. */
const EFFECTIVE_SHARE = 0.3;
/** Of the points: those that are spread over the whole frame, in case a mode was not found or a tail is heavy. */
const WIDE_SHARE = 0.25;

export function wideReference(dimension: number): Mode[] {
  return [round(dimension, WIDEST, 1)];
}

/** Each mode widened, and a light one given more than its share. */
export function fittedReference(modes: Mode[]): Mode[] {
  const dimension = modes[0].centre.length;
  // For a width s, the effective share in each dimension is √(2 s² - 1) / s².
  const square = EFFECTIVE_SHARE ** (2 / dimension);
  const width = Math.min(WIDEST / 2, Math.sqrt((1 + Math.sqrt(1 - square)) / square));
  const wide = round(dimension, Math.min(WIDEST, width ** 2), WIDE_SHARE);
  if (modes.length === 1) return [round(dimension, width, 1 - WIDE_SHARE), wide];
  const near = modes.map(({ centre, factor, share }) => ({
    centre,
    factor: factor.map((entry) => entry * width),
    share: ((1 - WIDE_SHARE) * (share + 1 / modes.length)) / 2,
  }));
  return [...near, wide];
}

function round(dimension: number, width: number, share: number): Mode {
  return { centre: new Float64Array(dimension), factor: new Float64Array(dimension).fill(width), share };
}

/** [count, dimension], from a mixture of Gaussians. */
export function drawMixture(parts: Mode[], count: number, random: Random): Float32Array {
  const dimension = parts[0].centre.length;
  const shares = parts.map(({ share }) => share);
  const points = normals(random, count * dimension);
  for (let start = 0; start < points.length; start += dimension) {
    const { centre, factor } = parts[parts.length > 1 ? drawIndex(random, shares) : 0];
    const stride = factor.length > dimension ? dimension : 0;
    // From the last row up, so that each normal is read before it is replaced.
    for (let row = dimension - 1; row >= 0; row--) {
      let value = centre[row];
      for (let column = stride ? 0 : row; column <= row; column++)
        value += factor[row * stride + column] * points[start + column];
      points[start + row] = value;
    }
  }
  return points;
}

/** The importance weights of points from the mixture. They add to 1, unless the density is 0 at all of them. */
export function weigh(density: Density, parts: Mode[], points: Float32Array): Float64Array {
  const { dimension } = density;
  const peaks = parts.map((part) => Math.log(part.share) - logVolume(part));
  const [point, spare] = [new Float64Array(dimension), new Float64Array(dimension)];
  const logWeights = new Float64Array(points.length / dimension);
  for (let row = 0; row < logWeights.length; row++) {
    for (let axis = 0; axis < dimension; axis++) point[axis] = points[row * dimension + axis];
    let reference = 0;
    for (let part = 0; part < parts.length; part++)
      reference += Math.exp(peaks[part] - distanceFrom(parts[part], point, spare) / 2);
    const logWeight = density.logDensity(point) - Math.log(reference);
    logWeights[row] = Number.isFinite(logWeight) ? logWeight : Number.NEGATIVE_INFINITY;
  }
  return logWeights.some(Number.isFinite) ? normalisedWeights(logWeights) : logWeights.fill(0);
}

/** As `squaredDistance`, without its allocations, which would take longer than the network. */
function distanceFrom({ centre, factor }: Mode, point: Float64Array, solved: Float64Array): number {
  const stride = factor.length > centre.length ? centre.length : 0;
  let total = 0;
  for (let row = 0; row < centre.length; row++) {
    let rest = point[row] - centre[row];
    for (let column = stride ? 0 : row; column < row; column++) rest -= factor[row * stride + column] * solved[column];
    solved[row] = rest / factor[row * stride + row];
    total += solved[row] ** 2;
  }
  return total;
}
