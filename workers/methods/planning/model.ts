/** All that a planner has learnt. */
import { type Arrays, nest, unnest } from '../../../shared/arrays.ts';
import { inverseRoot } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { type Basis, type Features, featuresOf } from './basis.ts';
import { type GaussianWeights, type OutputPosterior, posteriorsOf, type Regression } from './regression.ts';
import type { Heads } from './rollout.ts';
import type { Bounds, Scaling, Space } from './space.ts';
import type { Support } from './support.ts';

/** The steps after which an episode went on, and those that ended one. They are fitted and thinned apart. */
export type Steps = { going: Float64Array; ending: Float64Array };

/** What a round starts from. */
export interface History {
  /** Each [rows, rowWidth]. */
  rows: Steps;
  /** How many of each there have been, kept or not. */
  seen: { going: Float64Array; ending: Float64Array };
  /** Of all the states that there have been. */
  visited: Bounds;
  basis: { parameters: Float64Array };
}

export interface Model extends History {
  scaling: Scaling;
  going: Regression;
  ending: Regression;
  /** Laplace's posterior for the log-odds that a step ends the episode. Empty if none has. */
  hazard: { mean: Float64Array; factor: Float64Array };
  support: Support;
}

export interface Frame {
  space: Space;
  basis: Basis;
}

export function emptyHistory({ space, basis }: Frame, random: Random): History {
  const filled = (value: number): Float64Array => new Float64Array(space.states).fill(value);
  return {
    rows: { going: new Float64Array(), ending: new Float64Array() },
    seen: { going: Float64Array.of(0), ending: Float64Array.of(0) },
    visited: { lower: filled(Number.MAX_VALUE), upper: filled(-Number.MAX_VALUE) },
    basis: { parameters: basis.start(random) },
  };
}

/** Sets of arrays as one set. */
export function flatten(parts: object): Arrays {
  return Object.assign({}, ...Object.entries(parts).map(([name, arrays]) => nest(name, arrays)));
}

export function unflatten<Parts>(arrays: Arrays): Parts {
  const names = new Set(Object.keys(arrays).map((name) => name.split('/')[0]));
  return Object.fromEntries([...names].map((name) => [name, unnest(name, arrays)])) as Parts;
}

export function modelFeatures({ space, basis }: Frame, model: Pick<Model, 'scaling' | 'basis'>): Features {
  return featuresOf(space, basis, model.scaling, model.basis.parameters);
}

export function headsOf({ going, ending, hazard }: Model): Heads<GaussianWeights> & { changes: OutputPosterior[] } {
  const changes = posteriorsOf(going);
  const heads = { changes, reward: changes.pop() as OutputPosterior };
  if (hazard.mean.length === 0) return heads;
  const logOdds = { mean: hazard.mean, root: inverseRoot(hazard.factor, hazard.mean.length) };
  return { ...heads, ending: { logOdds, reward: posteriorsOf(ending)[changes.length] } };
}
