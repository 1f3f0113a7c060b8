import type { Field } from '../../../../shared/contracts/columns.ts';
import type { FitReport } from '../../../../shared/contracts/fitting.ts';
import {
  KSD_BAYES_DEFAULTS,
  type KsdBayesOptions,
  type KsdModel,
  ksdModelOf,
} from '../../../../shared/contracts/methods/ksd-bayes.ts';
import type { QuantitySummary } from '../../../../shared/contracts/sampling.ts';
import { type ConjugateFit, fitConjugate } from '../../../methods/ksd-bayes/conjugate.ts';
import { expGraphical, type Family, kernelExpFamily, normalLocation } from '../../../methods/ksd-bayes/families.ts';
import { normalQuantile } from '../../../numeric/normal.ts';
import type { Fitter } from '../contract.ts';
import { finishFit, type Result } from './finish.ts';
import { mixtureQuantities, withGivenPrior } from './quantities.ts';
import { type Rows, readUsable, robustScaling, type Scaling, standardise } from './rows.ts';
import { atMost, continuityWarnings } from './stein-rows.ts';

type SetUp = Pick<Result, 'description' | 'quantities'> & { family: Family; points: Float64Array };

export const fitKsdBayes: Fitter<KsdBayesOptions> = async (sample, options, context) => {
  const model = ksdModelOf(options, sample.request);
  if (model === 'program') return (await import('./ksd-program.ts')).fitKsdProgram(sample, options, context);
  const { driver } = context;
  const rows = atMost(await readUsable(sample, 'all'), options.maxRows ?? KSD_BAYES_DEFAULTS.maxRows, driver);
  rows.warnings.push(...continuityWarnings(rows));
  const { family, points, ...setUp } = SET_UPS[model](rows, options);
  const draws = await fitConjugate(family, points, options, driver);
  const fitted = await finishFit({ ...setUp, rows, draws, dimension: draws.mean.length });
  const report = { ...fitted.report, lossWeight: draws.lossWeight };
  if (family.isPositive) return { ...fitted, report: { ...report, edges: edgesOf(draws, rows.fields) } };
  return { ...fitted, report, parameters: exactSummaries(draws, setUp.quantities) };
};

function scalingOf({ values, fields }: Rows, { standardize, noiseStd }: KsdBayesOptions): Scaling {
  const { centres, scales } = standardize
    ? robustScaling(values, fields.length)
    : { centres: fields.map(() => 0), scales: fields.map(() => 1) };
  return { centres, scales: scales.map((scale) => noiseStd ?? scale) };
}

function pairsOf(columns: number): [number, number][] {
  const all = [...Array(columns).keys()];
  return all.flatMap((first) => all.slice(first + 1).map((second): [number, number] => [first, second]));
}

const SET_UPS: Record<KsdModel, (rows: Rows, options: KsdBayesOptions) => SetUp> = {
  'normal-location'(rows, options): SetUp {
    const scaling = scalingOf(rows, options);
    const outcomes = rows.fields.length;
    const shape = { components: 1, features: 0, outcomes, stds: rows.fields.map(() => 1) };
    const family = normalLocation(outcomes);
    return {
      family: { ...family, prior: withGivenPrior(family.prior, shape, scaling, options) },
      points: standardise(rows.values, scaling),
      description: { family: 'gaussians', shape, scaling },
      quantities: mixtureQuantities(shape, scaling, rows.fields),
    };
  },

  'kernel-exp-family'(rows, options): SetUp {
    const [scaling, family] = [scalingOf(rows, options), kernelExpFamily()];
    return {
      family,
      points: standardise(rows.values, scaling),
      description: { family: 'kernel-exp-family', scaling },
      quantities: { names: family.places[0].map((place) => `coefficient[${place + 1}]`), at: (position) => position },
    };
  },

  'exp-graphical'({ values, fields }, { standardize }): SetUp {
    // An exponential's standard deviation, from its median. The plain one would grow until the outliers looked usual.
    const scales = robustScaling(values, fields.length).centres.map((median) => (standardize ? median / Math.LN2 : 1));
    const scaling = { centres: fields.map(() => 0), scales };
    const pairs = pairsOf(fields.length);
    const units = [...scales, ...pairs.map(([first, second]) => scales[first] * scales[second])];
    return {
      family: expGraphical(fields.length),
      points: standardise(values, scaling).map(Math.log),
      description: { family: 'exp-graphical', scaling },
      quantities: {
        names: [
          ...fields.map(({ name }) => `rate[${name}]`),
          ...pairs.map(([first, second]) => `interaction[${fields[first].name},${fields[second].name}]`),
        ],
        at: (position) => position.map((value, place) => value / units[place]),
      },
    };
  },
};

/** Each quantity of a Gaussian family is one parameter, shifted and scaled. */
function exactSummaries(
  { mean, std }: ConjugateFit,
  { names, at }: Result['quantities'],
): Record<string, QuantitySummary> {
  const shifted = (stds: number): ArrayLike<number> => at(mean.map((value, axis) => value + stds * std[axis]));
  const [q05, q50, q95, above] = [normalQuantile(0.05), 0, normalQuantile(0.95), 1].map(shifted);
  return Object.fromEntries(
    names.map((name, place) => [
      name,
      { mean: q50[place], sd: above[place] - q50[place], q05: q05[place], q50: q50[place], q95: q95[place] },
    ]),
  );
}

function edgesOf({ mean, std }: ConjugateFit, fields: Field[]): FitReport['edges'] {
  return pairsOf(fields.length)
    .map((pair, index) => ({
      columns: pair.map((column) => fields[column].name),
      score: mean[fields.length + index] / std[fields.length + index],
    }))
    .sort((first, second) => second.score - first.score);
}
