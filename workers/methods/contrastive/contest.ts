/**
 * What both methods do in turn: an estimator learns T = log q - log r, where q is the generator's distribution and r a
 * reference, and the generator descends the mean of T(z, x) + cost(z, x) over its own draws.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Arrays } from '../../../shared/arrays.ts';
import type { ContestOptions } from '../../../shared/contracts/methods/contrastive.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { descend, falling, startLearner, surrogate, weightsOf } from '../implicit/learner.ts';
import type { Perceptron } from '../implicit/perceptron.ts';
import { type Compile, operationsOf, runRounds } from '../implicit/rounds.ts';
import {
  type Generate,
  type GeneratorShape,
  generatorInputs,
  generatorNetwork,
  pairsOf,
  startGenerator,
} from './generator.ts';
import { ratioEstimator } from './ratio.ts';

/** A case is one value of x. `Memory` is what a method keeps between rounds, and changes in place. */
export interface Contest<Memory extends Arrays> {
  shape: GeneratorShape;
  generate: Generate;
  /** [cases, width]: those that the generator learns to answer. */
  conditions: Float32Array;
  cases: number;
  rounds: number;
  /** Of the method's own work in a round. */
  operations: number;
  remember(): Memory;
  /** Pairs (z, x) from r, one to set against the generator's draw for each case: [cases, dimension + width]. */
  reference(cases: Int32Array, memory: Memory, random: Random): Float32Array;
  /** The gradient of the cost at each point, [cases, dimension]. There is no cost when absent. */
  slopes?(points: Float32Array, cases: Int32Array, memory: Memory): Float32Array;
  /** Sees the generator's weights before its first update and after each one. */
  watch?(weights: Float32Array, updates: number, memory: Memory): Promise<void>;
}

export interface Outcome<Memory> {
  weights: Float32Array;
  /** The estimator's `gan` loss over the last rounds. */
  loss: number;
  memory: Memory;
}

type Players = { generator: Float32Array; estimator: Float32Array; losses: Float32Array };

type Update<Extra extends string> = (
  inputs: Record<'learner' | 'rival' | 'inputs' | 'rate' | Extra, Float32Array | number>,
) => Promise<Record<'learner' | 'loss', Float32Array>>;

const AVERAGED_ROUNDS = 100;

export async function runContest<Memory extends Arrays>(
  contest: Contest<Memory>,
  options: ContestOptions,
  compile: Compile,
  driver: Driver,
): Promise<Outcome<Memory>> {
  const { shape, conditions, rounds } = contest;
  const { batchSize, estimatorSteps, learningRate, estimatorLearningRate } = options;
  const { generator, estimator, teachEstimator, moveGenerator } = compilePlayers(shape, options, compile);
  const warmup = Math.ceil(options.warmup / estimatorSteps);
  const weightsIn = (state: Players): Float32Array => state.generator.subarray(0, generator.size);

  function drawBatch(rows: number, random: Random): { cases: Int32Array; inputs: Float32Array } {
    const cases = new Int32Array(rows);
    for (let row = 0; row < rows; row++) cases[row] = random.integer(contest.cases);
    return { cases, inputs: generatorInputs(shape, conditions, cases, random) };
  }

  async function teach(state: Players & Memory, rate: number, random: Random): Promise<number> {
    const { cases, inputs } = drawBatch(estimatorSteps * batchSize, random);
    const reference = contest.reference(cases, state, random);
    const taught = await teachEstimator({ learner: state.estimator, rival: weightsIn(state), inputs, reference, rate });
    state.estimator.set(taught.learner);
    return taught.loss[0];
  }

  async function move(state: Players & Memory, rate: number, random: Random): Promise<void> {
    const { cases, inputs } = drawBatch(batchSize, random);
    const slopes =
      contest.slopes?.(await contest.generate(weightsIn(state), inputs), cases, state) ??
      new Float32Array(batchSize * shape.dimension);
    const moved = await moveGenerator({ learner: state.generator, rival: state.estimator, inputs, slopes, rate });
    state.generator.set(moved.learner);
  }

  const final = await runRounds<Players & Memory>(driver, {
    rounds: warmup + rounds,
    operations: contest.operations + operationsOf(estimator, (2 * estimatorSteps + 1) * batchSize),
    init: (random) => ({
      ...contest.remember(),
      generator: startLearner(startGenerator(shape, random)),
      estimator: startLearner(estimator.start(random, { outputScale: 0 })),
      losses: new Float32Array(Math.min(AVERAGED_ROUNDS, Math.ceil(rounds / 5))),
    }),
    async round(state, round, random) {
      const updates = round - warmup;
      const decay = falling(Math.max(0, updates), rounds);
      const loss = await teach(state, decay * estimatorLearningRate, random);
      state.losses[round % state.losses.length] = loss;
      if (updates === 0) await contest.watch?.(weightsIn(state), 0, state);
      if (updates >= 0) {
        await move(state, decay * learningRate, random);
        await contest.watch?.(weightsIn(state), updates + 1, state);
      }
      return { loss };
    },
  });
  return { weights: weightsIn(final), loss: mean(final.losses), memory: final };
}

function compilePlayers(
  shape: GeneratorShape,
  { loss, estimatorSteps }: ContestOptions,
  compile: Compile,
): {
  generator: Perceptron;
  estimator: Perceptron;
  teachEstimator: Update<'reference'>;
  moveGenerator: Update<'slopes'>;
} {
  const generator = generatorNetwork(shape);
  const hidden = shape.hidden.map((units) => 2 * units);
  const { network, learn } = ratioEstimator(shape.dimension + shape.width, { hidden, loss, steps: estimatorSteps });
  return {
    generator,
    estimator: network,
    teachEstimator: compile(({ learner, rival, inputs, reference, rate }) =>
      learn(learner, pairsOf(shape, generator.apply(rival, inputs), inputs), reference, rate),
    ),
    moveGenerator: compile(({ learner, rival, inputs, slopes, rate }) => {
      function objective(weights: Tensor): Tensor {
        const points = generator.apply(weights, inputs);
        const logRatios = network.apply(weightsOf(rival), pairsOf(shape, points, inputs));
        return tf.add(tf.mean(logRatios), surrogate(points, slopes));
      }
      return descend(learner, objective, rate);
    }),
  };
}
