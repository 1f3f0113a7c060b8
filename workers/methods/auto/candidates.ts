/** Which models compete, and how much work each gets. Everything here is a count, so one seed gives one model. */
import type { Effort } from '../../../shared/contracts/methods/auto.ts';
import type { Network } from '../../../shared/contracts/networks.ts';
import type { Likelihood } from '../../../shared/contracts/training.ts';
import { clamp, mean } from '../../numeric/statistics.ts';
import type { MethodContext } from '../contract.ts';
import { type CrossFit, type Lesson, outputsOf } from '../cross-fitting/lesson.ts';
import { learnProcess } from '../kernel/gaussian-process.ts';
import { learnLinear } from '../linear/bayesian-linear.ts';
import { defaultSteps } from '../particles/defaults.ts';
import { learnBoostedTrees } from '../trees/boosted-trees.ts';
import { learnForest } from '../trees/forest.ts';
import { learnNetworks } from './networks.ts';

export interface Candidate {
  name: string;
  /** Its rough share of the training time, for the progress report. */
  cost: number;
  learn(lesson: Lesson, context: MethodContext): Promise<CrossFit>;
}

/** The work that each effort allows, relative to `balanced`. */
export const WORK: Record<Effort, number> = { fast: 0.25, balanced: 1, best: 4 };

export function linear(lesson: Lesson, work: number): Candidate {
  const maxInputs = 200;
  const inputs = Math.min(maxInputs, lesson.problem.inputs.width) + 1;
  const cellWork = lesson.head.task === 'regression' ? inputs : outputsOf(lesson.head) * (400 + 4 * inputs);
  const maxRows = Math.max(2000, Math.floor((work * 4e8) / (inputs * cellWork)));
  return {
    name: 'bayesian-linear',
    cost: 0.3,
    learn: (own, { driver }) => learnLinear(own, { maxInputs, maxRows }, driver),
  };
}

export function gaussianProcess({ problem: { inputs } }: Lesson, work: number): Candidate {
  const { rows, width } = inputs;
  // A pair of rows costs about as much as 40 inputs, besides its own.
  const narrowing = Math.min(1, 100 / (40 + width));
  const blockRows =
    rows <= 1600 * Math.sqrt(narrowing) ? rows : Math.round(clamp(1024 * narrowing * work ** 0.25, 256, 1600));
  const search = {
    blocks: Math.round(clamp(work * Math.log2(rows / 200), 2, 16)),
    blockRows: Math.round(Math.max(150, 480 * Math.sqrt(narrowing) * work ** 0.25)),
    evaluations: work < 1 ? 20 : 35,
  };
  return {
    name: 'gaussian-process',
    cost: 2,
    learn: (own, { driver }) => learnProcess(own, { search, blockRows, exactVariance: false }, driver),
  };
}

export function boosting(lesson: Lesson, work: number, kind: 'greedy' | 'random'): Candidate {
  const { rows, width } = lesson.problem.inputs;
  const outputs = outputsOf(lesson.head);
  const depth = Math.round(clamp(Math.log2(rows) - (kind === 'greedy' ? 5.5 : 3.5), 2, kind === 'greedy' ? 8 : 10));
  const inputsTried = Math.ceil(Math.min(width * (kind === 'greedy' ? 0.4 : 0.7), 3 * Math.sqrt(width)));
  const treeRows = 20_000;
  const roundWork = lesson.folds.length * depth * (Math.min(rows, treeRows) * (inputsTried + 2 * outputs) + 2 * rows);
  const mostLeaves = 2_000_000 / outputs;
  const rounds = Math.round(
    clamp(Math.min((work * 8e9) / roundWork, 1000 * Math.sqrt(work), mostLeaves / 2 ** depth), 40, 3000),
  );
  const shape = { depth, inputsTried, leastLeafRows: 3, cuts: kind === 'greedy' ? 16 : 1, ridge: 2 };
  const signal = lesson.head.task === 'regression' ? 1 : 0.7;
  const schedule = { shape, rounds, treeRows, learningRate: clamp((signal * 50) / rounds, 0.02, 0.25) };
  const name = kind === 'greedy' ? 'boosted-trees' : 'boosted-random-trees';
  return { name, cost: 1.5, learn: (own, { driver }) => learnBoostedTrees(own, schedule, driver) };
}

