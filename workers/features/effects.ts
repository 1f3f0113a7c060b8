// A category with more levels than indicators keeps what its rare levels say through their mean targets (Micci-Barreca,
// "A preprocessing scheme for high-cardinality categorical attributes in classification and prediction problems").
import type { Problem } from '../methods/contract.ts';
import { takeColumn } from '../numeric/rows.ts';
import { clamp, mean, sum, variance } from '../numeric/statistics.ts';
import { fitScaling, standardise } from './scaling.ts';

const MOST_RESPONSES = 4;
const LARGEST_RESPONSE = 4;
/** The bounds on the number of average rows that are added to each level's own. */
const PRIOR_ROWS = { least: 0.5, most: 200 };
/** In standard deviations of the response: weaker effects are not blown up to unit spread. */
const LEAST_SPREAD = 0.1;

/** What levels are averaged over, each [rows] and centred: the first few targets, or the commonest few classes. */
export function responsesOf(outcome: Problem['outcome']): Float64Array[] {
  if (outcome.task === 'regression') {
    const count = Math.min(MOST_RESPONSES, outcome.targets);
    return Array.from({ length: count }, (_, target) => centred(takeColumn(outcome.values, outcome.targets, target)));
  }
  const counts = new Int32Array(outcome.classes);
  for (const label of outcome.labels) counts[label]++;
  return [...counts.keys()]
    .sort((first, second) => counts[second] - counts[first])
    .slice(0, responseCount(outcome))
    .map((own) => centred(Float64Array.from(outcome.labels, (label) => Number(label === own))));
}

export function responseCount(outcome: Problem['outcome']): number {
  return Math.min(MOST_RESPONSES, outcome.task === 'regression' ? outcome.targets : outcome.classes - 1);
}

function centred(values: Float64Array): Float64Array {
  const scaling = fitScaling(values.slice().sort());
  const scores = values.map((value) => clamp(standardise(value, scaling), -LARGEST_RESPONSE, LARGEST_RESPONSE));
  const centre = mean(scores);
  return scores.map((score) => score - centre);
}

export interface LevelRows {
  levels: number;
  /** [rows]: each row's level, or -1 for one that was not counted. */
  levelOf: Int32Array;
  /** [rows]. Fold -1 is for rows that must inform no other row, because a time split validates on them. */
  foldOf: Int32Array;
  folds: number;
}

/**
 * Each level's mean response, shrunk towards zero by empirical Bayes.
 * @returns `ofLevel` for new rows, and `ofRow` for the training rows, from other folds so that no row sees its own target
 */
export function fitEffects(response: Float64Array, rows: LevelRows): { ofLevel: number[]; ofRow: Float64Array } {
  const { levelOf, foldOf, folds } = rows;
  const all = tally(response, rows, () => true);
  const prior = priorRows(response, all);
  const shrunk = ({ sums, counts }: Tally): Float64Array => sums.map((total, level) => total / (counts[level] + prior));
  const outside = Array.from({ length: folds + 1 }, (_, index) =>
    shrunk(tally(response, rows, (fold) => fold >= 0 && fold !== index - 1)),
  );
  const ofRow = response.map((_, row) => outside[foldOf[row] + 1][levelOf[row]] ?? 0);
  const spread = Math.max(LEAST_SPREAD, Math.sqrt(variance(ofRow)));
  return {
    ofLevel: Array.from(shrunk(all), (effect) => Number((effect / spread).toFixed(4))),
    ofRow: ofRow.map((effect) => effect / spread),
  };
}

interface Tally {
  sums: Float64Array;
  counts: Float64Array;
}

function tally(
  response: Float64Array,
  { levels, levelOf, foldOf }: LevelRows,
  takes: (fold: number) => boolean,
): Tally {
  const sums = new Float64Array(levels);
  const counts = new Float64Array(levels);
  for (let row = 0; row < response.length; row++) {
    if (levelOf[row] < 0 || !takes(foldOf[row])) continue;
    sums[levelOf[row]] += response[row];
    counts[levelOf[row]]++;
  }
  return { sums, counts };
}

/** The variance within levels over that between them, by a one-way analysis of variance. */
function priorRows(response: Float64Array, { sums, counts }: Tally): number {
  const total = variance(response);
  const explained = sum(sums.map((own, level) => (counts[level] > 0 ? (own * own) / counts[level] : 0)));
  const within = Math.max(0, total * response.length - explained) / Math.max(1, response.length - counts.length);
  return total > within ? clamp(within / (total - within), PRIOR_ROWS.least, PRIOR_ROWS.most) : PRIOR_ROWS.most;
}
