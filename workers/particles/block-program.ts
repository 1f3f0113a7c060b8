import type { Device, Program, Shapes, TensorFunction } from '../engine/device.ts';

/** A function of a block's tensors. It is compiled for a device and a size of block when they first need it. */
export class BlockProgram {
  readonly #fn: TensorFunction;
  readonly #shapesFor: (size: number) => Shapes;
  readonly #compiled = new Map<Device, Map<number, Promise<Program>>>();

  /** @internal */
  constructor(fn: TensorFunction, shapesFor: (size: number) => Shapes) {
    this.#fn = fn;
    this.#shapesFor = shapesFor;
  }

  /** @internal */
  on(device: Device, size: number): Promise<Program> {
    const bySize = this.#compiled.get(device) ?? new Map<number, Promise<Program>>();
    const program = bySize.get(size) ?? device.compile(this.#fn, this.#shapesFor(size));
    this.#compiled.set(device, bySize.set(size, program));
    return program;
  }

  /** Frees what the devices hold for it. */
  async dispose(): Promise<void> {
    const programs = [...this.#compiled.values()].flatMap((bySize) => [...bySize.values()]);
    this.#compiled.clear();
    for (const outcome of await Promise.allSettled(programs)) {
      if (outcome.status === 'fulfilled') await outcome.value.dispose();
    }
  }
}
