import type { QuantitySummary } from '../../../shared/contracts/sampling.ts';
import { convergence } from '../../numeric/convergence.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import { countBelow, mean, sortedQuantile, variance } from '../../numeric/statistics.ts';
import type { Draws } from './contract.ts';
import { effectiveCount, normalisedWeights } from './weights.ts';

type Summariser = (values: Float64Array) => QuantitySummary;

/** Chains that never move have an infinite R-hat, which JSON cannot hold. */
const LARGEST_RHAT = 1000;

/** How to summarise the values that a quantity takes at these draws. */
export function summariserFor({ chains, logWeights, areIndependent }: Omit<Draws, 'positions'>): Summariser {
  const weights = logWeights && normalisedWeights(logWeights);
  return (values) => {
    const [first] = values;
    if (values.every((value) => value === first)) return { mean: first, sd: 0, q05: first, q50: first, q95: first };
    if (weights) return weightedSummary(values, weights);
    const summary = plainSummary(values);
    if (chains) return { ...summary, ...chainFigures(values, chains, summary.sd) };
    return areIndependent ? { ...summary, ess: values.length, mcse: summary.sd / Math.sqrt(values.length) } : summary;
  };
}

function plainSummary(values: Float64Array): QuantitySummary {
  const sorted = values.toSorted();
  const sd = Math.sqrt((variance(values) * values.length) / (values.length - 1));
  return { mean: mean(values), sd, ...quantiles((probability) => sortedQuantile(sorted, probability)) };
}

function chainFigures(values: Float64Array, chains: number, sd: number): Partial<QuantitySummary> {
  const { rhat, bulkSize, tailSize, meanSize } = convergence(values, chains);
  const figures = { ess: bulkSize, essTail: tailSize, rhat: Math.min(rhat, LARGEST_RHAT), mcse: sd / meanSize ** 0.5 };
  return Object.fromEntries(Object.entries(figures).filter(([, figure]) => Number.isFinite(figure)));
}

function weightedSummary(values: Float64Array, weights: Float64Array): QuantitySummary {
  const centre = dot(weights, values);
  const squares = values.map((value, draw) => weights[draw] * (value - centre) ** 2);
  const order = Int32Array.from(values.keys()).sort((first, second) => values[first] - values[second]);
  let total = 0;
  const cumulative = Float64Array.from(order, (draw) => (total += weights[draw]));
  return {
    mean: centre,
    sd: Math.sqrt(mean(squares) * values.length),
    ...quantiles((probability) => values[order[countBelow(cumulative, probability * total)]]),
    ess: effectiveCount(weights),
    mcse: Math.sqrt(dot(weights, squares)),
  };
}

function quantiles(at: (probability: number) => number): Pick<QuantitySummary, 'q05' | 'q50' | 'q95'> {
  return { q05: at(0.05), q50: at(0.5), q95: at(0.95) };
}
