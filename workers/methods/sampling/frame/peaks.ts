/** The search for a density's modes. */
import type { Density } from '../../../numeric/density.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import { type Evaluated, minimise, type Work } from '../../../numeric/minimise.ts';
import type { Random } from '../../../numeric/random.ts';
import type { Target } from '../contract.ts';
import { calibrate, refit } from './curvature.ts';
import {
  densityIn,
  type Frame,
  isDiagonal,
  logVolume,
  outOf,
  roundFrame,
  squaredDistance,
  standardNormals,
  usableLogDensity,
} from './frame.ts';

export interface Peak extends Frame {
  /** By Laplace's approximation, up to a constant that all peaks share. */
  logMass: number;
}

export interface Survey {
  /** Heaviest first. Empty if every climb went on rising. */
  peaks: Peak[];
  /** The frames along the first climbs. Where the peak is untypical, one of these is nearer the mass. */
  trail: Frame[];
}

const MOST_ROUNDS = 30;
const NEGLIGIBLE_GAIN = 1e-4;
/** A peak with under a thousandth of the mass of another is left out. */
const NEGLIGIBLE_LOG_MASS = Math.log(1e-3);
const [FEWEST_STARTS, MOST_STARTS] = [2, 300];
/** The search ends after this many starts in a row find nothing new, and a few more for each peak found. */
const PATIENCE = 16;
/** About a second, after which no further climb starts. */
const MOST_OPERATIONS = 1e9;
/** A scale this many times its coordinate's size comes from rounding in a flat direction. */
const FLAT_SCALE = 1e7;
const SPREADS = [2, 8, 4, 16];

export function* survey(target: Target, random: Random): Work<Survey> {
  const found: Peak[] = [];
  const trail: Frame[] = [];
  let spent = 0;
  for (let starts = 0, lastNews = 0; starts < MOST_STARTS; starts++) {
    const peaks = weighty(found);
    const isDone = spent > MOST_OPERATIONS || starts - lastNews > PATIENCE + 4 * peaks.length;
    if (isDone && starts >= FEWEST_STARTS) break;
    const start = startFor(target, starts, peaks, random);
    const work = climb(target, start, found, starts < FEWEST_STARTS ? trail : [], random);
    let next = work.next();
    for (; !next.done; next = work.next()) {
      spent += next.value;
      yield next.value;
    }
    if (!next.value) continue;
    // Further starts would lie so far along the flat direction that its width looked ordinary.
    if (found.length === 0 && isFlat(next.value)) return { peaks: [next.value], trail };
    found.push(next.value);
    if (weighty(found).includes(next.value)) lastNews = starts;
  }
  return { peaks: weighty(found), trail };
}

export function isFlat({ centre, factor }: Frame): boolean {
  const width = factor.length / centre.length;
  return factor.some(
    (scale, index) => !(Math.abs(scale) < FLAT_SCALE * (1 + Math.abs(centre[Math.floor(index / width)]))),
  );
}

function weighty(peaks: Peak[]): Peak[] {
  const sorted = peaks.toSorted((first, second) => second.logMass - first.logMass);
  return sorted.filter(({ logMass }) => logMass - sorted[0].logMass > NEGLIGIBLE_LOG_MASS);
}

/** The job's own starts come first. Then, by turns, those spread wider, and points far out in the frame of a peak. */
function startFor(target: Target, index: number, peaks: Peak[], random: Random): Frame {
  const start = roundFrame(target.start(random), 1);
  if (index < FEWEST_STARTS) return start;
  const isNearPeak = index % 2 === 1 && peaks.length > 0;
  const around = isNearPeak ? peaks[random.integer(peaks.length)] : start;
  // A coordinate that `init` fixes is the same in every start, and so is not spread.
  const direction = isNearPeak
    ? standardNormals(random, target.dimension).map((value) => 2 * value)
    : target.start(random).map((value, axis) => (value - start.centre[axis]) / 2);
  const gradient = new Float64Array(target.dimension);
  for (let spread = SPREADS[(index >> 1) % SPREADS.length]; spread >= 1; spread /= 2) {
    const centre = outOf(
      around,
      direction.map((value) => spread * value),
    );
    if (Number.isFinite(usableLogDensity(target, centre, gradient))) return { centre, factor: around.factor };
  }
  return start;
}

/** The peak above a start, or where the climb ended if it found none. */
export function* climbFrom(density: Density, start: Frame, random: Random): Work<Frame> {
  const trail: Frame[] = [];
  return (yield* climb(density, start, [], trail, random)) ?? trail.at(-1) ?? start;
}

/** Short runs of L-BFGS, each in a frame refitted to the curvature. Gives nothing for a known peak or an endless rise. */
function* climb(density: Density, start: Frame, known: Peak[], trail: Frame[], random: Random): Work<Peak | undefined> {
  let frame = start;
  let height = density.logDensity(start.centre);
  for (let round = 0, idleRounds = 0; round < MOST_ROUNDS; round++) {
    const fitted = yield* refit(density, frame, random);
    trail.push(fitted.frame);
    frame = { centre: yield* ascend(density, fitted.frame), factor: fitted.frame.factor };
    if (known.some((peak) => squaredDistance(peak, frame.centre) < 0.25)) return undefined;
    const before = height;
    height = density.logDensity(frame.centre);
    idleRounds = height - before < NEGLIGIBLE_GAIN ? idleRounds + 1 : 0;
    if (idleRounds < (fitted.isFlat ? 4 : 2)) continue;
    const peak = yield* calibrate(density, frame);
    const logMass = height + logVolume(peak);
    return Number.isFinite(logMass) ? { ...peak, logMass } : undefined;
  }
  return undefined;
}

function* ascend(density: Density, frame: Frame): Work<Float64Array> {
  const local = densityIn(frame, density);
  const origin = new Float64Array(density.dimension);
  const slope = origin.slice();
  local.logDensity(origin, slope);
  // `minimise` moves by about a unit at a time, and the peak of a Gaussian is as many units away as its slope is steep.
  const reach = Math.max(1, Math.sqrt(dot(slope, slope)));
  const stretched = (point: Float64Array): Float64Array => point.map((value) => value * reach);
  function* objective(point: Float64Array): Work<Evaluated> {
    const value = -usableLogDensity(local, stretched(point), slope);
    yield local.operations + 60 * density.dimension;
    return { value, gradient: slope.map((entry) => -entry * reach) };
  }
  const stopping = { evaluations: isDiagonal(frame) ? 200 : 40, tolerance: NEGLIGIBLE_GAIN / 100 };
  const end = yield* minimise(objective, origin, stopping);
  return end === origin ? frame.centre : outOf(frame, stretched(end));
}
