/** `/predict` for the models of `bbgvi` and `ksd-bayes`. */
import type { Field } from '../../../../shared/contracts/columns.ts';
import type { Model } from '../../../../shared/contracts/models.ts';
import type { AnswerOptions, DensityPrediction, Prediction } from '../../../../shared/contracts/predictions.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import type { Posterior } from '../../../methods/contract.ts';
import { logTotalWeight } from '../../../methods/sampling/weights.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import { Random } from '../../../numeric/random.ts';
import { mean } from '../../../numeric/statistics.ts';
import type { Answer, Answerer } from '../../contract.ts';
import { oneByOne } from '../../one-by-one.ts';
import { graphicalLaw, kernelFamilyLaw } from './energy-laws.ts';
import { gaussianLaw } from './gaussian-law.ts';
import type { Description, Law, Saved } from './law.ts';
import { numbersOf } from './rows.ts';

/** Stands for the logarithm of 0, which JSON cannot hold. */
const IMPOSSIBLE = -1e300;

export async function lawOf(description: Description, positions: Float64Array[]): Promise<Law> {
  // Stan is loaded when it is first needed.
  if (description.family === 'program') return (await import('./program-law.ts')).programLaw(description, positions);
  if (description.family === 'gaussians') return gaussianLaw(description.shape, description.scaling, positions);
  return (description.family === 'exp-graphical' ? graphicalLaw : kernelFamilyLaw)(description.scaling, positions);
}

export function split(positions: Float64Array, dimension: number): Float64Array[] {
  return Array.from({ length: positions.length / dimension }, (_, draw) => rowOf(positions, dimension, draw));
}

/** Densities are averaged over the draws. Where each draw lacks a constant of its own, only their logarithms can be. */
export function logDensityOf(law: Law, row: Float64Array): number {
  const values = law.logDensities(row);
  return Math.max(IMPOSSIBLE, law.isNormalised ? logTotalWeight(values) - Math.log(values.length) : mean(values));
}

/** A field with no value keeps its key, and so its column in a `predict` job's file. */
export function assess(law: Law, leastUsual: number, row: Float64Array): DensityPrediction {
  const name = law.isNormalised ? 'logDensity' : 'unnormalizedLogDensity';
  if (!law.takesGaps && row.some(Number.isNaN)) return { [name]: undefined, outOfDistribution: undefined };
  const logDensity = logDensityOf(law, row);
  return {
    [name]: logDensity,
    outOfDistribution: law.isUnusual?.(row) ?? logDensity < leastUsual,
    ...(law.memberships && { memberships: law.memberships(row) }),
  };
}

export async function loadParametric({ settings, arrays }: Posterior<Saved>, { features }: Model): Promise<Answerer> {
  const law = await lawOf(settings.description, split(arrays.positions as Float64Array, settings.dimension));

  function predictionFor(row: Float64Array, options: AnswerOptions): Prediction {
    if (!law.regress) return assess(law, settings.leastUsual, row);
    const random = options.draws ? new Random(options.seed ?? 0, ...row) : undefined;
    const logDensity = Number.isNaN(row[features.length]) ? undefined : logDensityOf(law, row);
    return { ...law.regress(row, options, random), logDensity };
  }

  return oneByOne(({ rows, options }): Answer => {
    const isRegressing = law.regress !== undefined && rows.length > 0;
    const draws = options.draws && !isRegressing ? drawRows(law, features, options) : undefined;
    const hasGaps = rows.some((cells) => cells.slice(0, features.length).includes(null));
    return {
      predictions: rows.map((cells) => predictionFor(numbersOf(cells), options)),
      draws,
      warnings: hasGaps ? gapWarnings(law) : [],
    };
  });
}

function gapWarnings({ regress, takesGaps }: Law): string[] {
  if (regress) return ["An empty feature was taken at its column's median."];
  return takesGaps ? [] : ['This model has no answer for a row with an empty cell.'];
}

function drawRows({ draw, regress }: Law, fields: Field[], { draws = 0, seed = 0 }: AnswerOptions): Answer['draws'] {
  if (!draw) {
    const remedy = regress
      ? 'Give "rows", and each gets draws of its target.'
      : 'Its program needs a generated quantity NAME_new for each variable of the row. Leave out "draws".';
    throw new CredenceError('invalid-request', `This model cannot make whole rows. ${remedy}`);
  }
  const random = new Random(seed, 'rows');
  return Array.from({ length: draws }, () => {
    const row = draw(random);
    return Object.fromEntries(
      fields.map(({ name, type }, cell) => [name, type === 'boolean' ? row[cell] !== 0 : row[cell]]),
    );
  });
}
