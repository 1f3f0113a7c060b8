import type { RegressionPrediction } from '../../../../shared/contracts/predictions.ts';
import { type GaussianShape, Gaussians } from '../../../methods/gvi/gaussians.ts';
import { logTotalWeight, normalisedWeights } from '../../../methods/sampling/weights.ts';
import { drawIndex } from '../../../numeric/sampling.ts';
import { upperGamma } from '../../../numeric/special.ts';
import { mean, sum } from '../../../numeric/statistics.ts';
import { RegressionAnswers } from '../../../predictive/regression-answers.ts';
import type { Law } from './law.ts';
import { type Scaling, standardise } from './rows.ts';

/** A row is out of distribution if the model's own rows lie further out with less than this probability. */
const UNUSUAL_TAIL = 1e-3;
/** Of the draws, for that probability. */
const JUDGES = 20;

export function gaussianLaw(shape: GaussianShape, scaling: Scaling, positions: Float64Array[]): Law {
  const models = positions.map((position) => new Gaussians(shape, position));
  const { centres, scales } = scaling;
  /** A missing feature stands at its median. */
  const pointOf = (row: Float64Array): Float64Array =>
    standardise(row, scaling).map((value, cell) => (cell < shape.features ? value || 0 : value));

  function jointAt(point: Float64Array): Float64Array[] {
    return models.map((model) =>
      model.see(point).logDensities.map((value, component) => value + model.logProportions[component]),
    );
  }

  function isUnusual(row: Float64Array): boolean {
    const point = pointOf(row);
    return mean(models.slice(0, JUDGES).map((model) => tailOf(model.see(point)))) < UNUSUAL_TAIL;
  }

  const law: Law = {
    isNormalised: true,
    takesGaps: true,
    isUnusual,
    logDensities(row): Float64Array {
      const logVolume = sum(
        row.map((value, cell) => (cell < shape.features || Number.isNaN(value) ? 0 : Math.log(scales[cell]))),
      );
      return Float64Array.from(jointAt(pointOf(row)), (joint) => logTotalWeight(joint) - logVolume);
    },
  };
  if (shape.components > 1) {
    law.memberships = (row) => {
      const joint = jointAt(pointOf(row));
      return Array.from(
        normalisedWeights(
          joint[0].map((_, component) => logTotalWeight(Float64Array.from(joint, (each) => each[component]))),
        ),
      );
    };
  }
  if (shape.features === 0) {
    law.draw = (random) => {
      const { means, stds, logProportions } = models[random.integer(models.length)];
      const first = drawIndex(random, logProportions.map(Math.exp)) * stds.length;
      return stds.map((std, cell) => centres[cell] + scales[cell] * (means[first + cell] + std * random.normal()));
    };
    return law;
  }

  law.regress = (row, options, random): RegressionPrediction => {
    const [point, last] = [pointOf(row), shape.features];
    const location = Float64Array.from(
      models,
      (model) => centres[last] + scales[last] * (model.means[0] + model.trend(point)),
    );
    const scale = Float64Array.from(models, ({ stds }) => scales[last] * stds[0]);
    const answers = new RegressionAnswers(
      [{ family: 'gaussian', share: 1, draws: models.length, parts: 1, location, scale }],
      {},
      0,
    );
    const answer = answers.answer(0, { options, random, outOfDistribution: false });
    // So far from the fitted features that the line is less certain than a row.
    return { ...answer, outOfDistribution: isUnusual(row) || answer.epistemicStd > answer.aleatoricStd };
  };
  return law;
}

/** The chance of lying further from the nearest mean than the row last seen does. */
function tailOf({ logDensities, logPeak, present }: Gaussians): number {
  const halfSquares = logPeak - Math.max(...logDensities);
  if (present === 0 || halfSquares <= 0) return 1;
  return halfSquares > 100 * present ? 0 : upperGamma(present / 2, halfSquares);
}
