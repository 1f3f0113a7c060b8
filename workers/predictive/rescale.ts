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
}

export const UNCHANGED: Rescaling = { noise: 1, spread: 1, tail: 0, tailScale: 1.5 };

/** Further doubt about each row's mean, for rows unlike the training rows. */
export interface Doubt {
  /** [rows], in standard deviations of the target. */
  amounts: Float64Array;
  /** The target's mean and standard deviation over the training rows. */
  mean: number;
  std: number;
}

/** Within these, a lognormal's variance is finite. */
const LARGEST_LOG_LOCATION = 240;
const LARGEST_LOG_SCALE = 5;
const LARGEST_LOG_DOUBT = 1.5;

const TAIL_FREEDOM = 4;

export function rescale(blocks: ComponentBlock[], rescaling: Rescaling, doubt?: Doubt): ComponentBlock[] {
  const rescaled = blocks.map((block) => {
    const spread = withBelief(block, rescaling.spread, doubt);
    return isCount(block.family) ? widenCounts(spread, rescaling.noise) : widenNoise(spread, rescaling);
  });
  if (rescaling.tail === 0) return rescaled;
  const rest = rescaled.map((block) => ({ ...block, share: block.share * (1 - rescaling.tail) }));
  return [...rest, tailBlock(rescaled, rescaling)];
}

function withBelief(block: ComponentBlock, spread: number, doubt?: Doubt): ComponentBlock {
  const { family, draws, parts, location, locationStd } = block;
  if (!locationStd && !doubt) return block;
  const isLogarithm = family === 'lognormal';
  const unit = doubt && (isLogarithm ? Math.sqrt(Math.log1p((doubt.std / doubt.mean) ** 2)) : doubt.std);
  const most = isLogarithm ? LARGEST_LOG_DOUBT : Number.POSITIVE_INFINITY;
  const beliefs = new Float64Array(location.length / parts);
  for (let cell = 0; cell < beliefs.length; cell++) {
    const own = locationStd ? spread * locationStd[cell] : 0;
    const amount = doubt ? doubt.amounts[Math.floor(cell / draws)] : 0;
    const belief = amount > 0 && unit ? Math.hypot(own, Math.min(most, amount * unit)) : own;
    beliefs[cell] = isLogarithm ? Math.min(LARGEST_LOG_SCALE, belief) : belief;
  }
  return { ...block, locationStd: beliefs };
}

function widenNoise(block: ComponentBlock, { noise, spread }: Rescaling): ComponentBlock {
  const location = spread === 1 || block.draws === 1 ? block.location : spreadDraws(block, spread);
  const scale = block.scale?.map((own) => noise * own);
  if (block.family !== 'lognormal') return { ...block, location, scale };
  return {
    ...block,
    location: location.map((own) => clamp(own, -LARGEST_LOG_LOCATION, LARGEST_LOG_LOCATION)),
    scale: scale?.map((own) => Math.min(LARGEST_LOG_SCALE, own)),
  };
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
