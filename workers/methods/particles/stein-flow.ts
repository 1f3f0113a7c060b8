/** Runs the formulas of the Stein methods on a set of particles. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, Program, Tensors } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Batch } from '../../networks/model.ts';
import { mean } from '../../numeric/statistics.ts';
import { ADAM_COEFFICIENTS, type AdamState, adamUpdate } from '../../particles/adam.ts';
import type { Batches } from '../../particles/batches.ts';
import type { ParticleSet } from '../../particles/particle-set.ts';
import { type Field, medianBandwidth, type Snapshot, squaredDistances } from './stein-kernels.ts';

/** What a rule is made from. Whatever it compiles lasts as long as the flow. */
export interface SteinParts {
  count: number;
  weightCount: number;
  compile: Device['compile'];
  /** The exchange of all particles with all. */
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
  particles: ParticleSet;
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

export async function compileSteinFlow(settings: SteinSettings): Promise<SteinFlow> {
  const { particles, weightCount, batches, logPosterior, rule, bandwidthOf = medianBandwidth } = settings;
  const { count, device } = particles;
  const everyWeight = [count, weightCount];
  const programs: Pick<Program, 'dispose'>[] = [];

  const compile: Device['compile'] = async (fn, shapes) => {
    const program = await device.compile(fn, shapes);
    programs.push(program);
    return program;
  };

  const compileField: SteinParts['compileField'] = async (field) => {
    const shapes = { positions: everyWeight, scores: everyWeight, distances: [count, count], bandwidth: [] };
    const program = await compile((snapshot) => ({ vectors: field(snapshot as Snapshot<Tensor>) }), shapes);
    return async (snapshot) => (await program.run(snapshot)).vectors;
  };

  function score({ weights, inputs, observed }: Tensors): Tensors {
    const { value, gradients } = valueAndGradients((at) => logPosterior(at, { inputs, observed }), [weights]);
    return { logPosteriors: value, scores: gradients[0] };
  }

  const scoring = await particles.compile(score, (size) => ({ weights: [size, weightCount], ...batches.shapes(size) }));
  programs.push(scoring);
  const read = batches.reader(particles.blocks[0].size);

  const evaluate: SteinParts['evaluate'] = async (positions, update) => {
    const [logPosteriors, scores] = [new Float32Array(count), new Float32Array(positions.length)];
    for (const block of particles.blocks) {
      const scored = await scoring.on(block).run({ weights: particles.part(positions, block), ...read(block, update) });
      particles.part(logPosteriors, block).set(scored.logPosteriors);
      particles.part(scores, block).set(scored.scores);
    }
    return { logPosteriors, scores };
  };

  const measuring = await compile(({ positions }) => ({ distances: squaredDistances(positions) }), {
    positions: everyWeight,
  });
  const moving = await compile(
    ({ ascent, coefficients, ...state }) => adamUpdate(state as AdamState<Tensor>, tf.neg(ascent), coefficients),
    {
      weights: everyWeight,
      gradientSum: everyWeight,
      squareSum: everyWeight,
      ascent: everyWeight,
      coefficients: [ADAM_COEFFICIENTS],
    },
  );
  const ascentOf = await rule({ count, weightCount, compile, compileField, evaluate });

  const measure: SteinFlow['measure'] = async (positions) => {
    const { distances } = await measuring.run({ positions });
    return { distances, bandwidth: Float32Array.of(bandwidthOf(distances, count)) };
  };

  const direction: SteinFlow['direction'] = async (positions, update) => {
    const { logPosteriors, scores } = await evaluate(positions, update);
    const ascent = await ascentOf({ positions, scores, ...(await measure(positions)) }, update);
    return { ascent, logPosterior: mean(logPosteriors) };
  };

  return {
    count,
    evaluate,
    measure,
    direction,
    async update(state, update, coefficients): Promise<number> {
      const { ascent, logPosterior } = await direction(state.weights, update);
      Object.assign(state, await moving.run({ ...state, ascent, coefficients: Float32Array.from(coefficients) }));
      return logPosterior;
    },
    async dispose(): Promise<void> {
      for (const program of programs) await program.dispose();
    },
  };
}
