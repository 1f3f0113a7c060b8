/** Particles with their scores, kept to where the density is positive. */
import { CredenceError } from '../../../../shared/errors.ts';
import type { Density } from '../../../numeric/density.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import type { Work } from '../../../numeric/minimise.ts';
import type { Driver } from '../../contract.ts';
import { runWork } from '../../cross-fitting/run-work.ts';
import type { Mode } from '../frame/fit.ts';
import { usableLogDensity } from '../frame/frame.ts';
import { balancedPoints, drawPoint } from './gaussians.ts';

export type Swarm = {
  /** [particles, dimension] */
  positions: Float64Array;
  /** [particles, dimension] */
  scores: Float64Array;
  /** [1]: how many moves so far would have left the support. */
  refusals: Float64Array;
};

const TRIES = 200;

export const EDGE_WARNING =
  'Some draws met a place where the density is 0, and this method is biased at such an edge. ' +
  'Declare each parameter with the bounds that its distributions need.';

export function noMass(): CredenceError {
  return new CredenceError(
    'diverged',
    'The density is 0 at nearly every point tried. Declare each parameter with the bounds that its distributions need, ' +
      'check "options.scale" and "init" if you gave them, or use "nuts".',
  );
}

/** @param driver a stage of its own */
export function startSwarm(density: Density, modes: Mode[], count: number, driver: Driver): Promise<Swarm> {
  const { dimension, operations } = density;
  return runWork(driver, function* (random) {
    const positions = balancedPoints(modes, count, random);
    const scores = new Float64Array(positions.length);
    for (let particle = 0; particle < count; particle++) {
      const [position, score] = [rowOf(positions, dimension, particle), rowOf(scores, dimension, particle)];
      for (let tries = 1; !Number.isFinite(usableLogDensity(density, position, score)); tries++) {
        if (tries === TRIES) throw noMass();
        position.set(drawPoint(modes, random));
        yield operations;
      }
      yield operations;
    }
    return { positions, scores, refusals: new Float64Array(1) };
  });
}

/** A new swarm, `stepSize` times `direction` further on. A particle that would leave the support stays where it is. */
export function* moved(density: Density, swarm: Swarm, direction: Float64Array, stepSize: number): Work<Swarm> {
  const { dimension, operations } = density;
  const positions = swarm.positions.map((value, index) => value + stepSize * direction[index]);
  const [scores, refusals] = [swarm.scores.slice(), swarm.refusals.slice()];
  const score = new Float64Array(dimension);
  for (let particle = 0; particle * dimension < positions.length; particle++) {
    const position = rowOf(positions, dimension, particle);
    if (Number.isFinite(usableLogDensity(density, position, score))) scores.set(score, particle * dimension);
    else {
      position.set(rowOf(swarm.positions, dimension, particle));
      refusals[0]++;
    }
    yield operations;
  }
  return { positions, scores, refusals };
}
