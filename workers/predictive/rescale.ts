import { normalCdf, normalDensity } from '../numeric/normal.ts';
import { clamp } from '../numeric/statistics.ts';
import { isCount } from './distribution.ts';
import type { ComponentBlock } from './mixture.ts';
import { moments } from './per-row.ts';

/** A change to the width and shape of a mixture. The result is a mixture again, so all its figures agree. */
export interface Rescaling {
  /** The factor on each component's scale. */
  noise: number;
  /** The factor on the disagreement between draws, and on the belief about each location. */
  spread: number;
  /** The share given to one more component, wide and heavy-tailed, for the rows on which the model is far off. */
  tail: number;
  /** The scale of that component, in standard deviations of the rest of the mixture. */
  tailScale: number;
  /** The largest held-out value. No lognormal component is left so wide that its mean lies far beyond it. */
  ceiling?: number;
}

export const UNCHANGED: Rescaling = { noise: 1, spread: 1, tail: 0, tailScale: 1.5 };

/** Further doubt about each row's mean, for rows unlike the training rows. */
export interface Doubt {
  /** [rows], in standard deviations of the target. */
  amounts: Float64Array;
  /** The target's mean and standard deviation over the training rows. */
  mean: number;
  std: number;
  /** Whether the target is never negative. */
  hasFloor: boolean;
}

/** Within these, a lognormal's variance is finite. */
export const LARGEST_LOG_LOCATION = 240;
export const LARGEST_LOG_VARIANCE = 25;
export const LARGEST_LOG_DOUBT = 1.5;
/** A lognormal this narrow is never narrowed, wherever it lies. */
export const HARMLESS_LOG_VARIANCE = 1;

const TAIL_FREEDOM = 4;

export function rescale(blocks: ComponentBlock[], rescaling: Rescaling, doubt?: Doubt): ComponentBlock[] {
  const rescaled = blocks.map((block) => {
    const stretched = stretch(block, rescaling);
    const bounded = block.family === 'lognormal' ? boundLognormal(stretched, rescaling.ceiling) : stretched;
    return doubt ? addDoubt(bounded, doubt) : bounded;
  });
  if (rescaling.tail === 0) return rescaled;
  const rest = rescaled.map((block) => ({ ...block, share: block.share * (1 - rescaling.tail) }));
  return [...rest, tailBlock(rescaled, rescaling)];
}

function stretch(block: ComponentBlock, { noise, spread }: Rescaling): ComponentBlock {
  const locationStd = block.locationStd && times(spread, block.locationStd);
  if (isCount(block.family)) return widenCounts({ ...block, locationStd }, noise);
  const location = spread === 1 || block.draws === 1 ? block.location : spreadDraws(block, spread);
  return { ...block, location, locationStd, scale: block.scale && times(noise, block.scale) };
}

function times(factor: number, values: Float64Array): Float64Array {
  const scaled = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) scaled[index] = factor * values[index];
  return scaled;
}

/** A lognormal's mean is exp(location + variance / 2), so one very wide component would set the mean of the mixture. */
function boundLognormal(block: ComponentBlock, ceiling = Number.POSITIVE_INFINITY): ComponentBlock {
  const location = block.location.map((own) => clamp(own, -LARGEST_LOG_LOCATION, LARGEST_LOG_LOCATION));
  // `stretch` has made both arrays anew.
  const { parts, scale, locationStd } = block as ComponentBlock & { scale: Float64Array };
  const logCeiling = Math.log(ceiling);
  for (let index = 0; index < location.length; index++) {
    const cell = Math.floor(index / parts);
    const variance = scale[index] ** 2 + (locationStd ? locationStd[cell] ** 2 : 0);
    const most = clamp(2 * (logCeiling - location[index]), HARMLESS_LOG_VARIANCE, LARGEST_LOG_VARIANCE);
    if (variance <= most) continue;
    scale[index] *= Math.sqrt(most / variance);
    if (locationStd) locationStd[cell] *= Math.sqrt(most / variance);
  }
  return { ...block, location };
}

function addDoubt(block: ComponentBlock, { amounts, mean, std, hasFloor }: Doubt): ComponentBlock {
  const logStd = Math.sqrt(Math.log1p((std / mean) ** 2));
  const { draws, parts, family } = block;
  const location = block.location.slice();
  const locationStd = block.locationStd?.slice() ?? new Float64Array(amounts.length * draws);
  for (const [row, amount] of amounts.entries()) {
    if (amount === 0) continue;
    const added = family === 'lognormal' ? Math.min(LARGEST_LOG_DOUBT, amount * logStd) : amount * std;
    for (let cell = row * draws; cell < (row + 1) * draws; cell++) {
      locationStd[cell] = Math.hypot(locationStd[cell], added);
    }
    if (!hasFloor || family === 'lognormal' || added === 0) continue;
    for (let index = row * draws * parts; index < (row + 1) * draws * parts; index++) {
      location[index] = meanAboveZero(Math.max(0, location[index]), added);
    }
  }
  return { ...block, location, locationStd };
}

/** E[max(0, Y)] for a Gaussian. Doubt about a mean near zero can only raise it; were it kept, nothing would widen. */
function meanAboveZero(mean: number, std: number): number {
  return mean * normalCdf(mean / std) + std * normalDensity(mean / std);
}

/** Moves each draw, whole, towards or away from the centre of its block. */
function spreadDraws({ draws, parts, weight, location }: ComponentBlock, spread: number): Float64Array {
  const moved = new Float64Array(location.length);
  const centres = new Float64Array(draws);
  for (let start = 0; start < location.length; start += draws * parts) {
    let overall = 0;
    for (let draw = 0, index = start; draw < draws; draw++) {
      let centre = 0;
      for (let part = 0; part < parts; part++, index++) {
        centre += (weight ? weight[index] : 1) * (location[index] - location[start]);
      }
      centres[draw] = centre;
      overall += centre / draws;
    }
    for (let draw = 0, index = start; draw < draws; draw++) {
      const shift = (spread - 1) * (centres[draw] - overall);
      for (let part = 0; part < parts; part++, index++) moved[index] = location[index] + shift;
    }
  }
  return moved;
}

/** A count's variance is scaled through its size, and cannot fall below a Poisson's. */
function widenCounts(block: ComponentBlock, noise: number): ComponentBlock {
  if (noise === 1) return block;
  const shape = block.location.map((mean, index) => {
    const varianceOverMean = noise * noise * (1 + (block.shape ? mean / block.shape[index] : 0));
    return varianceOverMean > 1 && mean > 0 ? mean / (varianceOverMean - 1) : Number.POSITIVE_INFINITY;
  });
  return { ...block, family: 'negative-binomial', shape };
}

/** One component at the mixture's mean: a Student-t, or for counts a negative binomial of the same variance. */
function tailBlock(blocks: ComponentBlock[], { tail, tailScale }: Rescaling): ComponentBlock {
  const { means, variances } = moments(blocks);
  const common = { share: tail, draws: 1, parts: 1, location: means, isTail: true };
  if (blocks.every(({ family }) => isCount(family))) {
    const inflation = (tailScale ** 2 * TAIL_FREEDOM) / (TAIL_FREEDOM - 2);
    const shape = means.map((mean, row) => (mean * mean) / (inflation * variances[row] - mean));
    return { ...common, family: 'negative-binomial', shape };
  }
  const scale = variances.map((variance) => tailScale * Math.sqrt(variance));
  return { ...common, family: 'student-t', scale, shape: new Float64Array(means.length).fill(TAIL_FREEDOM) };
}
