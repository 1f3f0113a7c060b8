/** Independent Markov chains as particles. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Shapes, Tensors, Values } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Batch } from '../../networks/model.ts';
import { Random } from '../../numeric/random.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Batches } from '../../particles/batches.ts';
import { addTurn, ofTurn } from '../../particles/descent.ts';
import { type Feed, feedOf } from '../../particles/feed.ts';
import { wait } from '../../particles/futures.ts';
import { choosePace } from '../../particles/pace.ts';
import type { ActiveBlock } from '../../particles/particle-set.ts';
import type { Placement } from '../../particles/placement.ts';
import type { Driver } from '../contract.ts';
import { type ChainState, COEFFICIENTS, coefficientsOf, hamiltonianUpdate, LEAST_MEAN_SQUARE } from './dynamics.ts';
import { normalWindows } from './normals.ts';
import { conditionsAt, drawTimes, type Schedule } from './schedule.ts';

/** What the chains sample. */
export interface Target {
  placement: Placement;
  batches: Batches;
  weightCount: number;
  /** In the units of `workOfUpdate`. */
  workPerUpdate: number;
  /** [chains, weightCount] */
  start(random: Random): Float32Array;
  /** [chains]: an estimate from a batch, for all rows and up to a constant. */
  logPosterior(weights: Tensor, batch: Batch): Tensor;
}

export type Plan = Schedule & { friction: number };

/** `draws` is [chains, draws of each, weights]. */
type State = ChainState<Float32Array> & { draws: Float32Array };

const LEAST_STEPS = 20;
const MOST_UNROLLED = 4;

/** [chains, draws of each, weightCount] */
export async function sampleChains(target: Target, plan: Plan, driver: Driver): Promise<Float32Array> {
  const { placement, batches, weightCount } = target;
  const { steps, updatesPerStep, updatesPerCall } = choosePace(plan.steps, target.workPerUpdate, LEAST_STEPS);
  const times = drawTimes(plan);
  // A draw is taken at the end of a call, so calls are short beside the gap between two draws.
  let turns = Math.max(1, Math.min(MOST_UNROLLED, updatesPerCall, Math.floor(plan.steps / (16 * plan.draws))));
  while (plan.steps % turns !== 0 || updatesPerStep % turns !== 0) turns--;
  const feed = feedOf(batches);
  const program = placement.compile(
    (inputs) => unrolled(target, feed, plan.friction, turns, inputs),
    (size) => shapesOf(feed, [size, weightCount], turns),
  );

  async function advance(block: ActiveBlock<State>, first: number, end: number, random: Random): Promise<number> {
    const { draws, ...own } = block.state;
    const readers = Array.from({ length: turns }, () => feed.reader(block.size));
    const nextNormals = normalWindows(block.size * weightCount, end - first, random);
    let current: Record<string, Float32Array> = own;
    let total = 0;
    for (let update = first; update < end; update += turns) {
      const inputs: Values = { ...current };
      for (const [turn, read] of readers.entries()) {
        const coefficients = coefficientsOf(conditionsAt(plan, update + turn), plan.friction);
        addTurn(inputs, turn, { ...read(block, update + turn), coefficients, normals: nextNormals() });
      }
      current = await block.run(program, inputs);
      total += current.logPosterior[0];
      for (const [draw, time] of times.entries()) {
        if (time > update && time <= update + turns) keep(draws, draw, current.weights, weightCount);
      }
    }
    for (const [name, values] of Object.entries(own)) values.set(current[name]);
    return (total * turns) / (end - first);
  }

  try {
    const { draws } = await driver.run<State>({
      steps,
      updatesPerStep,
      init: (random) => startOf(target.start(random), plan.draws),
      async step(state, index, random) {
        const [first, end] = [index * updatesPerStep, Math.min(plan.steps, (index + 1) * updatesPerStep)];
        const seed = random.uint32();
        const chains = placement.create(state);
        const totals = await wait(chains.launch((block) => advance(block, first, end, new Random(seed, block.first))));
        const isSound = state.weights.every(Number.isFinite);
        const loss = -sum(totals) / (placement.count * batches.examples.rows);
        return { state, metrics: { loss: isSound ? loss : Number.NaN } };
      },
    });
    return draws;
  } finally {
    await program.dispose();
  }
}

function startOf(weights: Float32Array, draws: number): State {
  const zeros = (copies: number): Float32Array => new Float32Array(copies * weights.length);
  return { weights, momentum: zeros(1), meanSquare: zeros(1).fill(LEAST_MEAN_SQUARE), draws: zeros(draws) };
}

function keep(draws: Float32Array, draw: number, weights: Float32Array, weightCount: number): void {
  const chains = weights.length / weightCount;
  for (let chain = 0; chain < chains; chain++) {
    const own = weights.subarray(chain * weightCount, (chain + 1) * weightCount);
    draws.set(own, chain * (draws.length / chains) + draw * weightCount);
  }
}

function unrolled(target: Target, feed: Feed, friction: number, turns: number, inputs: Tensors): Tensors {
  const receive = feed.receiver();
  let state = inputs as ChainState<Tensor>;
  const values = Array.from({ length: turns }, (_, turn) => {
    const { normals, coefficients, ...fed } = ofTurn(inputs, turn);
    const batch = receive(fed);
    const { value, gradients } = valueAndGradients((weights) => target.logPosterior(weights, batch), [state.weights]);
    state = hamiltonianUpdate(state, { score: gradients[0], normals, coefficients }, friction);
    return value;
  });
  return { ...state, logPosterior: tf.sum(values[0]) };
}

function shapesOf(feed: Feed, shape: number[], turns: number): Shapes {
  const shapes: Shapes = { weights: shape, momentum: shape, meanSquare: shape };
  for (let turn = 0; turn < turns; turn++) {
    addTurn(shapes, turn, { ...feed.shapes(shape[0]), normals: shape, coefficients: [COEFFICIENTS] });
  }
  return shapes;
}
