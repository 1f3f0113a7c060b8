/** Puts what a method found about inputs and rows in terms of the user's features, units and rows. */
import type { Insights } from '../../shared/contracts/insights.ts';
import type { TrainingPlan } from '../../shared/contracts/training.ts';
import { type Term, termsOf } from '../features/terms.ts';
import type { Findings } from '../methods/contract.ts';
import { rowsWhere, takeColumn } from '../numeric/rows.ts';
import { covariance, mean, sortedQuantile, sum, variance } from '../numeric/statistics.ts';
import type { Examples } from './examples.ts';

const INTERVAL = [0.025, 0.975];
const MOST_COEFFICIENTS = 2000;
const MOST_COVARYING = 50;
const OUTLIER_WEIGHT = 0.1;
const MOST_OUTLIERS_LISTED = 1000;

export function explain(findings: Findings, examples: Examples, plan: TrainingPlan): Insights {
  const { relevance, slopes, rowWeights } = findings;
  return {
    ...(relevance && { relevance: featureRelevance(Float64Array.from(relevance), examples) }),
    ...(slopes && coefficients(slopes, examples, plan)),
    ...(rowWeights && { outliers: outliers(Float64Array.from(rowWeights), examples) }),
  };
}

/** Each input counts by its spread, or the seven weekdays of a date would outweigh a standardised number. */
function featureRelevance(ofInputs: Float64Array, { features, encoder, problem }: Examples): Insights['relevance'] {
  const { values, width } = problem.inputs;
  const squares = ofInputs.map((relevance, input) => relevance ** 2 * variance(takeColumn(values, width, input)));
  const sizes = encoder.spans.map(({ start, end }) => Math.sqrt(sum(squares.subarray(start, end))));
  const largest = sizes.reduce((a, b) => Math.max(a, b)) || 1;
  return features
    .map(({ name }, index) => ({ feature: name, relevance: sizes[index] / largest }))
    .sort((first, second) => second.relevance - first.relevance);
}

function coefficients(slopes: Float64Array, examples: Examples, { targets }: TrainingPlan): Insights {
  const { features, encodings, encoder, classes } = examples;
  const outputs = classes ?? targets.map(({ name }) => name);
  if (outputs.length * encoder.width > MOST_COEFFICIENTS) return {};
  const size = outputs.length * encoder.width;
  const drawsOf = ({ moves }: Term, first: number): Float64Array =>
    Float64Array.from({ length: slopes.length / size }, (_, draw) =>
      moves.reduce((total, { input, by }) => total + by * slopes[draw * size + first + input], 0),
    );
  const terms = features.flatMap((field, index) =>
    termsOf(field, encodings[index]).map((term) => ({ feature: field.name, start: encoder.spans[index].start, term })),
  );
  const drawn = outputs.flatMap((output, index) => {
    // Only differences of logits are identified, so the first class is the reference.
    if (classes && index === 0) return [];
    return terms.map(({ feature, start, term }) => {
      const ofFirst = classes && drawsOf(term, start);
      const draws = drawsOf(term, index * encoder.width + start).map((slope, draw) => slope - (ofFirst?.[draw] ?? 0));
      const { name, reference } = term;
      return { label: { feature, term: name, ...(reference && { reference }), output }, draws };
    });
  });
  return {
    coefficients: drawn.map(({ label, draws }) => ({ ...label, ...summarise(draws) })),
    ...(drawn.length <= MOST_COVARYING && {
      coefficientCovariance: drawn.map((first) => drawn.map((second) => covariance(first.draws, second.draws))),
    }),
  };
}

function summarise(draws: Float64Array): Record<'mean' | 'std' | 'lower' | 'upper', number> {
  const sorted = draws.toSorted();
  const [lower, upper] = INTERVAL.map((level) => sortedQuantile(sorted, level));
  return { mean: mean(draws), std: Math.sqrt(variance(draws)), lower, upper };
}

function outliers(weights: Float64Array, { tableRows }: Examples): Insights['outliers'] {
  const median = sortedQuantile(weights.toSorted(), 0.5);
  const light = rowsWhere(weights.length, (row) => weights[row] < OUTLIER_WEIGHT * median);
  const listed = light.sort((first, second) => weights[first] - weights[second]).subarray(0, MOST_OUTLIERS_LISTED);
  return {
    count: light.length,
    rows: Array.from(listed, (row) => ({ row: tableRows[row], weight: weights[row] / median })),
  };
}
