/** A segment starts with the scale of the rows before it. That is wrong if the noise is the very thing that changed. */
import { type Moment, scaleOfMoves } from './history.ts';
import type { Hypothesis, Scene } from './state.ts';

/** The numbers of rows at which a segment checks its scales. The history must reach back as far. */
const CHECKS = [5, 10];
/** The prior on the noise copes with a scale that is wrong by less than this factor. */
const TOLERATED = 2.5;

/**
 * Gives a young segment the scale of its own moves, for each series in which they are far from the inherited one.
 * @returns the segment's rows, if it has to learn them again in new frames
 */
export function rescale({ start, frames, counts }: Hypothesis, { moment, past }: Scene): Moment[] | undefined {
  const age = moment.row - start;
  if (!CHECKS.includes(age + 1)) return undefined;
  const moments = [...past.slice(-age), moment];
  let hasChanged = false;
  for (let series = 0; series < counts.length; series++) {
    const values = moments.flatMap((own) => own.values[series] ?? []);
    const moves = values
      .slice(1)
      .map((value, index) => Math.abs(value - values[index]))
      .filter(Boolean);
    const frame = frames[series];
    if (!frame || moves.length < CHECKS[0] - 1) continue;
    const scale = scaleOfMoves(moves);
    if (scale < frame.scale * TOLERATED && scale > frame.scale / TOLERATED) continue;
    frames[series] = { ...frame, scale };
    hasChanged = true;
  }
  return hasChanged ? moments : undefined;
}
