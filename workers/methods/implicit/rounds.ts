/** Training in rounds that mix compiled programs with plain code, such as a target's gradient. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Arrays } from '../../../shared/arrays.ts';
import type { Device, Program } from '../../engine/device.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp } from '../../numeric/statistics.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';
import type { Driver, Metrics } from '../contract.ts';

/**
 * Makes a function of tensors into one of arrays. Every input arrives flat, and a number as [1]. It is compiled when
 * first called, and again for inputs of other lengths.
 */
export type Compile = <Input extends string, Output extends string>(
  fn: (inputs: Record<Input, Tensor>) => Record<Output, Tensor>,
) => Compiled<Input, Output>;

export type Compiled<Input extends string, Output extends string> = (
  inputs: Record<Input, Float32Array | number>,
) => Promise<Record<Output, Float32Array>>;

/** The programs that `use` compiles last until it ends. */
export async function withPrograms<Result>(
  device: Device,
  use: (compile: Compile) => Promise<Result>,
): Promise<Result> {
  const { compile, dispose } = openPrograms(device);
  try {
    return await use(compile);
  } finally {
    await dispose();
  }
}

export function openPrograms(device: Device): { compile: Compile; dispose(): Promise<void> } {
  const opened: Program[] = [];
  const compile: Compile = (fn) => {
    const byLengths = new Map<string, Program>();
    return async (inputs) => {
      const arrays = Object.entries<Float32Array | number>(inputs).map(
        ([name, value]) => [name, typeof value === 'number' ? Float32Array.of(value) : value] as const,
      );
      const key = arrays.map(([name, { length }]) => name + length).join();
      let program = byLengths.get(key);
      if (!program) {
        const shapes = Object.fromEntries(arrays.map(([name, { length }]) => [name, [length]]));
        program = await device.compile((tensors) => fn(tensors as never), shapes);
        byLengths.set(key, program);
        opened.push(program);
      }
      return (await program.run(Object.fromEntries(arrays))) as never;
    };
  };
  const dispose = async (): Promise<void> => {
    for (const program of opened.splice(0)) await program.dispose();
  };
  return { compile, dispose };
}

export interface Rounds<State extends Arrays> {
  rounds: number;
  /** Of one round, in the units of `Density.operations`. For networks, see `operationsOf`. */
  operations: number;
  init(random: Random): State | Promise<State>;
  /** Changes `state` in place. */
  round(state: State, round: number, random: Random): Promise<Metrics>;
}

/** About a twentieth of a second. */
const OPERATIONS_IN_A_STEP = 5e7;
const MOST_ROUNDS_IN_A_STEP = 50;

export function runRounds<State extends Arrays>(driver: Driver, plan: Rounds<State>): Promise<State> {
  const { rounds, operations, init } = plan;
  const updatesPerStep = clamp(Math.floor(OPERATIONS_IN_A_STEP / operations), 1, MOST_ROUNDS_IN_A_STEP);
  return driver.run<State>({
    steps: Math.ceil(rounds / updatesPerStep),
    updatesPerStep,
    init,
    async step(state, index, random) {
      let metrics: Metrics = {};
      for (let round = index * updatesPerStep; round < Math.min(rounds, (index + 1) * updatesPerStep); round++) {
        metrics = await plan.round(state, round, random);
        if (!Object.values(metrics).every(Number.isFinite)) break;
      }
      return { state, metrics };
    },
  });
}

/** The cost of training a network on some rows. A program does about ten multiplications in the time of a plain one. */
export function operationsOf(network: { size: number }, rows: number): number {
  return 0.3 * network.size * rows;
}

export function normals(random: Random, count: number): Float32Array {
  return fillNormals(new Float32Array(count), random);
}
