/**
 * Trains a ratio estimator without each fold of two tables. All folds stop at the same update, so that choosing it tells
 * a network next to nothing about the rows that it is judged on.
 */
import type { DensityRatioOptions } from '../../../shared/contracts/methods/density-ratio.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, rowsWhere, takeRows } from '../../numeric/rows.ts';
import { inTiles } from '../../particles/prediction.ts';
import type { Driver, Inputs } from '../contract.ts';
import { ratioEstimator } from '../contrastive/ratio.ts';
import { startLearner } from '../implicit/learner.ts';
import type { Compile } from '../implicit/rounds.ts';
import { bothSides, CHANCE_LOSS, calibrate, calibrated, ganLoss, type Sides } from './calibration.ts';

export interface CrossFitted {
  /** [folds, weights] */
  weights: Float32Array;
  /** For every row, from the network that did not see it. */
  outputs: Sides<Float32Array>;
  /** Whether the held-out loss was still falling at the last update. */
  isUnfinished: boolean;
}

interface Dealt extends Inputs {
  /** [rows]: each row's place in a random order. Its remainder by the number of folds is the row's fold. */
  ranks: Int32Array;
  /** The rows outside each fold. */
  training: Int32Array[];
}

/** `averages` follow the learners' weights. `best` has the held-out loss of `kept`, its round, and its gain on the one before. */
type State = Record<'learners' | 'averages' | 'kept', Float32Array> & { best: Float64Array };

const UPDATES_IN_A_ROUND = 5;
/** The average of the weights remembers about this share of the rounds so far. */
const AVERAGED_SHARE = 0.2;
/** A small table is learnt by heart in a few rounds and a large one never, so each check is this much later than the last. */
const CHECK_SPACING = 1.3;
const MOST_JUDGED_ROWS = 10_000;
/** A difference that lies only in how columns go together can take this many rounds to show. */
const LEAST_ROUNDS = 60;
/** Training ends once it has gone on this many times as long as its best round. */
const PATIENCE = 2.5;
const NOTABLE_GAIN = 0.005;
const TILE_ROWS = 256;

export async function crossFit(
  tables: Sides<Inputs>,
  options: DensityRatioOptions,
  compile: Compile,
  driver: Driver,
): Promise<CrossFitted> {
  const { folds, hidden, loss, steps, batchSize, learningRate } = options;
  const [{ width }] = tables;
  const updates = Math.min(steps, UPDATES_IN_A_ROUND);
  const rounds = Math.ceil(steps / updates);
  const { network, learn } = ratioEstimator(width, { hidden, loss, steps: updates });
  const teach = compile(({ learner, q, p, rate }) => learn(learner, q, p, rate));
  const apply = compile(({ weights, tile }) => ({ outputs: network.apply(weights, tile) }));
  const dealer = driver.random('folds');
  const sides = bothSides(tables, (table) => deal(table, folds, dealer));
  const partOf = (all: Float32Array, fold: number): Float32Array =>
    all.subarray((fold * all.length) / folds, ((fold + 1) * all.length) / folds);

  async function train({ learners, averages }: State, round: number, random: Random): Promise<number> {
    const news = 1 / (1 + AVERAGED_SHARE * round);
    let total = 0;
    for (let fold = 0; fold < folds; fold++) {
      const [q, p] = bothSides(sides, (side) => drawBatch(side, fold, updates * batchSize, random));
      const taught = await teach({ learner: partOf(learners, fold), q, p, rate: learningRate });
      partOf(learners, fold).set(taught.learner);
      const average = partOf(averages, fold);
      for (let index = 0; index < average.length; index++)
        average[index] += news * (taught.learner[index] - average[index]);
      total += taught.loss[0];
    }
    return total / folds;
  }

  /** In the order of the rows, for at most `most` of them. */
  async function outOfFold(all: Float32Array, side: Dealt, most: number): Promise<Float32Array> {
    const joined = new Float32Array(side.rows);
    const isJudged = (row: number): boolean => side.ranks[row] < most;
    for (let fold = 0; fold < folds; fold++) {
      const chosen = rowsWhere(side.rows, (row) => isJudged(row) && side.ranks[row] % folds === fold);
      const run = (tile: Float32Array): ReturnType<typeof apply> => apply({ weights: partOf(all, fold), tile });
      const { outputs } = await inTiles(takeRows(side.values, width, chosen), width, TILE_ROWS, run);
      for (const [place, row] of chosen.entries()) joined[row] = outputs[place];
    }
    return joined.filter((_, row) => isJudged(row));
  }

  const outputsOf = async (all: Float32Array, rows: number): Promise<Sides<Float32Array>> => [
    await outOfFold(all, sides[0], rows),
    await outOfFold(all, sides[1], rows),
  ];

  async function keepIfBest({ averages, kept, best }: State, round: number): Promise<void> {
    const outputs = await outputsOf(averages, MOST_JUDGED_ROWS);
    const calibration = calibrate(outputs);
    const heldOutLoss = ganLoss(bothSides(outputs, (side) => calibrated(side, calibration)));
    if (!(heldOutLoss < best[0])) return;
    kept.set(averages);
    best.set([heldOutLoss, round, best[0] - heldOutLoss]);
  }

  const checks = checkedRounds(rounds);
  const { kept, best } = await driver.run<State>({
    steps: rounds,
    updatesPerStep: updates,
    init: (random) => ({
      learners: concatenate(
        Array.from({ length: folds }, () => startLearner(network.start(random, { outputScale: 0 }))),
      ),
      averages: new Float32Array(folds * network.size),
      kept: new Float32Array(folds * network.size),
      best: Float64Array.of(CHANCE_LOSS, 0, 0),
    }),
    async step(state, index, random) {
      const round = index + 1;
      const trainingLoss = await train(state, index, random);
      if (checks.has(round)) await keepIfBest(state, round);
      const converged = checks.has(round) && round >= Math.max(LEAST_ROUNDS, PATIENCE * state.best[1]);
      return { state, metrics: { loss: trainingLoss, heldOutLoss: state.best[0] }, converged };
    },
  });
  const outputs = await outputsOf(kept, Number.POSITIVE_INFINITY);
  return { weights: kept, outputs, isUnfinished: best[1] === rounds && best[2] > NOTABLE_GAIN };
}

function deal(table: Inputs, folds: number, random: Random): Dealt {
  const ranks = random.permutation(table.rows);
  const outside = (fold: number): Int32Array => rowsWhere(table.rows, (row) => ranks[row] % folds !== fold);
  return { ...table, ranks, training: Array.from({ length: folds }, (_, fold) => outside(fold)) };
}

function drawBatch({ values, width, training }: Dealt, fold: number, rows: number, random: Random): Float32Array {
  const chosen = new Int32Array(rows);
  for (let row = 0; row < rows; row++) chosen[row] = training[fold][random.integer(training[fold].length)];
  return takeRows(values, width, chosen);
}

function checkedRounds(rounds: number): Set<number> {
  const checks = new Set<number>();
  for (let round = rounds; round >= 1; round = Math.floor(round / CHECK_SPACING)) checks.add(round);
  return checks;
}
