/** Chooses a frame: the Laplace fit where that describes the density, and otherwise one that covers its mass. */
import type { Density } from '../../../numeric/density.ts';
import { dot, gram } from '../../../numeric/linear-algebra.ts';
import type { Work } from '../../../numeric/minimise.ts';
import type { Random } from '../../../numeric/random.ts';
import { argMax, mean, variance } from '../../../numeric/statistics.ts';
import type { Target } from '../contract.ts';
import { normalisedWeights } from '../weights.ts';
import { lowerFactor } from './curvature.ts';
import {
  compose,
  densityIn,
  type Frame,
  isDiagonal,
  logVolume,
  relativeTo,
  squaredDistance,
  standardNormals,
} from './frame.ts';
import { isFlat, survey } from './peaks.ts';
import { walk } from './walkers.ts';

export interface Mode extends Frame {
  /** Of the mass, by Laplace's approximation. */
  share: number;
}

export interface FittedFrame {
  frame: Frame;
  /** Empty unless there are several. */
  modes: Mode[];
  flaw?: 'untypical' | 'unbounded';
}

const TRIAL_DRAWS = 64;

export function* fitFrame(target: Target, random: Random): Work<FittedFrame> {
  const { dimension } = target;
  const { peaks, trail } = yield* survey(target, random);
  const [top] = peaks;
  if (top && isFlat(top)) return { frame: top, modes: [], flaw: 'unbounded' };
  if (peaks.length > 1) {
    const shares = normalisedWeights(Float64Array.from(peaks, ({ logMass }) => logMass));
    const modes = peaks.map(({ centre, factor }, mode) => ({ centre, factor, share: shares[mode] }));
    if (yield* isSound(target, top, 10, random)) return { frame: cover(peaks), modes };
  } else if (top && (yield* isSound(target, top, 1, random))) {
    return { frame: top, modes: [] };
  }

  // As in Zhang and others, "Pathfinder: Parallel quasi-Newton variational inference", the best frame on the way up.
  const candidates = [...peaks.slice(0, 1), ...trail];
  const bounds: number[] = [];
  for (const candidate of candidates)
    bounds.push((yield* logRatios(target, candidate, random)).sort()[TRIAL_DRAWS / 4]);
  const best = candidates[argMax(bounds)];
  const starts = [best, ...peaks.slice(1)].map(({ centre }) => centre);
  const [earlier, , frame] = (yield* walk(target, best, starts, random)).slice(-3);
  if (isFlat(frame) || logVolume(frame) - logVolume(earlier) > 2 + dimension / 2)
    return { frame, modes: [], flaw: 'unbounded' };
  const isTypical = peaks.length === 1 && squaredDistance(frame, top.centre) < 9 + dimension / 2;
  return {
    frame,
    modes: [],
    flaw: isTypical && (yield* isSound(target, frame, 300, random)) ? undefined : 'untypical',
  };
}

/** Whether the density is near enough to the frame's Gaussian, over which their log ratio would be constant. */
function* isSound(density: Density, frame: Frame, slack: number, random: Random): Work<boolean> {
  return variance(yield* logRatios(density, frame, random)) < slack * (0.5 + density.dimension / 20);
}

function* logRatios(density: Density, frame: Frame, random: Random): Work<Float64Array> {
  const { dimension, operations, logDensity } = densityIn(frame, density);
  const ratios = new Float64Array(TRIAL_DRAWS);
  for (let draw = 0; draw < TRIAL_DRAWS; draw++) {
    const point = standardNormals(random, dimension);
    ratios[draw] = logDensity(point) + dot(point, point) / 2;
    yield operations;
  }
  return ratios;
}

/** The moments of an equal mixture of the frames, so that a light mode is as well within reach as a heavy one. */
export function cover(frames: Frame[]): Frame {
  const [base] = frames;
  const size = base.centre.length;
  const parts = frames.map((frame) => relativeTo(base, frame));
  const average = (of: (part: Frame) => number): number => mean(parts.map(of));
  const centre = base.centre.map((_, axis) => average((part) => part.centre[axis]));
  const between = (row: number, column: number): number =>
    average((part) => (part.centre[row] - centre[row]) * (part.centre[column] - centre[column]));
  if (isDiagonal(base)) {
    const variances = centre.map((_, axis) => between(axis, axis) + average(({ factor }) => factor[axis] ** 2));
    return compose(base, { centre, factor: variances.map(Math.sqrt) });
  }
  const within = parts.map(({ factor }) => gram(factor, size));
  const covariance = base.factor.map(
    (_, index) => between(Math.floor(index / size), index % size) + mean(within.map((matrix) => matrix[index])),
  );
  return compose(base, { centre, factor: lowerFactor(covariance, size) });
}
