/** The built-in models: a mean, a linear regression and a mixture, on standardised rows. */
import type { Density } from '../../numeric/density.ts';
import { argMax } from '../../numeric/statistics.ts';
import { type Frame, roundFrame } from '../sampling/frame/frame.ts';
import { startClusters } from './clusters.ts';
import type { GaussianPrior, RowModel } from './contract.ts';
import { gaussianLoss } from './gaussian-loss.ts';
import { type GaussianShape, Gaussians, layoutOf } from './gaussians.ts';
import type { LossChoice } from './row-loss.ts';

const PRIOR_STDS = { mean: 10, logStd: 3, logit: 2 };

/** Wide, for standardised rows. */
export function defaultPrior(shape: GaussianShape): GaussianPrior {
  const { logStds, logits, dimension } = layoutOf(shape);
  const std = new Float64Array(dimension)
    .fill(PRIOR_STDS.mean)
    .fill(PRIOR_STDS.logStd, logStds)
    .fill(PRIOR_STDS.logit, logits);
  return { mean: new Float64Array(dimension), std };
}

/** @param values [rows, features + outcomes], centred on their medians */
export function gaussianRows(
  shape: GaussianShape,
  values: Float64Array,
  prior: GaussianPrior,
  choice: LossChoice,
): RowModel {
  const width = shape.features + shape.outcomes;
  const rows = values.length / width;
  return {
    rows,
    operations: shape.components * (40 + 10 * width),
    prior: densityOf(prior),
    gaussianPrior: prior,
    start(random): Frame {
      const isMixture = shape.components > 1;
      const centre = isMixture ? startClusters(shape, values, choice, random) : new Float64Array(prior.mean.length);
      return roundFrame(centre, rows ** -0.5);
    },
    logDensities(position, some): Float64Array {
      const model = new Gaussians(shape, position);
      return Float64Array.from(some, (row) => {
        const { logDensities } = model.see(values, row * width);
        return logDensities[argMax(logDensities)];
      });
    },
    lossOn: (some, loss) => gaussianLoss(shape, values, some, loss),
  };
}

function densityOf({ mean, std }: GaussianPrior): Density {
  return {
    dimension: mean.length,
    operations: 5 * mean.length,
    logDensity(position, gradient): number {
      let total = 0;
      for (let axis = 0; axis < mean.length; axis++) {
        const distance = (position[axis] - mean[axis]) / std[axis];
        total -= distance ** 2 / 2;
        if (gradient) gradient[axis] = -distance / std[axis];
      }
      return Number.isNaN(total) ? -Infinity : total;
    },
  };
}
