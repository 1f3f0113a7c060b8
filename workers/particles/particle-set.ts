/** Particles and their messages, after Huang, Camaño, Tsegaye and Gale, "Push: Concurrent Probabilistic Programming for Bayesian Deep Learning". */
import { type Arrays, mapArrays } from '../../shared/arrays.ts';
import type { Device, Values } from '../engine/device.ts';
import type { Architecture } from '../networks/architecture.ts';
import type { Random } from '../numeric/random.ts';
import type { BlockProgram } from './block-program.ts';
import type { Block } from './blocks.ts';
import { type Future, Gate, inTurn, type Leave } from './futures.ts';

/** The particles that a message has reached. */
export interface ActiveBlock<State extends Arrays> extends Block {
  /** Views of their own rows, each [size, ...], which the handler may change in place. */
  readonly state: Readonly<State>;
  /** Runs a program on their device. An input that `inputs` lacks is taken from `state`. */
  run(program: BlockProgram, inputs?: Values): Promise<Record<string, Float32Array>>;
  /** The same, and each output that is named like an array of `state` is written to it. */
  update(program: BlockProgram, inputs?: Values): Promise<Record<string, Float32Array>>;
}

/** What particles do on receiving it. What it returns is their answer. */
export type Message<State extends Arrays, Answer> = (block: ActiveBlock<State>) => Answer | Promise<Answer>;

/** @internal */
export interface Home {
  block: Block;
  device: Device;
  activeSet: Gate;
}

/** Particles that each hold a row of every array of a state. A block takes its messages one at a time, in order. */
export class ParticleSet<State extends Arrays> {
  readonly count: number;
  /** The arrays that it was created with. While messages are under way, read them with `get`. */
  readonly state: Readonly<State>;
  readonly #homes: (Home & { mailbox: Gate })[];

  /** @internal */
  constructor(state: State, homes: Home[]) {
    this.count = homes.reduce((count, { block }) => count + block.size, 0);
    this.state = { ...state };
    this.#homes = homes.map((home) => ({ ...home, mailbox: new Gate(1) }));
    for (const [name, values] of Object.entries(state)) {
      if (ArrayBuffer.isView(values) && values.length % this.count === 0) continue;
      throw new TypeError(`The state "${name}" must be a typed array with a row for each of ${this.count} particles.`);
    }
  }

  /** Sends a message to one particle, which gets it as a block of one. */
  send<Answer>(id: number, message: Message<State, Answer>): Future<Answer> {
    const home = this.#homes.find(({ block }) => id >= block.first && id < block.first + block.size);
    if (home && Number.isInteger(id)) return this.#deliver(home, { first: id, size: 1 }, message);
    throw new RangeError(`There is no particle ${id} among the ${this.count}, whose ids count from 0.`);
  }

  /** A copy of a particle's state, as the messages sent to it before have left it. */
  get(id: number): Future<State> {
    return this.send(id, ({ state }) => mapArrays(state, (values) => values.slice()));
  }

  /** Sends a message to every particle. It is handled once for each block, and the futures are in their order. */
  launch<Answer>(message: Message<State, Answer>): Future<Answer>[] {
    return this.#homes.map((home) => this.#deliver(home, home.block, message));
  }

  #deliver<Answer>(home: Home & { mailbox: Gate }, block: Block, message: Message<State, Answer>): Future<Answer> {
    async function enter(): Promise<Leave> {
      const leaveMailbox = await home.mailbox.enter();
      const leaveDevice = await home.activeSet.enter(block.size);
      return () => {
        leaveDevice();
        leaveMailbox();
      };
    }
    return inTurn(enter, () => message(this.#activate(block, home.device)));
  }

  #activate({ first, size }: Block, device: Device): ActiveBlock<State> {
    const row = first - this.#homes[0].block.first;
    const state = mapArrays(this.state, (values) => {
      const length = values.length / this.count;
      return values.subarray(row * length, (row + size) * length);
    });

    const run: ActiveBlock<State>['run'] = async (program, inputs) =>
      (await program.on(device, size)).run({ ...(state as Values), ...inputs });

    const update: ActiveBlock<State>['update'] = async (program, inputs) => {
      const outputs = await run(program, inputs);
      const changed = Object.keys(outputs).filter((name) => name in state);
      const misfit = changed.find((name) => outputs[name].length !== state[name].length);
      if (misfit) {
        throw new RangeError(
          `The program gives ${outputs[misfit].length} values for "${misfit}", of which the block holds ${state[misfit].length}.`,
        );
      }
      for (const name of changed) state[name].set(outputs[name]);
      return outputs;
    };

    return { first, size, state: Object.freeze(state), run, update };
  }
}

/** [particles, weights] */
export function initialParticles(architecture: Architecture, count: number, random: Random): Float32Array {
  const weights = new Float32Array(count * architecture.weightCount);
  for (let particle = 0; particle < count; particle++) {
    weights.set(architecture.initialWeights(random), particle * architecture.weightCount);
  }
  return weights;
}
