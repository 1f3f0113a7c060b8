/** Trains a network that turns noise into draws, to raise their entropy plus the mean of a function of them. */
import type { Arrays } from '../../../shared/arrays.ts';
import type { GeneratorOptions } from '../../../shared/contracts/methods/neural.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Driver, MethodContext } from '../contract.ts';
import { falling, startLearner } from '../implicit/learner.ts';
import { type Perceptron, perceptron } from '../implicit/perceptron.ts';
import { normals, operationsOf, runRounds, withPrograms } from '../implicit/rounds.ts';
import { scoreEstimator } from '../implicit/score-estimator.ts';
import { type Networks, type Programs, programsOf, type State } from './programs.ts';

/** The function, which may change as training goes on. */
export interface Reward<Memory extends Arrays> {
  dimension: number;
  /** Of one slope. */
  operations: number;
  start(): Memory;
  /**
   * Its gradient at each of the points, [rows, dimension]. It may change `memory`.
   * @param progress from 0 to 1
   */
  slopes(points: Float32Array, memory: Memory, progress: number): Float32Array;
}

/** With no more noise inputs than outputs, the draws might have no density. */
const SPARE_INPUTS = 8;
const WARM_UP_ROUNDS = 50;
const DRAWS_IN_A_ROUND = 1000;

/** The draws, [options.draws, dimension], start as a standard Gaussian, so the reward should be in whitened coordinates. */
export function trainAndDraw<Memory extends Arrays>(
  reward: Reward<Memory>,
  options: GeneratorOptions,
  { driver, device }: MethodContext,
): Promise<{ points: Float64Array; memory: Memory }> {
  const { dimension } = reward;
  const { hidden, noiseInputs = dimension + SPARE_INPUTS, estimator: form } = options;
  const generator = perceptron({
    inputs: noiseInputs,
    hidden,
    outputs: dimension,
    hasShortcut: true,
    activation: tf.relu,
  });
  const networks = { generator, estimator: scoreEstimator({ dimension, hidden, form }) };
  return withPrograms(device, async (compile) => {
    const programs = programsOf(networks, options, compile);
    const memory = await train(networks, reward, options, programs, driver.stage('training', 0.98));
    const points = await draw(generator, memory.generator, options.draws, programs, driver.stage('draws', 0.02));
    return { points, memory };
  });
}

function train<Memory extends Arrays>(
  networks: Networks,
  reward: Reward<Memory>,
  options: GeneratorOptions,
  { generate, denoise, improve }: Programs,
  driver: Driver,
): Promise<State & Memory> {
  const { generator, estimator } = networks;
  const { steps, batchSize, estimatorSteps, learningRate, estimatorLearningRate } = options;
  const { dimension } = reward;
  const pairs = estimatorSteps * Math.ceil(batchSize / 2);
  const networkOperations = operationsOf(generator, batchSize) + operationsOf(estimator, 2 * pairs);
  return runRounds<State & Memory>(driver, {
    rounds: WARM_UP_ROUNDS + steps,
    operations: networkOperations + batchSize * reward.operations,
    init: (random) => ({
      ...reward.start(),
      generator: startLearner(generator.start(random, { outputScale: 0.1, shortcutScale: 1 })),
      estimator: startLearner(estimator.start(random)),
      centre: new Float32Array(dimension),
      variance: new Float32Array(dimension).fill(1),
    }),
    async round(all, round, random) {
      const state: State = all;
      const step = Math.max(0, round - WARM_UP_ROUNDS);
      const fall = falling(step, steps);
      const { loss, ...learnt } = await denoise({
        ...ownPart(state),
        noise: normals(random, pairs * generator.inputs),
        blurNoise: normals(random, pairs * (dimension + 1)),
        rate: estimatorLearningRate * fall,
      });
      Object.assign(state, learnt);
      if (round >= WARM_UP_ROUNDS) {
        const noise = normals(random, batchSize * generator.inputs);
        const { points } = await generate({ generator: state.generator, noise });
        const slopes = reward.slopes(points, all, step / steps);
        Object.assign(state, await improve({ ...ownPart(state), noise, slopes, rate: learningRate * fall }));
      }
      return { loss: loss[0] };
    },
  });
}

function ownPart({ generator, estimator, centre, variance }: State): State {
  return { generator, estimator, centre, variance };
}

async function draw(
  network: Perceptron,
  generator: Float32Array,
  draws: number,
  { generate }: Programs,
  driver: Driver,
): Promise<Float64Array> {
  const { all } = await runRounds(driver, {
    rounds: Math.ceil(draws / DRAWS_IN_A_ROUND),
    operations: operationsOf(network, DRAWS_IN_A_ROUND),
    init: () => ({ all: new Float32Array(draws * network.outputs) }),
    async round(state, round, random) {
      const { points } = await generate({ generator, noise: normals(random, DRAWS_IN_A_ROUND * network.inputs) });
      const start = round * points.length;
      state.all.set(points.subarray(0, state.all.length - start), start);
      return {};
    },
  });
  return Float64Array.from(all);
}
