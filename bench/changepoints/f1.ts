/** The F1 score of van den Burg and Williams, "An Evaluation of Change Point Detection Algorithms". */
import { mean } from '../../workers/numeric/statistics.ts';

const MARGIN = 5;

/** How many marked rows have a found row near them. Each found row serves once. */
function matches(marked: number[], found: number[]): number {
  const unused = new Set(found);
  return marked.filter((row) => {
    const [nearest] = [...unused].sort((a, b) => Math.abs(a - row) - Math.abs(b - row) || a - b);
    return Math.abs(nearest - row) <= MARGIN && unused.delete(nearest);
  }).length;
}

/** Precision is against all annotators together, and recall is their mean. Row 0 counts as a change for everyone. */
export function f1Score(annotations: number[][], changepoints: number[]): number {
  const withStart = (rows: number[]): number[] => [...new Set([0, ...rows])].sort((a, b) => a - b);
  const found = withStart(changepoints);
  const precision = matches(withStart(annotations.flat()), found) / found.length;
  const recall = mean(annotations.map(withStart).map((marked) => matches(marked, found) / marked.length));
  return (2 * precision * recall) / (precision + recall);
}
