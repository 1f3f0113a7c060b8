/** The functions of a program's parameters whose means the user has fixed. */
import type { ArDaeMaxEntropyOptions } from '../../../shared/contracts/methods/neural.ts';
import { CredenceError, quote, suggest } from '../../../shared/errors.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { StanModel } from '../../stan/contract.ts';

export interface Constraints {
  /** As the user would call them. */
  names: string[];
  /** How far each function is from its required mean, at a position. */
  gapsAt(position: Float64Array): Float64Array;
  /** Writes the gradient of the gaps' weighted sum, and gives the gaps. */
  pull(position: Float64Array, weights: Float64Array, gradient: Float64Array): Float64Array;
}

/** The product of one or two of the program's values, each less a centre. Its mean must be `required`. */
interface Term {
  name: string;
  factors: { index: number; centre: number }[];
  required: number;
}

type Model = Pick<StanModel, 'names' | 'transform'>;
type Stated = Pick<ArDaeMaxEntropyOptions, 'expectations' | 'mean' | 'covariance'>;

export function constraintsOf(model: Model, stated: Stated): Constraints {
  const terms = [...momentTerms(model, stated), ...namedTerms(model, stated)];
  const offset = (values: Float64Array, factor?: Term['factors'][0]): number =>
    factor ? values[factor.index] - factor.centre : 1;

  function gapsOf(values: Float64Array): Float64Array {
    const gaps = new Float64Array(terms.length);
    for (let term = 0; term < terms.length; term++) {
      const { factors, required } = terms[term];
      gaps[term] = offset(values, factors[0]) * offset(values, factors[1]) - required;
    }
    return gaps;
  }

  function weightsOn(values: Float64Array, weights: Float64Array): Float64Array {
    const onValues = new Float64Array(values.length);
    for (let term = 0; term < terms.length; term++) {
      const { factors } = terms[term];
      for (let side = 0; side < factors.length; side++)
        onValues[factors[side].index] += weights[term] * offset(values, factors[1 - side]);
    }
    return onValues;
  }

  return {
    names: terms.map(({ name }) => name),
    gapsAt: (position) => gapsOf(model.transform(position)),
    pull: (position, weights, gradient) =>
      gapsOf(model.transform(position, { weights: (values) => weightsOn(values, weights), gradient })),
  };
}

/** The gaps at each of the positions, [rows, constraints]. Rows at which one is not finite are left out. */
export function gapsOver({ gapsAt }: Constraints, positions: Float64Array, dimension: number): Float64Array[] {
  const rows = Array.from({ length: positions.length / dimension }, (_, row) =>
    gapsAt(rowOf(positions, dimension, row)),
  );
  return rows.filter((gaps) => gaps.every(Number.isFinite));
}

function momentTerms({ names: { parameters } }: Model, { mean, covariance = [] }: Stated): Term[] {
  if (!mean) return [];
  if (mean.length !== parameters.length)
    throw new CredenceError(
      'invalid-request',
      `"options.mean" has ${mean.length} numbers, and the program's parameters have ${parameters.length}. ` +
        'Give one for each, or constrain only some with "options.expectations".',
    );
  const factors = mean.map((centre, index) => ({ index, centre }));
  const products = covariance.flatMap((entries, row) =>
    entries.slice(0, row + 1).map((required, column) => ({
      name: `the covariance of ${quote(parameters[column])} and ${quote(parameters[row])}`,
      factors: [factors[row], factors[column]],
      required,
    })),
  );
  const means = factors.map((factor) => ({ name: meanOf(parameters[factor.index]), factors: [factor], required: 0 }));
  return [...means, ...products];
}

function namedTerms({ names }: Model, { expectations = {} }: Stated): Term[] {
  const known = [...names.parameters, ...names.transformed];
  return Object.entries(expectations).map(([name, required]) => {
    const index = known.indexOf(name.replaceAll(' ', ''));
    if (index >= 0) return { name: meanOf(name), factors: [{ index, centre: 0 }], required };
    throw new CredenceError(
      'invalid-request',
      `"options.expectations" names ${quote(name)}, which is not an element of the program's parameters or ` +
        `transformed parameters. ${suggest(name, known)}`,
    );
  });
}

function meanOf(name: string): string {
  return `the mean of ${quote(name)}`;
}
