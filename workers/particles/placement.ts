import type { Arrays, NumericArray } from '../../shared/arrays.ts';
import type { Device, Shapes, TensorFunction } from '../engine/device.ts';
import { BlockProgram } from './block-program.ts';
import { type Block, cutEvenly } from './blocks.ts';
import { Gate } from './futures.ts';
import { type Home, ParticleSet } from './particle-set.ts';

export interface PlacementSettings {
  /** How many particles there are. Their ids count from 0. */
  count: number;
  devices: readonly Device[];
  /** The most particles in one call. By default all of them, or as many as the active set holds. */
  blockSize?: number;
  /** The most particles that a device works on at once. By default one block, or two if there are several devices. */
  activeSet?: number;
}

/** Where particles live: they are cut into blocks, and the blocks are dealt out to the devices in turn. */
export class Placement {
  readonly count: number;
  /** The size of the largest block. */
  readonly blockSize: number;
  /** They depend on `count` and `blockSize` alone, so the devices change no result. */
  readonly blocks: readonly Block[];
  readonly devices: readonly Device[];
  readonly #seats: Omit<Home, 'block'>[];
  readonly #programs: BlockProgram[] = [];

  constructor({ count, devices, activeSet, blockSize = activeSet ?? count }: PlacementSettings) {
    assertCounts({ count, activeSet, blockSize, 'devices.length': devices.length });
    this.count = count;
    this.devices = [...devices];
    this.blocks = cutEvenly({ first: 0, size: count }, Math.ceil(count / blockSize));
    this.blockSize = this.blocks[0].size;
    // With a second block, a device in another thread has work while this thread prepares the first one's next call.
    const capacity = activeSet ?? this.blockSize * Math.min(2, devices.length);
    if (capacity < this.blockSize) {
      throw new RangeError(`An active set of ${capacity} cannot hold a block of ${this.blockSize}. Lower blockSize.`);
    }
    this.#seats = devices.map((device) => ({ device, activeSet: new Gate(capacity) }));
  }

  /** Particles that hold `state`, without copying it. Each of its arrays is [count, ...]. */
  create<State extends Arrays>(state: State): ParticleSet<State> {
    return this.createPart(state, this.blocks);
  }

  /** @internal The particles of some consecutive blocks, whose state is all that `state` holds. */
  createPart<State extends Arrays>(state: State, blocks: readonly Block[]): ParticleSet<State> {
    const homes = blocks.map((block, index) => ({ block, ...this.#seats[index % this.#seats.length] }));
    return new ParticleSet(state, homes);
  }

  /** A view of a block's rows in an array that is [count, ...]. */
  part<Values extends NumericArray>(values: Values, { first, size }: Block): Values {
    const length = values.length / this.count;
    return values.subarray(first * length, (first + size) * length) as Values;
  }

  /**
   * A program that any block can run.
   * @param shapesFor the shapes of its inputs, for a block of `size` particles
   */
  compile(fn: TensorFunction, shapesFor: (size: number) => Shapes): BlockProgram {
    const program = new BlockProgram(fn, shapesFor);
    this.#programs.push(program);
    return program;
  }

  /** Frees every program that was compiled here. The devices stay open. */
  async dispose(): Promise<void> {
    for (const program of this.#programs) await program.dispose();
  }
}

function assertCounts(counts: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(counts)) {
    if (value === undefined ? name === 'count' : !(Number.isInteger(value) && value >= 1)) {
      throw new RangeError(`A placement's ${name} is ${value}. It must be a whole number from 1 up.`);
    }
  }
}
