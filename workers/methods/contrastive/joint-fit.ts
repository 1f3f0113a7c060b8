/** Joint-contrastive training: the reference is the simulations themselves, and the generator has no other cost. */
import { type ContestOptions, DEFAULT_ROUNDS } from '../../../shared/contracts/methods/contrastive.ts';
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import { takeRows } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import type { Compile } from '../implicit/rounds.ts';
import type { Simulations } from '../sampling/contract.ts';
import { type Frame, into } from '../sampling/frame/frame.ts';
import { type Contest, runContest } from './contest.ts';
import {
  besideConditions,
  compileGenerator,
  type Generate,
  type GeneratorShape,
  generatorNetwork,
} from './generator.ts';
import { type HoldOut, isWorse, type Judge, judgeBy, NOMINAL_COVERAGE } from './hold-out.ts';
import { type Conditional, conditionerOf, conditionsOf, fitJointFrame } from './joint-frame.ts';

export interface JointFit {
  shape: GeneratorShape;
  joint: Frame;
  weights: Float32Array;
  generate: Generate;
  /** The greatest squared length of a simulation's condition. */
  reach: number;
  contrastLoss: number;
  /** Of the parameter for which it is furthest from nominal. Absent if the generator saw only the real observations. */
  coverage?: number;
  warnings: string[];
}

/** The latest generator that was no worse than the best one, and that one's scores. */
type Kept = { kept: Float32Array; bestScores: Float32Array };

const HELD_SHARE = 0.1;
const MOST_HELD_ROWS = 1000;
const CHECKS = 10;
/** The `gan` loss of an estimator that cannot tell the sides apart. */
const CHANCE_LOSS = Math.log(4);
const LOSS_TOLERANCE = 0.05;

/**
 * @param simulations whose outcomes have about unit spread
 * @param only the observations to learn to answer, if not all that the simulations cover
 */
export async function fitJoint(
  simulations: Simulations,
  options: ContestOptions,
  { compile, driver, only }: { compile: Compile; driver: Driver; only?: Float64Array[] },
): Promise<JointFit> {
  const { rows, width, dimension, outcomes, parameters } = simulations;
  const shape = { dimension, width, hidden: options.hidden };
  const joint = fitJointFrame(simulations);
  const given = conditionerOf(joint, width);
  const conditionals = Array.from({ length: rows }, (_, row) => given(rowOf(outcomes, width, row)));
  const residuals = new Float32Array(rows * dimension);
  for (const [row, { frame }] of conditionals.entries())
    residuals.set(into(frame, rowOf(parameters, dimension, row)), row * dimension);
  const part = (chosen: Int32Array): HoldOut => ({
    rows: chosen.length,
    conditions: conditionsOf(Array.from(chosen, (row) => conditionals[row])),
    truths: takeRows(residuals, dimension, chosen),
  });
  const order = driver.random('hold-out').permutation(rows);
  const heldRows = Math.min(MOST_HELD_ROWS, Math.ceil(HELD_SHARE * rows));
  const [held, training] = [part(order.subarray(0, heldRows)), part(order.subarray(heldRows))];

  const generate = compileGenerator(shape, compile);
  const judge = judgeBy(held, shape, generate, driver.random('judging'));
  const rounds = options.steps ?? Math.min(DEFAULT_ROUNDS, Math.max(100, Math.ceil(rows / 2)));
  const contest: Contest<Kept> = {
    shape,
    generate,
    rounds,
    operations: 0,
    conditions: only ? conditionsOf(only.map(given)) : training.conditions,
    cases: only?.length ?? training.rows,
    remember: () => ({ kept: new Float32Array(generatorNetwork(shape).size), bestScores: new Float32Array(heldRows) }),
    reference(cases, _, random): Float32Array {
      const chosen = cases.map(() => random.integer(training.rows));
      return besideConditions(takeRows(training.truths, dimension, chosen), training.conditions, width, chosen);
    },
    watch: only ? undefined : keeper(judge, rounds),
  };
  const { weights, loss, memory } = await runContest(contest, options, compile, driver);
  const reach = conditionals.reduce((most, conditional) => Math.max(most, squaredLength(conditional)), 0);
  const fit = { shape, joint, generate, reach, contrastLoss: loss };
  if (only) return { ...fit, weights, warnings: [] };
  const miss = (coverage: number): number => Math.abs(coverage - NOMINAL_COVERAGE);
  const [coverage] = (await judge.coverages(memory.kept)).sort((first, second) => miss(second) - miss(first));
  return { ...fit, weights: memory.kept, coverage, warnings: cautions(loss, coverage, heldRows) };
}

export function squaredLength({ condition }: Conditional): number {
  return dot(condition, condition);
}

/** On a small table the estimator learns the rows by heart, and the generator then narrows onto them. */
function keeper(judge: Judge, rounds: number): Contest<Kept>['watch'] {
  return async (weights, updates, { kept, bestScores }) => {
    if (updates > 0 && (rounds - updates) % Math.ceil(rounds / CHECKS) !== 0) return;
    const scores = await judge.energyScores(weights);
    if (updates === 0 || mean(scores) < mean(bestScores)) bestScores.set(scores);
    if (!isWorse(scores, bestScores)) kept.set(weights);
  };
}

function cautions(loss: number, coverage: number, heldRows: number): string[] {
  const remedy = 'Give more simulations or fewer, better summaries, or raise "options.steps".';
  const error = Math.sqrt((NOMINAL_COVERAGE * (1 - NOMINAL_COVERAGE)) / heldRows);
  return [
    Math.abs(loss - CHANCE_LOSS) > LOSS_TOLERANCE &&
      `The generator's draws can be told from the simulations: the contrast's loss is ${loss.toFixed(3)}, and 1.386 if they cannot. ${remedy}`,
    Math.abs(coverage - NOMINAL_COVERAGE) > 0.02 + 3 * error &&
      `A 90% interval held the true value in ${Math.round(100 * coverage)}% of ${heldRows} simulations that were set aside. ${remedy}`,
  ].filter((warning) => warning !== false);
}
