import type { AdaptiveHmcOptions, AdaptiveRmhmcOptions } from '../../../shared/contracts/methods/adaptive-hmc.ts';
import type { Random } from '../../numeric/random.ts';
import { mean, sum } from '../../numeric/statistics.ts';
import type { MethodContext } from '../contract.ts';
import { runChains } from '../markov/chains.ts';
import type { ChainRun, ChainState, KernelRecipe } from '../markov/contract.ts';
import type { Draws, Sampler, Target } from '../sampling/contract.ts';
import { outOf, standardNormals, usableLogDensity } from '../sampling/frame/frame.ts';
import { type Whitened, whiten } from '../sampling/whitening.ts';
import { euclideanRecipe } from './euclidean.ts';
import { riemannianRecipe } from './riemannian.ts';
import { adaptationsOf, type Tuning } from './tuner.ts';

const SHARE_OF_WHITENING = 0.05;
const TRIES_FOR_A_START = 20;
/** How much further below the centre than a Gaussian's draws a start may lie, in nats. */
const START_SLACK = 10;
const MOST_UNSOLVED_SHARE = 0.1;
/** Of a Riemannian move: the Hessians that its implicit steps take in all. */
const USUAL_HESSIANS = 40;

export const adaptiveHmc: Sampler<AdaptiveHmcOptions> = (target, options, context) =>
  sampleTuned(target, options, context, ({ factor }) => euclideanRecipe({ ...options, metric: factor }));

export const adaptiveRmhmc: Sampler<AdaptiveRmhmcOptions> = async (target, options, context) => {
  const { dimension } = target;
  const operations = USUAL_HESSIANS * (3 * dimension * target.operations + 30 * dimension ** 3 + 5000);
  const draws = await sampleTuned(target, { ...options, operations }, context, ({ centre, factor }) =>
    riemannianRecipe({ ...options, frame: { centre, factor } }),
  );
  const unsolved = sum(draws.columns.unsolved__);
  const count = options.chains * options.draws;
  if (unsolved > MOST_UNSOLVED_SHARE * count)
    draws.warnings.push(
      `${unsolved} of ${count} moves were rejected because a step could not be solved or undone, so a region may be missed. ` +
        'Lower "options.maxStepSize". If the density has kinks or edges, use "nuts".',
    );
  return { ...draws, diagnostics: { ...draws.diagnostics, unsolved } };
};

async function sampleTuned<Settings, State extends ChainState & Tuning>(
  target: Target,
  options: AdaptiveHmcOptions & { operations?: number },
  { driver, devices }: MethodContext,
  recipeIn: (frame: Whitened) => KernelRecipe<Settings, State>,
): Promise<Draws & Required<Pick<Draws, 'columns' | 'warnings'>>> {
  const frame = await whiten(target, driver.stage('whitening', SHARE_OF_WHITENING), options.scale);
  const context = { driver: driver.stage('chains', 1 - SHARE_OF_WHITENING), devices };
  const run = await runChains({ ...target, start: startsIn(frame, target) }, recipeIn(frame), options, context);
  const warnings = [...frame.warnings];
  if (frame.modes.length > 1)
    warnings.push(
      `The posterior has ${frame.modes.length} or more modes. Unless the chains cross between them, ` +
        'the draws do not weigh them by their mass. Check R-hat, or use "stein-is".',
    );
  return {
    positions: run.positions,
    chains: options.chains,
    columns: run.columns,
    diagnostics: healthOf(run),
    warnings,
  };
}

/** Near each mode in turn: a chain that is still on its way there makes long jumps, which mislead the tuner. */
function startsIn({ modes, density, toPositions }: Whitened, target: Target): Target['start'] {
  const { dimension } = density;
  const gradient = new Float64Array(dimension);
  let chain = 0;
  return (random: Random) => {
    const mode = modes[chain++ % modes.length];
    const lowest = density.logDensity(mode.centre) - dimension - START_SLACK;
    for (let tries = 0; tries < TRIES_FOR_A_START; tries++) {
      const offset = standardNormals(random, dimension).map((value) => value * 0.8 ** tries);
      const point = outOf(mode, offset);
      if (usableLogDensity(density, point, gradient) > lowest) return toPositions(point);
    }
    return target.start(random);
  };
}

function healthOf({ columns, states, gradients }: ChainRun<ChainState & Tuning>): Draws['diagnostics'] {
  return {
    acceptance: mean(columns.accept_stat__),
    stepSize: mean(columns.stepsize__),
    leapfrogSteps: mean(columns.n_leapfrog__),
    adaptations: mean(states.map(adaptationsOf)),
    gradients: sum(gradients.sampling),
    warmupGradients: sum(gradients.warmup),
  };
}
