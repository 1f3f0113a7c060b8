/** Coordinates in which a posterior is about as wide as a standard Gaussian, whatever its own units and correlations. */
import type { Density } from '../../numeric/density.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import type { Driver } from '../contract.ts';
import { runWorkForJson } from '../cross-fitting/run-work.ts';
import type { Target } from './contract.ts';
import { type FittedFrame, fitFrame, type Mode } from './frame/fit.ts';
import { densityIn, type Frame, MOST_DENSE_DIMENSIONS, outOf, relativeTo, roundFrame } from './frame/frame.ts';

/** x = centre + factor z */
export interface Whitened extends Frame {
  /** Of z. It has the log determinant in it, and so the same evidence as the target. */
  density: Density;
  /** From z to x, for one point or for [points, dimension]. */
  toPositions(points: Float64Array): Float64Array;
  /**
   * A Gaussian in z for each mode, heaviest first. If there are several, the frame covers them all and each is narrower
   * than it. Otherwise the one is the standard Gaussian.
   */
  modes: Mode[];
  warnings: string[];
}

const FLAWS = {
  untypical:
    'The posterior is far from Gaussian, or its mass is not at its peak, as in a funnel. This method may miss part of it. ' +
    'Check the result with "nuts", or reparameterise: a hierarchical model often needs its non-centred form.',
  unbounded:
    'The posterior seems to have no bound in some direction, so it may be improper. Give every parameter a prior.',
};

/**
 * @param driver a stage of its own
 * @param scale the user's `options.scale`, which takes the place of the fit
 */
export async function whiten(target: Target, driver: Driver, scale?: number): Promise<Whitened> {
  if (scale !== undefined)
    return whitenBy(target, { frame: roundFrame(initOrZero(target, driver.random('centre')), scale), modes: [] });
  const whitened = whitenBy(target, await storedFit(target, driver));
  if (target.dimension > MOST_DENSE_DIMENSIONS)
    whitened.warnings.push(
      `With over ${MOST_DENSE_DIMENSIONS} parameters, their scales are fitted but not their correlations. If those are strong, use "nuts".`,
    );
  return whitened;
}

/** For a frame that is already known. */
export function whitenBy(target: Density, { frame, modes, flaw }: FittedFrame): Whitened {
  const { dimension } = target;
  return {
    centre: frame.centre,
    factor: frame.factor,
    density: densityIn(frame, target),
    toPositions(points): Float64Array {
      const positions = new Float64Array(points.length);
      for (let row = 0; row * dimension < points.length; row++)
        positions.set(outOf(frame, rowOf(points, dimension, row)), row * dimension);
      return positions;
    },
    modes:
      modes.length > 0
        ? modes.map((mode) => ({ ...relativeTo(frame, mode), share: mode.share }))
        : [{ ...roundFrame(new Float64Array(dimension), 1), share: 1 }],
    warnings: flaw ? [FLAWS[flaw]] : [],
  };
}

/** A coordinate that the job's `init` fixes is the same in every start. */
function initOrZero(target: Target, random: Random): Float64Array {
  const other = target.start(random);
  return target.start(random).map((value, axis) => (value === other[axis] ? value : 0));
}

async function storedFit(target: Target, driver: Driver): Promise<FittedFrame> {
  const plain = ({ centre, factor }: Frame): number[][] => [[...centre], [...factor]];
  const typed = ([centre, factor]: number[][]): Frame => ({
    centre: Float64Array.from(centre),
    factor: Float64Array.from(factor),
  });
  const { frame, modes, flaw } = await runWorkForJson(driver, function* (random) {
    const { frame, modes, flaw } = yield* fitFrame(target, random);
    return { frame: plain(frame), modes: modes.map((mode) => ({ frame: plain(mode), share: mode.share })), flaw };
  });
  return { frame: typed(frame), modes: modes.map((mode) => ({ ...typed(mode.frame), share: mode.share })), flaw };
}
