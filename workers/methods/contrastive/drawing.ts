import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Driver } from '../contract.ts';
import { type Frame, outOf } from '../sampling/frame/frame.ts';
import { type Generate, type GeneratorShape, generatorInputs } from './generator.ts';

export interface Trained {
  shape: GeneratorShape;
  weights: Float32Array;
  generate: Generate;
}

const ROWS_IN_A_STEP = 8192;

/**
 * Draws for several observations, each out of its own frame.
 * @returns [draws, observations, dimension]
 */
export async function drawEach(
  { shape, weights, generate }: Trained,
  { frames, conditions, draws }: { frames: Frame[]; conditions: Float32Array; draws: number },
  driver: Driver,
): Promise<Float64Array> {
  const { dimension } = shape;
  const rows = draws * frames.length;
  const { positions } = await driver.run({
    steps: Math.ceil(rows / ROWS_IN_A_STEP),
    init: () => ({ positions: new Float64Array(rows * dimension) }),
    async step(state, index, random) {
      const first = index * ROWS_IN_A_STEP;
      const cases = Int32Array.from(
        { length: Math.min(ROWS_IN_A_STEP, rows - first) },
        (_, row) => (first + row) % frames.length,
      );
      const points = Float64Array.from(await generate(weights, generatorInputs(shape, conditions, cases, random)));
      for (const [row, observation] of cases.entries())
        state.positions.set(outOf(frames[observation], rowOf(points, dimension, row)), (first + row) * dimension);
      return { state, metrics: {} };
    },
  });
  return positions;
}
