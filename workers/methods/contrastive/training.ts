/** `joint-contrastive-vi` as a training method: the targets are the parameters, and the features the observation. */
import {
  type JointContrastiveTrainingOptions,
  MOST_OBSERVED_VALUES,
  MOST_SIMULATIONS,
} from '../../../shared/contracts/methods/contrastive.ts';
import { CredenceError } from '../../../shared/errors.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import type { Method, RegressionOutcome } from '../contract.ts';
import { takeProblem } from '../cross-fitting/lesson.ts';
import { samplingWarning } from '../cross-fitting/targets.ts';
import { withPrograms } from '../implicit/rounds.ts';
import { fitJoint } from './joint-fit.ts';
import { generatorPosterior } from './posterior.ts';

export const trainJointContrastive: Method<JointContrastiveTrainingOptions> = (whole, options, { driver, device }) => {
  const { width, rows: all } = whole.inputs;
  if (width > MOST_OBSERVED_VALUES)
    throw new CredenceError(
      'limit-exceeded',
      `The features make ${width} inputs, and "joint-contrastive-vi" reads at most ${MOST_OBSERVED_VALUES}. Name fewer "features".`,
    );
  const { inputs, outcome } = takeProblem(whole, drawSubset(driver.random('rows'), all, MOST_SIMULATIONS));
  const { rows } = inputs;
  const { targets: dimension, values: parameters } = outcome as RegressionOutcome;
  const simulations = { rows, width, dimension, parameters, outcomes: Float64Array.from(inputs.values) };
  return withPrograms(device, async (compile) => {
    const fit = await fitJoint(simulations, options, { compile, driver });
    return {
      posterior: generatorPosterior(fit, options.draws, driver.random('noise')),
      warnings: [...fit.warnings, ...(rows < all ? [samplingWarning(rows, all)] : [])],
    };
  });
};
