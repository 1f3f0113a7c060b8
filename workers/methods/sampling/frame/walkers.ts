/** A frame from the moments of short Hamiltonian chains, for a density that no Gaussian at a peak describes. */
import type { Density } from '../../../numeric/density.ts';
import { dot, gram } from '../../../numeric/linear-algebra.ts';
import type { Work } from '../../../numeric/minimise.ts';
import type { Random } from '../../../numeric/random.ts';
import { concatenate } from '../../../numeric/rows.ts';
import { mean, variance } from '../../../numeric/statistics.ts';
import { lowerFactor } from './curvature.ts';
import { compose, densityIn, type Frame, into, isDiagonal, outOf, standardNormals, usableLogDensity } from './frame.ts';

const WALKERS = 16;
/** The moves of each walker between refits. The last rounds, which settle the answer, are the longest. */
const ROUNDS = [4, 4, 4, 4, 6, 6, 8, 16, 24];
const LEAPS = 6;
const ACCEPTANCE = 0.75;

/** The frame after each round. The walkers begin at `starts`, in turn. */
export function* walk(density: Density, first: Frame, starts: Float64Array[], random: Random): Work<Frame[]> {
  const frames = [first];
  const walkers = Array.from({ length: WALKERS }, (_, walker) => starts[walker % starts.length]);
  const stepSizes = walkers.map(() => 0.3);
  for (const moves of ROUNDS) {
    const frame = frames[frames.length - 1];
    const local = densityIn(frame, density);
    const visited: Float64Array[] = [];
    for (let walker = 0; walker < WALKERS; walker++) {
      let point = into(frame, walkers[walker]);
      for (let move = 0; move < moves; move++) {
        const { end, acceptance } = trajectory(local, point, stepSizes[walker] * (0.5 + random.uniform()), random);
        if (random.uniform() < acceptance) point = end;
        stepSizes[walker] *= Math.exp((2 * (acceptance - ACCEPTANCE)) / Math.sqrt(moves));
        visited.push(point);
        yield LEAPS * local.operations;
      }
      walkers[walker] = outOf(frame, point);
    }
    frames.push(compose(frame, momentsOf(visited, isDiagonal(frame))));
  }
  return frames;
}

type Proposal = { end: Float64Array; acceptance: number };

function trajectory(density: Density, start: Float64Array, stepSize: number, random: Random): Proposal {
  const [end, slope, momentum] = [start.slice(), start.slice(), standardNormals(random, start.length)];
  let height = usableLogDensity(density, end, slope);
  const before = height - dot(momentum, momentum) / 2;
  for (let leap = 0; leap < LEAPS && Number.isFinite(height); leap++) {
    for (let axis = 0; axis < end.length; axis++) {
      momentum[axis] += (stepSize / 2) * slope[axis];
      end[axis] += stepSize * momentum[axis];
    }
    height = usableLogDensity(density, end, slope);
    for (let axis = 0; axis < end.length; axis++) momentum[axis] += (stepSize / 2) * slope[axis];
  }
  return { end, acceptance: Math.min(1, Math.exp(height - dot(momentum, momentum) / 2 - before)) || 0 };
}

/** Few points give noisy correlations, so those are shrunk. What is left of them, the next round takes up. */
function momentsOf(points: Float64Array[], isDiagonalOnly: boolean): Frame {
  const columns = Array.from(points[0], (_, axis) => Float64Array.from(points, (point) => point[axis]));
  const centre = Float64Array.from(columns, mean);
  const variances = Float64Array.from(columns, (column) => variance(column) + 1e-2);
  if (isDiagonalOnly) return { centre, factor: variances.map(Math.sqrt) };
  const size = centre.length;
  const deviations = concatenate(columns.map((column, axis) => column.map((value) => value - centre[axis])));
  const covariance = gram(deviations, size).map((product, index) =>
    index % (size + 1) === 0 ? variances[index % size] : product / (points.length + 10 * size),
  );
  return { centre, factor: lowerFactor(covariance, size) };
}
