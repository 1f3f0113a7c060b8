/** Nalisnick, "On Priors for Bayesian Neural Networks", chapter 4. */
import type { MultiplicativeNoiseOptions } from '../../../shared/contracts/methods/dropout.ts';
import type { Fit, Method, MethodContext } from '../contract.ts';
import { weightDraws } from '../particles/weight-draws.ts';
import { fitOf } from '../variational/fit.ts';
import { type SingleNetwork, setUpNetwork } from '../variational/network.ts';
import { trainWithNoise } from './noisy-network.ts';
import { type Choice, chooseByTrials, needsTrials } from './trials.ts';

const TRIALS_SHARE = 0.7;

const NOISY_SLOPES =
  'The intervals of insights.coefficients show the noise that training added, and can be far too narrow. ' +
  'To judge a coefficient, train with "bayesian-linear" or "laplace".';

export const multiplicativeNoise: Method<MultiplicativeNoiseOptions> = async (problem, options, context) => {
  const stage = (name: string, share: number): MethodContext => ({
    ...context,
    driver: context.driver.stage(name, share),
  });
  const network = setUpNetwork(problem, options, context);
  const share = needsTrials(network, options) ? TRIALS_SHARE : 0;
  const { keepProbability, spread }: Choice =
    share > 0 ? await chooseByTrials(network, options, stage('trials', share)) : options;
  const learnt = await trainWithNoise(network, { ...options, keepProbability }, stage('train', 1 - share));
  const fit = await fitOf(network, learnt, context);
  const { insights, ...rest } = spread ? widened(fit, network, spread) : fit;
  const warnings = [...network.warnings, ...(fit.findings?.slopes ? [NOISY_SLOPES] : [])];
  return { ...rest, insights: { ...insights, ...(keepProbability && { keepProbability }) }, warnings };
};

/** Training takes the passes' own scatter for noise, and misses the error that only new rows show. */
function widened(fit: Fit, { model }: SingleNetwork, spread: number[]): Fit {
  const posterior = weightDraws(model, fit.posterior.arrays.weights as Float32Array, spread);
  const { head } = model.settings;
  if (head.task === 'classification' || !fit.insights?.noiseStd) return { ...fit, posterior };
  const noiseStd = fit.insights.noiseStd.map((std, target) => {
    const floor = head.scalings[target].scale * head.scalings[target].noiseFloor;
    return floor + spread[target] * (std - floor);
  });
  return { ...fit, posterior, insights: { ...fit.insights, noiseStd } };
}