export function forest(lesson: Lesson, work: number): Candidate {
  const { rows, width } = lesson.problem.inputs;
  const treeRows = 30_000;
  const used = Math.min(rows, treeRows);
  const inputsTried = Math.ceil(Math.min(width * 0.6, 2 * Math.sqrt(width)));
  const trees = Math.round(
    clamp((work * 5e8) / (used * Math.log2(used + 1) * (inputsTried + 3) * 2), 24, 100 * Math.sqrt(work)),
  );
  const shape = {
    depth: 48,
    inputsTried,
    leastLeafRows: Math.max(1, Math.round(used / 12_000)),
    cuts: 1,
    ridge: 0,
  };
  return {
    name: 'extra-trees',
    cost: 1,
    learn: (own, { driver }) => learnForest(own, { shape, trees, treeRows }, driver),
  };
}

export function networks(
  lesson: Lesson,
  work: number,
  name: string,
  network: Network,
  likelihood?: Likelihood,
): Candidate {
  const { rows, width } = lesson.problem.inputs;
  const steps = Math.round(work * defaultSteps(rows) * Math.min(1, (200 / width) ** 0.75));
  const plan = {
    network,
    likelihood,
    options: { steps: Math.max(200, steps), learningRate: 0.01, weightDecay: 0.05 },
    networksPerFold: work > 1 ? 2 : 1,
  };
  return { name, cost: 3, learn: (own, context) => learnNetworks(own, plan, context) };
}

/** Counts this small are far from Gaussian. */
const LARGEST_MEAN_COUNT = 100;

function looksLikeCounts({ problem: { outcome } }: Lesson): boolean {
  if (outcome.task !== 'regression') return false;
  const { values } = outcome;
  return (
    values.every((value) => Number.isInteger(value) && value >= 0) &&
    values.includes(0) &&
    mean(values) < LARGEST_MEAN_COUNT
  );
}

/** Fewer rows cannot show a network several modes. */
const LEAST_ROWS_FOR_MODES = 200;

export function candidatesFor(lesson: Lesson, work: number): Candidate[] {
  const { problem, head } = lesson;
  const { network, likelihood } = problem;
  const plain = network ?? { type: 'mlp' };
  const embedded = network ?? { type: 'mlp', embedding: 'periodic' };
  const ensemble = (name: string, own: Network, noise?: Likelihood): Candidate =>
    networks(lesson, work, name, own, noise);
  if (likelihood === 'student-t' || likelihood === 'poisson' || likelihood === 'negative-binomial') {
    const others = [
      ensemble('linear-networks', { type: 'linear' }, likelihood),
      ensemble('embedding-networks', embedded, likelihood),
    ];
    return [ensemble('networks', plain, likelihood), ...(network ? [] : others)];
  }
  const isFree = head.task === 'regression' && (likelihood === undefined || likelihood === 'mixture');
  const hasModes = isFree && (problem.inputs.rows >= LEAST_ROWS_FOR_MODES || likelihood === 'mixture');
  const candidates = [ensemble('networks', plain)];
  if (hasModes) candidates.push(ensemble('mixture-networks', embedded, 'mixture'));
  if (likelihood === undefined && looksLikeCounts(lesson))
    candidates.push(ensemble('count-networks', plain, 'negative-binomial'));
  if (network) return candidates;
  candidates.unshift(
    linear(lesson, work),
    gaussianProcess(lesson, work),
    boosting(lesson, work, 'greedy'),
    boosting(lesson, work, 'random'),
  );
  if (isFree || head.task === 'classification') candidates.push(forest(lesson, work));
  return candidates;
}
