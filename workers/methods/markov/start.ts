/** Random starts, less those from which a chain may never arrive. */
import type { Random } from '../../numeric/random.ts';
import type { ChainTarget } from './contract.ts';

const CANDIDATES = 16;
/** A log density over this is never too low. */
const SAFE_LOG_DENSITY = -1000;
/** How many times further below 0 than the best candidate's a log density may be. */
const MOST_TIMES_LOWER = 10;

/**
 * Where a start makes an exponential or a recursion explode, the log density can be -1e40: rounding then swamps the
 * energy, and the chain never leaves. This takes the first start that is not far worse than the others, and not the best,
 * as R-hat needs chains that start apart.
 */
export function withSoundStarts(target: ChainTarget): ChainTarget {
  async function start(random: Random): Promise<Float64Array> {
    const positions: Float64Array[] = [];
    const heights: number[] = [];
    while (heights.length < CANDIDATES && !(heights[0] >= SAFE_LOG_DENSITY)) {
      const position = await target.start(random);
      positions.push(position);
      heights.push(await target.logDensity(position, new Float64Array(target.dimension)));
    }
    const lowest = Math.min(SAFE_LOG_DENSITY, MOST_TIMES_LOWER * Math.max(...heights));
    return positions[heights.findIndex((height) => height >= lowest)];
  }
  return { ...target, start };
}
