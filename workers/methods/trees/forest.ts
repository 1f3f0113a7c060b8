/**
 * Extremely randomised trees whose leaves keep their rows' targets, so that a row's answer is the distribution of its
 * neighbours (Meinshausen, "Quantile Regression Forests").
 */
import type { Arrays } from '../../../shared/arrays.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Driver, Inputs, LoadedPosterior, Posterior } from '../contract.ts';
import { type Answerer, type Answers, asLoaded } from '../cross-fitting/answers.ts';
import { type CrossFit, type Head, type Lesson, sampleOf } from '../cross-fitting/lesson.ts';
import { type Learner, refitEachFold } from '../cross-fitting/refit.ts';
import { type BinnedInput, binInputs } from './bins.ts';
import { Grower, operationsToGrow, type Teacher, type TreeShape } from './grower.ts';
import { type Bands, makeBands, mixNeighbours } from './neighbours.ts';
import { findLeaf, joinTrees, type Trees } from './tree.ts';

export const FOREST = 'forest';

export interface ForestPlan {
  shape: TreeShape;
  trees: number;
  /** How many rows each tree is grown on, at most. */
  treeRows: number;
}

export function learnForest(lesson: Lesson, plan: ForestPlan, driver: Driver): Promise<CrossFit> {
  const { problem, head, observed } = lesson;
  const teacher = distributionTeacher(lesson);
  let binned: BinnedInput[] | undefined;
  const learner: Learner<Head> = {
    kind: FOREST,
    settings: head,
    answerer,
    *train(rows, random): Work<Arrays> {
      binned ??= yield* binInputs(problem.inputs);
      const grower = new Grower(binned, plan.shape);
      const trees: Trees[] = [];
      while (trees.length < plan.trees) {
        trees.push(grower.grow(sampleOf(rows, plan.treeRows, random).slice(), teacher, random));
        yield operationsToGrow(plan.shape, Math.min(rows.length, plan.treeRows));
      }
      const values = Float32Array.from(rows, (row) => observed[row]);
      return {
        ...joinTrees(trees),
        ...(head.task === 'regression' ? makeBands(values, lesson.leastNoise) : classShares(values, head.classes)),
      };
    },
  };
  return refitEachFold(lesson, learner, driver);
}

/** A leaf is its number of rows and then their targets. */
function distributionTeacher({ head, observed }: Lesson): Teacher {
  const contrast = new Float64Array(head.task === 'classification' ? head.classes : 0);
  return {
    respond(rows, from, to, responses, random): void {
      if (head.task === 'classification') {
        for (let label = 0; label < contrast.length; label++) contrast[label] = random.normal();
        for (let index = from; index < to; index++) responses[index] = contrast[observed[rows[index]]];
        return;
      }
      // Some nodes look at the distance from a random row's value, and so find changes in spread or shape.
      const pivot =
        random.uniform() < SHARE_OF_SHAPE_SPLITS ? observed[rows[from + random.integer(to - from)]] : undefined;
      for (let index = from; index < to; index++) {
        responses[index] = pivot === undefined ? observed[rows[index]] : Math.abs(observed[rows[index]] - pivot);
      }
    },
    fillLeaf(rows, from, to, leaves): void {
      let alike = true;
      for (let index = from; alike && index < to; index++) alike = observed[rows[index]] === observed[rows[from]];
      const end = alike ? from + 1 : Math.min(to, from + MOST_LEAF_ROWS);
      leaves.push(end - from);
      // Evenly spaced, for a leaf of rows that no input can tell apart.
      for (let index = 0; index < end - from; index++)
        leaves.push(observed[rows[from + Math.floor((index * (to - from)) / (end - from))]]);
    },
  };
}

const SHARE_OF_SHAPE_SPLITS = 0.3;
const MOST_LEAF_ROWS = 32;

function classShares(labels: Float32Array, classes: number): { shares: Float64Array } {
  const shares = new Float64Array(classes).fill(0.5);
  for (const label of labels) shares[label]++;
  return { shares: shares.map((count) => count / (labels.length + 0.5 * classes)) };
}

export function loadForest(posterior: Posterior<Head>): LoadedPosterior {
  return asLoaded(answerer(posterior), posterior.settings);
}

function answerer({ settings: head, arrays }: Posterior<Head>): Answerer {
  const forest = arrays as Trees & Bands;
  if (head.task === 'regression')
    return (inputs) => mixNeighbours(forest, forest.leaves, leavesOf(forest, inputs), inputs.rows);
  return (inputs) => vote(forest, leavesOf(forest, inputs), inputs.rows);
}

/** [rows, trees] */
function leavesOf(forest: Trees, { rows, width, values }: Inputs): Int32Array {
  const trees = forest.roots.length;
  const found = new Int32Array(rows * trees);
  for (let tree = 0; tree < trees; tree++) {
    for (let row = 0; row < rows; row++)
      found[row * trees + tree] = findLeaf(forest, forest.roots[tree], values, row * width);
  }
  return found;
}

/** The classes' overall shares count as one more tree, so that no class is ruled out. */
function vote({ leaves, shares }: Trees & { shares: Float64Array }, found: Int32Array, rows: number): Answers {
  const trees = found.length / rows;
  const classes = shares.length;
  const probabilities = new Float64Array(rows * classes);
  for (let row = 0; row < rows; row++) {
    probabilities.set(shares, row * classes);
    for (let tree = 0; tree < trees; tree++) {
      const leaf = found[row * trees + tree];
      const count = leaves[leaf];
      for (let index = 1; index <= count; index++) probabilities[row * classes + leaves[leaf + index]] += 1 / count;
    }
  }
  return { probabilities: probabilities.map((votes) => votes / (trees + 1)) };
}
