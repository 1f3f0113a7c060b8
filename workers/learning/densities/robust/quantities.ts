/** The parameters of the built-in models, by name and in the columns' own units. */
import type { Field } from '../../../../shared/contracts/columns.ts';
import type { GaussianPrior } from '../../../methods/gvi/contract.ts';
import { type GaussianShape, Gaussians, layoutOf } from '../../../methods/gvi/gaussians.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import type { Scaling } from './rows.ts';

export interface Quantities {
  names: string[];
  at(position: Float64Array): ArrayLike<number>;
}

export function mixtureQuantities(shape: GaussianShape, { centres, scales }: Scaling, fields: Field[]): Quantities {
  const { components, outcomes, stds: fixed, hasEqualProportions } = shape;
  const labels = Array.from({ length: components }, (_, component) => component + 1);
  const hasProportions = components > 1 && !hasEqualProportions;
  return {
    names: [
      ...labels.flatMap((label) =>
        fields.map(({ name }) => (components > 1 ? `mean[${label},${name}]` : `mean[${name}]`)),
      ),
      ...(fixed ? [] : fields.map(({ name }) => `std[${name}]`)),
      ...(hasProportions ? labels.map((label) => `proportion[${label}]`) : []),
    ],
    at(position): number[] {
      const { means, stds, logProportions } = new Gaussians(shape, position);
      return [
        ...means.map((mean, place) => centres[place % outcomes] + scales[place % outcomes] * mean),
        ...(fixed ? [] : stds.map((std, column) => std * scales[column])),
        ...(hasProportions ? logProportions.map(Math.exp) : []),
      ];
    },
  };
}

export function regressionQuantities(shape: GaussianShape, { centres, scales }: Scaling, fields: Field[]): Quantities {
  const last = shape.features;
  return {
    names: [
      'intercept',
      ...fields.slice(0, last).map(({ name }) => `slope[${name}]`),
      ...(shape.stds ? [] : [`std[${fields[last].name}]`]),
    ],
    at(position): number[] {
      const model = new Gaussians(shape, position);
      const slopes = model.slopes.map((slope, feature) => (slope * scales[last]) / scales[feature]);
      const intercept = centres[last] + scales[last] * model.means[0] - dot(slopes, centres);
      return [intercept, ...slopes, ...(shape.stds ? [] : [model.stds[0] * scales[last]])];
    },
  };
}

/** `standard`, with the user's prior in its place for the means, or in a regression for the slopes. */
export function withGivenPrior(
  standard: GaussianPrior,
  shape: GaussianShape,
  { centres, scales }: Scaling,
  { priorMean, priorStd }: { priorMean?: number; priorStd?: number },
): GaussianPrior {
  const [mean, std] = [standard.mean.slice(), standard.std.slice()];
  const { slopes, logStds } = layoutOf(shape);
  const isRegression = shape.features > 0;
  for (let place = isRegression ? slopes : 0; place < logStds; place++) {
    const column = isRegression ? place - slopes : place % shape.outcomes;
    const [origin, unit] = isRegression
      ? [0, scales[shape.features] / scales[column]]
      : [centres[column], scales[column]];
    if (priorMean !== undefined) mean[place] = (priorMean - origin) / unit;
    if (priorStd !== undefined) std[place] = priorStd / unit;
  }
  return { mean, std };
}
