/** Shares for a mixture of densities (Yao, Vehtari, Simpson and Gelman, "Using stacking to average Bayesian predictive distributions"). */
import type { Work } from '../../numeric/minimise.ts';
import { sum } from '../../numeric/statistics.ts';

/** The first model is the favourite: it starts with this many rows to its credit, and is never dropped. */
const FAVOURITE_ROWS = 4;
const MOST_ROUNDS = 200;

/** What a model must add to the mean log score, in nats, to be worth its cost in every prediction. */
export const LEAST_GAIN = 0.003;

/**
 * The shares that maximise the mean log score. A model gets none unless it gains more than a chance fit would.
 * @param logDensities [models][rows]
 */
export function* fitPool(logDensities: Float64Array[]): Work<{ shares: number[]; score: number }> {
  const rows = logDensities[0].length;
  const largest = logDensities[0].map((_, row) =>
    logDensities.reduce((most, own) => Math.max(most, own[row]), Number.NEGATIVE_INFINITY),
  );
  const densities = logDensities.map((own) => own.map((value, row) => Math.exp(value - largest[row]) + 1e-300));
  let best = yield* maximise(
    densities,
    densities.map(() => 1),
  );
  const smallestFirst = [...best.shares.keys()].slice(1).sort((a, b) => best.shares[a] - best.shares[b]);
  for (const model of smallestFirst) {
    const without = yield* maximise(densities, best.shares.with(model, 0));
    if (best.score - without.score < LEAST_GAIN + 1 / rows) best = without;
  }
  return { shares: best.shares, score: best.score + sum(largest) / rows };
}

/** Expectation-maximisation, under which a share of zero stays zero. */
function* maximise(densities: Float64Array[], start: number[]): Work<{ shares: number[]; score: number }> {
  const rows = densities[0].length;
  let shares = start.map((share) => share / sum(start));
  for (let round = 1, last = Number.NEGATIVE_INFINITY; ; round++) {
    const counts = shares.map((_, model): number => (model === 0 ? FAVOURITE_ROWS : 0));
    let score = 0;
    for (let row = 0; row < rows; row++) {
      let mixed = 0;
      for (let model = 0; model < shares.length; model++) mixed += shares[model] * densities[model][row];
      for (let model = 0; model < shares.length; model++)
        counts[model] += (shares[model] * densities[model][row]) / mixed;
      score += Math.log(mixed) / rows;
    }
    if (Math.abs(score - last) < 2e-6 || round === MOST_ROUNDS) return { shares, score };
    last = score;
    shares = counts.map((count) => count / (rows + FAVOURITE_ROWS));
    yield 8 * rows * shares.length;
  }
}
