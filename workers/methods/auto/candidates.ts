/** Which models compete for a target. */
import type { Network } from '../../../shared/contracts/networks.ts';
import type { Likelihood } from '../../../shared/contracts/training.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Problem } from '../contract.ts';
import { MANY_ROWS } from '../particles/defaults.ts';
import { boosting, type Candidate, coarseForest, fineForest, gaussianProcess, linear, networks } from './budgets.ts';
import { type Arena, errorShape } from './compete.ts';

/** Fewer rows cannot show a network several modes. */
const LEAST_ROWS_FOR_MODES = 200;

export function candidatesFor(arena: Arena, work: number): Candidate[] {
  const { problem, lesson } = arena;
  const { network, likelihood, inputs } = problem;
  const plain = network ?? { type: 'mlp' };
  const embedded = network ?? { type: 'mlp', embedding: inputs.rows < MANY_ROWS ? 'piecewise-linear' : 'periodic' };
  const ensemble = (name: string, own: Network, noise?: Likelihood): Candidate =>
    networks(lesson, work, name, own, noise);
  if (likelihood === 'student-t' || likelihood === 'poisson' || likelihood === 'negative-binomial') {
    const others = [
      ensemble('linear-networks', { type: 'linear' }, likelihood),
      ensemble('embedding-networks', embedded, likelihood),
    ];
    return [ensemble('networks', plain, likelihood), ...(network ? [] : others)];
  }
  const isRegression = problem.outcome.task === 'regression';
  const takesAnyShape = likelihood === undefined || likelihood === 'mixture';
  const neural = [ensemble('networks', plain, isRegression ? errorShape(arena).family : undefined)];
  if (isRegression && takesAnyShape && (inputs.rows >= LEAST_ROWS_FOR_MODES || likelihood === 'mixture')) {
    neural.push(ensemble('mixture-networks', embedded, 'mixture'));
  }
  if (likelihood === undefined && looksLikeCounts(problem))
    neural.push(ensemble('count-networks', plain, 'negative-binomial'));
  if (network) return neural;
  const forests = takesAnyShape ? [fineForest(lesson, work), coarseForest(lesson, work)] : [];
  return [linear(lesson, work), gaussianProcess(lesson, work), boosting(lesson, work), ...forests, ...neural];
}

/** Counts with a larger mean are close enough to Gaussian. */
const LARGEST_MEAN_COUNT = 100;

function looksLikeCounts({ outcome }: Problem): boolean {
  if (outcome.task !== 'regression') return false;
  const { values } = outcome;
  return (
    values.every((value) => Number.isInteger(value) && value >= 0) &&
    values.includes(0) &&
    mean(values) < LARGEST_MEAN_COUNT
  );
}
