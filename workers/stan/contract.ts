import type { Density } from '../numeric/density.ts';
import type { Random } from '../numeric/random.ts';

/** All that is needed to compile a model again, on any thread. It is plain JSON. */
export interface StanSource {
  program: string;
  data: Record<string, unknown>;
  /** For random numbers in `transformed data`. */
  seed: number;
}

/** A program with its data. A position is unconstrained, and its density has every constant and the Jacobian. */
export interface StanModel extends Density {
  /** Such as `beta[1]` and `m[2,1]`, in Stan's order: by declaration, with the first index running fastest. */
  names: { parameters: string[]; transformed: string[]; generated: string[] };
  /**
   * The values of all `names` in that order, in a new array.
   * @param onRejection told why, if a block rejects the position. As in Stan, its values and all later ones are then NaN.
   */
  quantitiesAt(position: Float64Array, random: Random, onRejection?: (reason: string) => void): Float64Array;
  /**
   * The position at which the parameters have these values, in the order of their names.
   * If one breaks its constraint, the density there is 0, and `explain` names it.
   */
  positionOf(parameters: ArrayLike<number>): Float64Array;
  /** `position`, moved so that the parameters named in `values` have those values, which are nested as data are. */
  positionWith(position: Float64Array, values: Record<string, unknown>): Float64Array;
  /**
   * The parameters and transformed parameters, in the order of their names.
   * @param pull gets those values, and gives a weight for each. The gradient of the weighted sum goes into `gradient`.
   */
  transform(
    position: Float64Array,
    pull?: { weights(values: Float64Array): Float64Array; gradient: Float64Array },
  ): Float64Array;
  /** Why the density is 0 at a position, with the line and column if a statement is the cause. */
  explain(position: Float64Array): string | undefined;
}

/** A model whose terms are told apart by whether they depend on some of its data, which may then take other values. */
export interface ObservedModel {
  model: StanModel;
  /** The terms that depend on no observed variable, with the Jacobian. */
  prior: Density;
  /** The names of the observed variables' elements, in Stan's order, and their values in the data. */
  observed: { names: string[]; values: Float64Array };
  /**
   * The other terms, with the observed variables set to `observation`.
   * @param gradients each is overwritten, if given
   */
  logLikelihood(
    position: Float64Array,
    observation: Float64Array,
    gradients?: { position?: Float64Array; observation?: Float64Array },
  ): number;
}
