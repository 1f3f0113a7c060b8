/** Friedman, "Stochastic gradient boosting", with Newton steps in the leaves. One tree a round serves every class. */
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import type { Inputs } from '../contract.ts';
import { everyRow, type Lesson, sampleOf } from '../cross-fitting/lesson.ts';
import type { BinnedInput } from './bins.ts';
import { Grower, operationsToGrow, type Teacher, type TreeShape } from './grower.ts';
import type { Loss } from './losses.ts';
import { findLeaf, joinTrees, type Trees } from './tree.ts';

export interface Schedule {
  /** The trees take these shapes in turn. */
  shapes: TreeShape[];
  rounds: number;
  learningRate: number;
  /** How many rows each tree is grown on, at most. */
  treeRows: number;
}

export type Boosted = Trees & { start: Float64Array };

export interface CrossBoosted {
  /** Trained on every row, and then without each kept fold. */
  models: Boosted[];
  /** [rows, outputs]: from the model that left the row out. */
  heldOutScores: Float64Array;
}

/** The share of its rows that each tree is grown on. */
const ROW_SHARE = 0.7;
const ROUNDS_BETWEEN_CHECKS = 10;

/** Boosts without each fold side by side, stops them all when their summed error is least, and then boosts on every row. */
export function* crossBoost(
  lesson: Lesson,
  binned: BinnedInput[],
  loss: Loss,
  schedule: Schedule,
  random: Random,
): Work<CrossBoosted> {
  const { inputs } = lesson.problem;
  const { outputs } = loss;
  const addTree = treeAdder(inputs, binned, loss, schedule, random);
  const treeOperations = operationsToGrow(schedule.shapes[0], Math.min(inputs.rows, schedule.treeRows), 2 * outputs);
  const runs = lesson.folds.map((fold) => ({ ...fold, ...startRun(inputs, loss, fold.training) }));
  const heldOutScores = new Float64Array(inputs.rows * outputs);
  let best = { rounds: 0, error: Number.POSITIVE_INFINITY };
  for (let rounds = 0; ; rounds += ROUNDS_BETWEEN_CHECKS) {
    const error = runs.reduce((total, { scores, heldOut }) => total + loss.error(scores, heldOut), 0);
    if (error < best.error) {
      best = { rounds, error };
      for (let cell = 0; cell < heldOutScores.length; cell++)
        heldOutScores[cell] = runs[lesson.foldOf[Math.floor(cell / outputs)]].scores[cell];
    }
    if (rounds >= Math.min(schedule.rounds, 1.2 * best.rounds + 4 * ROUNDS_BETWEEN_CHECKS)) break;
    for (const [fold, run] of runs.entries()) {
      for (let round = 0; round < ROUNDS_BETWEEN_CHECKS; round++) {
        const tree = addTree(run.scores, run.training, rounds + round);
        if (fold < lesson.kept) run.trees.push(tree);
        yield treeOperations;
      }
    }
  }
  const all = everyRow(inputs.rows);
  const whole = startRun(inputs, loss, all);
  while (whole.trees.length < best.rounds) {
    whole.trees.push(addTree(whole.scores, all, whole.trees.length));
    yield treeOperations;
  }
  const models = [whole, ...runs.slice(0, lesson.kept)].map(({ start, trees }) => ({
    start,
    ...joinTrees(trees.slice(0, best.rounds)),
  }));
  return { models, heldOutScores };
}

function startRun(
  { rows }: Inputs,
  loss: Loss,
  training: Int32Array,
): { start: Float64Array; scores: Float64Array; trees: Trees[] } {
  const start = Float64Array.from(loss.start(training));
  return { start, scores: takeRows(start, loss.outputs, new Int32Array(rows)), trees: [] };
}

/** A function that grows a tree on a sample of the training rows, and adds it to the scores of every row. */
function treeAdder(
  inputs: Inputs,
  binned: BinnedInput[],
  loss: Loss,
  schedule: Schedule,
  random: Random,
): (scores: Float64Array, training: Int32Array, round: number) => Trees {
  const slopes = new Float64Array(inputs.rows * loss.outputs);
  const curvatures = new Float64Array(slopes.length);
  const growers = schedule.shapes.map((shape) => new Grower(binned, shape));
  const teacher = newtonTeacher(slopes, curvatures, loss.outputs, schedule.learningRate);
  return (scores, training, round) => {
    const rows = sampleOf(training, Math.min(schedule.treeRows, Math.ceil(ROW_SHARE * training.length)), random);
    loss.derive(scores, rows, slopes, curvatures);
    const tree = growers[round % growers.length].grow(rows.slice(), teacher, random);
    addScores(tree, inputs, scores);
    return tree;
  };
}

/** Curvature that is added to each leaf's, which shrinks the step of a small or a confident leaf. */
const LEAF_RIDGE = 1;

function newtonTeacher(slopes: Float64Array, curvatures: Float64Array, outputs: number, learningRate: number): Teacher {
  const direction = new Float64Array(outputs);
  return {
    respond(rows, from, to, responses, random): void {
      if (outputs === 1) {
        for (let index = from; index < to; index++) responses[index] = slopes[rows[index]];
        return;
      }
      // The classes' slopes are projected on a random mix of the rows' own, which leans to the classes in most doubt.
      direction.fill(0);
      for (let index = from; index < to; index++) {
        const factor = random.uniform() - 0.5;
        for (let output = 0; output < outputs; output++)
          direction[output] += factor * slopes[rows[index] * outputs + output];
      }
      for (let index = from; index < to; index++) {
        let total = 0;
        for (let output = 0; output < outputs; output++)
          total += direction[output] * slopes[rows[index] * outputs + output];
        responses[index] = total;
      }
    },
    fillLeaf(rows, from, to, leaves): void {
      for (let output = 0; output < outputs; output++) {
        let slope = 0;
        let curvature = LEAF_RIDGE;
        for (let index = from; index < to; index++) {
          slope += slopes[rows[index] * outputs + output];
          curvature += curvatures[rows[index] * outputs + output];
        }
        leaves.push((learningRate * slope) / curvature);
      }
    },
  };
}

/** Tree by tree, so that a tree stays in the cache for all the rows. */
function addScores(trees: Trees, { rows, width, values }: Inputs, scores: Float64Array): void {
  const { roots, leaves } = trees;
  const outputs = scores.length / rows;
  for (let tree = 0; tree < roots.length; tree++) {
    for (let row = 0, cell = 0; row < rows; row++) {
      const leaf = findLeaf(trees, roots[tree], values, row * width);
      for (let output = 0; output < outputs; output++) scores[cell++] += leaves[leaf + output];
    }
  }
}

/** [rows, outputs] */
export function boostedScores(model: Boosted, inputs: Inputs): Float64Array {
  const scores = takeRows(model.start, model.start.length, new Int32Array(inputs.rows));
  addScores(model, inputs, scores);
  return scores;
}
