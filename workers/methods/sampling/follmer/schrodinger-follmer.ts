/** Huang, Jiao, Kang, Liao, Liu and Liu, "Schrödinger-Föllmer Sampler: Sampling without Ergodicity". */
import type { SchrodingerFollmerSamplingOptions as Options } from '../../../../shared/contracts/methods/follmer.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import { mean, sum } from '../../../numeric/statistics.ts';
import type { Driver } from '../../contract.ts';
import type { Sampler, Target } from '../contract.ts';
import { cover, type Mode } from '../frame/fit.ts';
import { islandsOf } from '../frame/islands.ts';
import { balanceOf, balanceWarnings, groupsOf } from '../stein/balance.ts';
import { EDGE_WARNING } from '../stein/swarm.ts';
import { type Whitened, whiten, whitenBy } from '../whitening.ts';
import { estimatedDrift } from './drift.ts';
import { componentOf, exactDrift, modesOf } from './mixture.ts';
import { pathOperations, runPaths, timeGrid } from './paths.ts';

/** Some hours. */
const MOST_OPERATIONS = 1e13;
const LEAST_GOOD_INNER_SIZE = 5;

export const schrodingerFollmer: Sampler<Options> = async (target, options, { driver }) => {
  const { dimension } = target;
  const { density, modes, toPositions, warnings } = await frameFor(target, options, driver.stage('whitening', 0.05));
  const { draws, form, steps, innerDraws } = settle(options, modes.length > 1);
  const drift = form === 'exact' ? exactDrift(modes) : estimatedDrift(density, form, innerDraws);
  if (draws * pathOperations(drift, steps, dimension) > MOST_OPERATIONS)
    throw new CredenceError(
      'limit-exceeded',
      `${draws} paths of ${steps} steps would take hours on this density. ` +
        'Lower "options.draws", "options.steps" or "options.innerDraws", or use "nuts".',
    );
  const narrowest = Math.min(...modes.map((mode) => Math.min(...componentOf(mode).variances)));
  const times = timeGrid(steps, options.scale === undefined ? narrowest : 1);
  const ends = await runPaths(density, drift, times, draws, driver.stage('paths', 0.95));

  const islands = islandsOf(modes);
  const groups = groupsOf({ ...ends, dimension }, islands);
  const balance = balanceOf(groups);
  const remedy =
    form === 'exact' ? 'Raise "options.steps".' : 'Raise "options.steps" and "options.innerDraws", or use "nuts".';
  const innerEss = form === 'exact' ? undefined : mean(ends.innerSizes);
  return {
    positions: toPositions(ends.positions),
    areIndependent: true,
    diagnostics: { spreadRatio: mean(balance.spreads), innerEss },
    warnings: [
      ...warnings,
      ...innerWarnings(innerEss, innerDraws),
      ...balanceWarnings(balance, remedy, Math.sqrt(islands.length / draws)),
      ...shareWarnings(
        islands,
        groups.map(({ positions }) => positions.length / dimension),
        remedy,
      ),
      ...(sum(ends.restarts) > 0 ? [EDGE_WARNING] : []),
    ],
  };
};

/** A declared mixture needs no search for its modes. */
async function frameFor(target: Target, { mixture, scale }: Options, driver: Driver): Promise<Whitened> {
  if (!mixture) return whiten(target, driver, scale);
  const modes = modesOf(mixture);
  const frame = scale === undefined ? cover(modes) : await whiten(target, driver, scale);
  return whitenBy(target, { frame, modes });
}

type Settled = { draws: number; form: NonNullable<Options['drift']>; steps: number; innerDraws: number };

/** Around one fitted mode the drift is small and smooth. Between narrow modes the gradient is too steep to average. */
function settle({ draws, drift, steps, innerDraws, mixture, scale }: Options, hasModes: boolean): Settled {
  const estimated = hasModes ? 'stein' : 'gradient';
  const form = drift ?? (mixture ? 'exact' : estimated);
  const estimatedSteps = hasModes ? 50 : 30;
  const isSmooth = form === 'gradient' && !hasModes && scale === undefined;
  return {
    draws,
    form,
    steps: steps ?? (form === 'exact' ? 200 : estimatedSteps),
    innerDraws: innerDraws ?? (isSmooth ? 16 : 200),
  };
}

function innerWarnings(innerEss: number | undefined, innerDraws: number): string[] {
  if (innerEss === undefined || innerEss >= LEAST_GOOD_INNER_SIZE) return [];
  return [
    `On average the ${innerDraws} points behind each drift were worth only ${innerEss.toFixed(1)} equal ones, so the draws ` +
      'may be biased, most of all in how they share out between modes. Raise "options.innerDraws".',
  ];
}

function shareWarnings(islands: Mode[], counts: number[], remedy: string): string[] {
  const draws = sum(counts);
  const isOff = ({ share }: Mode, island: number): boolean =>
    Math.abs(counts[island] - share * draws) > 3.5 * Math.sqrt(draws * share * Math.abs(1 - share)) + 1 + draws / 100;
  const island = islands.findIndex(isOff);
  if (island < 0) return [];
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return [
    `A mode that seems to hold ${percent(islands[island].share)} of the mass has ${percent(counts[island] / draws)} of the draws. ${remedy}`,
  ];
}
