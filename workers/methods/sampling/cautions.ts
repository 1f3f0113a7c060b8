/** The reasons not to trust a run that show in its draws, whichever sampler made them. */
import type { QuantitySummary, SampleDiagnostics } from '../../../shared/contracts/sampling.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Draws } from './contract.ts';
import { normalisedWeights } from './weights.ts';

type Summaries = [name: string, summary: QuantitySummary][];
type Extreme = { name: string; value: number } | undefined;

const LARGEST_GOOD_RHAT = 1.01;
const LEAST_SIZE_FOR_EACH_CHAIN = 100;
/** A flat direction lets a chain wander about this far, and few proper posteriors lie there. */
const RUNAWAY = 1e15;
/** The standard error of a standard deviation, as a share of it. */
const LARGEST_GOOD_SPREAD_ERROR = 0.1;

export function judge(draws: Draws, count: number, summaries: Summaries): [SampleDiagnostics, warnings: string[]] {
  const { chains, columns } = draws;
  const [rhat, bulk, tail] = [
    extreme(summaries, 'rhat', 1),
    extreme(summaries, 'ess', -1),
    extreme(summaries, 'essTail', -1),
  ];
  const divergences = columns?.divergent__ && sum(columns.divergent__);
  const figures = { maxRhat: rhat?.value, minEss: bulk?.value, minEssTail: tail?.value };
  const warnings = [
    divergences &&
      `${divergences} of ${count} draws ended in a divergence, so a region of the posterior may be missed. ` +
        'Use smaller steps, or reparameterise: a hierarchical model often needs its non-centred form.',
    rhat &&
      rhat.value > LARGEST_GOOD_RHAT &&
      `The chains have not mixed: "${rhat.name}" has an R-hat of ${rhat.value.toFixed(3)}, over ${LARGEST_GOOD_RHAT}. ` +
        'Run them longer, and check that the model identifies it.',
    chains && !rhat && 'The chains are too short, or moved too little, to be judged. Do not trust these draws.',
    chains && scarcity(bulk, chains, 'its mean'),
    chains && scarcity(tail, chains, 'its tail quantiles'),
    runaway(summaries),
  ];
  return [
    { draws: count, chains, divergences, ...figures, ...draws.diagnostics },
    [...warnings.filter((warning) => typeof warning === 'string'), ...(draws.warnings ?? [])],
  ];
}

/**
 * For draws that are not chains. A sampler that works on a logarithm can be near enough there, and still put a few draws
 * so far out that they set a parameter's standard deviation.
 */
export function strayDraws(draws: Draws, parameters: [name: string, values: Float64Array][]): string | undefined {
  if (draws.chains || parameters.length === 0) return undefined;
  const weights = normalisedWeights(draws.logWeights ?? new Float64Array(parameters[0][1].length));
  const ofGaussian = Math.sqrt(dot(weights, weights) / 2);
  const limit = Math.max(LARGEST_GOOD_SPREAD_ERROR, 2 * ofGaussian);
  const [name] = parameters.find(([, values]) => spreadError(values, weights) > limit) ?? [];
  return (
    name && `The "sd" of "${name}" rests on a few far draws. Prefer its quantiles, or check the result with "nuts".`
  );
}

/** By the delta method. */
function spreadError(values: Float64Array, weights: Float64Array): number {
  const centre = dot(weights, values);
  const squares = values.map((value) => (value - centre) ** 2);
  const spread = dot(weights, squares);
  const influences = squares.map((square, draw) => weights[draw] * (square / spread - 1));
  return Math.sqrt(dot(influences, influences)) / 2;
}

/** @param sign 1 for the largest, -1 for the least */
function extreme(summaries: Summaries, field: keyof QuantitySummary, sign: number): Extreme {
  let found: Extreme;
  for (const [name, { [field]: value }] of summaries) {
    if (value !== undefined && (!found || sign * value > sign * found.value)) found = { name, value };
  }
  return found;
}

function scarcity(size: Extreme, chains: number, purpose: string): string | undefined {
  if (!size || size.value >= LEAST_SIZE_FOR_EACH_CHAIN * chains) return undefined;
  return (
    `"${size.name}" has only ${Math.round(size.value)} effective draws for ${purpose}, under ${LEAST_SIZE_FOR_EACH_CHAIN} ` +
    'for each chain. Raise "options.draws".'
  );
}

function runaway(summaries: Summaries): string | undefined {
  const [name] = summaries.find(([, { sd, rhat = 1 }]) => sd > RUNAWAY && rhat > LARGEST_GOOD_RHAT) ?? [];
  return name && `"${name}" ran off towards infinity, so the posterior may be improper. Give every parameter a prior.`;
}
