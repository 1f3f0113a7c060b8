/** Runs the formulas of the Stein methods on a set of particles. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, Program, Tensors } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Batch } from '../../networks/model.ts';
import { mean } from '../../numeric/statistics.ts';
import { type AdamState, adamUpdate } from '../../particles/adam.ts';
import type { Batches } from '../../particles/batches.ts';
import { wait } from '../../particles/futures.ts';
import { Placement } from '../../particles/placement.ts';
import { spares } from '../../particles/spares.ts';
import { openExchange } from './stein-exchange.ts';
import { type Field, medianBandwidth, type Snapshot } from './stein-kernels.ts';

/** What a rule is made from. Whatever it compiles lasts as long as the flow. */
export interface SteinParts {
  count: number;
  weightCount: number;
  compile: Device['compile'];
  /** The exchange of all particles with all. The field may be given only some of the weights at a time. */
  compileField(field: Field): Promise<(snapshot: Snapshot<Float32Array>) => Promise<Float32Array>>;
  /** Each particle's log posterior and its gradient, on the particle's batch for `update`. */
  evaluate(positions: Float32Array, update: number): Promise<{ logPosteriors: Float32Array; scores: Float32Array }>;
}

/** Where each particle should go, [particles, weights]. */
export type Ascent = (snapshot: Snapshot<Float32Array>, update: number) => Promise<Float32Array>;

/** All that tells one Stein method from another. */
export type SteinRule = (parts: SteinParts) => Promise<Ascent>;

/** The rule of a method whose direction is one formula. */
export function follow(field: Field): SteinRule {
  return (parts) => parts.compileField(field);
}

export interface SteinSettings {
  placement: Placement;
  /** For work on all particles at once. */
  device: Device;
  weightCount: number;
  batches: Batches;
  /** [particles], up to a constant, as a batch estimates it. */
  logPosterior(weights: Tensor, batch: Batch): Tensor;
  rule: SteinRule;
  /** The median rule when absent. */
  bandwidthOf?: typeof medianBandwidth;
}

export interface SteinFlow extends Pick<SteinParts, 'count' | 'evaluate'> {
  measure(positions: Float32Array): Promise<Pick<Snapshot<Float32Array>, 'distances' | 'bandwidth'>>;
  /** The rule's direction from one snapshot of all particles, and their mean log posterior. */
  direction(positions: Float32Array, update: number): Promise<{ ascent: Float32Array; logPosterior: number }>;
  /** Lets Adam follow that direction, in place. Returns the mean log posterior before the move. */
  update(state: AdamState<Float32Array>, update: number, coefficients: number[]): Promise<number>;
  dispose(): Promise<void>;
}

/** With its sums and intermediate results, a step on this many stays in the cache. */
const WEIGHTS_PER_MOVE = 2 ** 16;

export async function compileSteinFlow(settings: SteinSettings): Promise<SteinFlow> {
  const { placement, device, weightCount, batches, logPosterior, rule, bandwidthOf = medianBandwidth } = settings;
  const { count } = placement;

  function score({ weights, inputs, observed }: Tensors): Tensors {
    const { value, gradients } = valueAndGradients((at) => logPosterior(at, { inputs, observed }), [weights]);
    return { logPosteriors: value, scores: gradients[0] };
  }

  function move({ ascent, coefficients, ...state }: Tensors): Tensors {
    return adamUpdate(state as AdamState<Tensor>, tf.neg(ascent), coefficients);
  }

  const scoring = placement.compile(score, (size) => ({ weights: [size, weightCount], ...batches.shapes(size) }));
  // Sending Adam's state to another device would take as long as its step does.
  const movers = new Placement({ count, devices: [device], blockSize: Math.ceil(WEIGHTS_PER_MOVE / weightCount) });
  const moving = movers.compile(move, (size) => {
    const own = [size, weightCount];
    return { weights: own, gradientSum: own, squareSum: own, ascent: own, coefficients: [1] };
  });
  const exchange = openExchange(count, weightCount, device, placement.devices);
  const programs: Pick<Program, 'dispose'>[] = [scoring, moving, exchange];
  const withReader = spares(() => batches.reader(placement.blockSize));

  const compile: Device['compile'] = async (fn, shapes) => {
    const program = await device.compile(fn, shapes);
    programs.push(program);
    return program;
  };

  const evaluate: SteinParts['evaluate'] = async (weights, update) => {
    const found = { logPosteriors: new Float32Array(count), scores: new Float32Array(weights.length) };
    const particles = placement.create({ weights, ...found });
    await wait(particles.launch((block) => withReader((read) => block.update(scoring, read(block, update)))));
    return found;
  };

  const measure: SteinFlow['measure'] = async (positions) => {
    const distances = await exchange.distances(positions);
    return { distances, bandwidth: Float32Array.of(bandwidthOf(distances, count)) };
  };

  const compileField: SteinParts['compileField'] = async (field) => exchange.compileField(field);
  const ascentOf = await rule({ count, weightCount, compile, compileField, evaluate });

  const direction: SteinFlow['direction'] = async (positions, update) => {
    const [{ logPosteriors, scores }, kernel] = await Promise.all([evaluate(positions, update), measure(positions)]);
    return { ascent: await ascentOf({ positions, scores, ...kernel }, update), logPosterior: mean(logPosteriors) };
  };

  return {
    count,
    evaluate,
    measure,
    direction,
    async update(state, update, coefficients): Promise<number> {
      const { ascent, logPosterior } = await direction(state.weights, update);
      const inputs = { coefficients: Float32Array.from(coefficients) };
      await wait(movers.create({ ...state, ascent }).launch((block) => block.update(moving, inputs)));
      return logPosterior;
    },
    async dispose(): Promise<void> {
      for (const program of programs) await program.dispose();
    },
  };
}
