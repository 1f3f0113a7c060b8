import { CredenceError } from '../../../shared/errors.ts';
import type { Density } from '../../numeric/density.ts';
import type { Random } from '../../numeric/random.ts';
import type { StanModel, StanSource } from '../../stan/contract.ts';
import type { Target } from './contract.ts';

const TRIES = 100;
/** Stan's own choice: each unconstrained coordinate starts within this of 0. */
const RADIUS = 2;

export function stanTarget(source: StanSource, model: StanModel, init?: Record<string, unknown>): Target {
  const target = targetOf(model, init && ((position) => model.positionWith(position, init)), model.explain);
  return { ...target, stan: { source, model } };
}

/**
 * @param adjust moves a random start to where the user wants it
 * @param explain why the density is 0 at a position
 */
export function targetOf(
  density: Density,
  adjust?: (position: Float64Array) => Float64Array,
  explain?: (position: Float64Array) => string | undefined,
): Target {
  const { dimension, operations, logDensity } = density;

  function start(random: Random): Float64Array {
    const gradient = new Float64Array(dimension);
    for (let tries = 1; ; tries++) {
      // The later tries close in on the origin, which suits a model whose density underflows further out.
      const radius = RADIUS * Math.min(1, 0.85 ** (tries - TRIES / 2));
      const drawn = gradient.map(() => radius * (2 * random.uniform() - 1));
      const position = adjust?.(drawn) ?? drawn;
      if (Number.isFinite(logDensity(position, gradient)) && gradient.every(Number.isFinite)) return position;
      if (tries === TRIES) throw noStart(explain?.(position));
    }
  }

  return { dimension, operations, logDensity, start };
}

function noStart(reason = 'The log density or its gradient is not finite.'): CredenceError {
  return new CredenceError(
    'invalid-data',
    `None of ${TRIES} starting points has a usable density. ${reason} ` +
      'Declare each parameter with the bounds that its distributions need, or give starting values in "init".',
  );
}
