/** How much work each kind of model gets. Everything here is a count, so one seed gives one model. */
import type { Effort } from '../../../shared/contracts/methods/auto.ts';
import type { Network } from '../../../shared/contracts/networks.ts';
import type { Likelihood } from '../../../shared/contracts/training.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { MethodContext } from '../contract.ts';
import { type CrossFit, type Lesson, outputsOf } from '../cross-fitting/lesson.ts';
import { learnProcess } from '../kernel/gaussian-process.ts';
import { learnLinear } from '../linear/bayesian-linear.ts';
import { defaultSteps } from '../particles/defaults.ts';
import { learnBoostedTrees } from '../trees/boosted-trees.ts';
import { learnForest } from '../trees/forest.ts';
import { operationsToGrow, type TreeShape } from '../trees/grower.ts';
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
  const { rows, width } = lesson.problem.inputs;
  const affordable = Math.round(200 * Math.sqrt(work));
  // Screening flatters the inputs that it picks, so it keeps few when there are few rows, as Fan and Lv advise.
  const maxInputs = width <= affordable ? width : Math.min(affordable, Math.ceil(rows / Math.log(rows)));
  const inputs = maxInputs + 1;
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

/** The most leaves in a model's trees, times the numbers in each. It bounds the model's size. */
const MOST_LEAF_VALUES = 500_000;

/** Shallow greedy trees find sharp steps, and deep random ones find smooth interactions. They take turns. */
export function boosting(lesson: Lesson, work: number): Candidate {
  const { rows, width } = lesson.problem.inputs;
  const outputs = outputsOf(lesson.head);
  const depth = Math.round(clamp(Math.log2(rows) - 5.5, 2, 7));
  const tried = (share: number): number => Math.ceil(Math.min(share * width, 3 * Math.sqrt(width)));
  const shapes = [
    { depth, inputsTried: tried(0.5), cuts: 8, leastLeafRows: 1, ridge: 2 },
    { depth: depth + 2, inputsTried: tried(0.6), cuts: 1, leastLeafRows: 1, ridge: 2 },
  ];
  const treeRows = 15_000;
  const roundWork =
    lesson.folds.length * operationsToGrow(shapes[0], Math.min(rows, treeRows) + rows / 10, 2 * outputs);
  const affordable = Math.min(
    (work * 1.1e10) / roundWork,
    700 * Math.sqrt(work),
    MOST_LEAF_VALUES / (outputs * 2 ** depth),
  );
  const rounds = Math.round(Math.max(30, affordable));
  // The sum of the rounds' learning rates. Labels say less than numbers do, so their models overfit sooner.
  const travel = lesson.head.task === 'regression' ? 50 : 25;
  const schedule = { shapes, rounds, treeRows, learningRate: clamp(travel / rounds, 0.02, 0.3) };
  return { name: 'boosted-trees', cost: 2, learn: (own, { driver }) => learnBoostedTrees(own, schedule, driver) };
}

/** Trees grown down to a row or two: they remember repeated and nearly repeated rows. */
export function fineForest(lesson: Lesson, work: number): Candidate {
  const { rows, width } = lesson.problem.inputs;
  const inputsTried = Math.ceil(Math.min(0.6 * width, 2 * Math.sqrt(width)));
  return forest(lesson, work, 'extra-trees', 80, { inputsTried, cuts: 1, leastLeafRows: Math.ceil(rows / 15_000) });
}

/** Leaves that hold enough rows to show the shape of the noise. */
export function coarseForest(lesson: Lesson, work: number): Candidate {
  const { rows, width } = lesson.problem.inputs;
  const inputsTried = Math.ceil(Math.min(0.5 * width, 3 * Math.sqrt(width)));
  return forest(lesson, work / 2, 'coarse-forest', 50, {
    inputsTried,
    cuts: 4,
    leastLeafRows: Math.ceil(0.5 * Math.sqrt(rows)),
  });
}

function forest(
  { problem: { inputs } }: Lesson,
  work: number,
  name: string,
  usualTrees: number,
  splitting: Pick<TreeShape, 'inputsTried' | 'cuts' | 'leastLeafRows'>,
): Candidate {
  const treeRows = 30_000;
  const rows = Math.min(inputs.rows, treeRows);
  const shape = { ...splitting, depth: 48, ridge: 0 };
  const affordable = Math.min(
    (work * 8e8) / operationsToGrow(shape, rows),
    (MOST_LEAF_VALUES * Math.sqrt(work)) / rows / 1.5,
  );
  const trees = Math.round(clamp(affordable, 16, usualTrees * Math.sqrt(work)));
  return { name, cost: 1, learn: (own, { driver }) => learnForest(own, { shape, trees, treeRows }, driver) };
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
    options: { steps: Math.max(200, steps) },
    networksPerFold: work > 1 ? 2 : 1,
  };
  return { name, cost: 3, learn: (own, context) => learnNetworks(own, plan, context) };
}
