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
 * @param conditions [observations, width]
 * @returns [draws, dimension] for each observation, in the generator's coordinates
 */
export async function drawEach(
  { shape, weights, generate }: Trained,
  { conditions, observations, draws }: { conditions: Float32Array; observations: number; draws: number },
  driver: Driver,
): Promise<Float64Array[]> {
  const { dimension } = shape;
  const rows = draws * observations;
  const { points } = await driver.run({
    steps: Math.ceil(rows / ROWS_IN_A_STEP),
    init: () => ({ points: new Float32Array(rows * dimension) }),
    async step(state, index, random) {
      const first = index * ROWS_IN_A_STEP;
      const length = Math.min(ROWS_IN_A_STEP, rows - first);
      const cases = Int32Array.from({ length }, (_, row) => Math.floor((first + row) / draws));
      state.points.set(await generate(weights, generatorInputs(shape, conditions, cases, random)), first * dimension);
      return { state, metrics: {} };
    },
  });
  const all = Float64Array.from(points);
  return Array.from({ length: observations }, (_, observation) => rowOf(all, draws * dimension, observation));
}

/** Each observation's points out of its own frame, as [draws, observations, dimension]. The shortest set gives the draws. */
export function positionsOf(points: Float64Array[], frames: Frame[]): Float64Array {
  const dimension = frames[0].centre.length;
  const positions = new Float64Array(frames.length * Math.min(...points.map(({ length }) => length)));
  for (let row = 0; row * dimension < positions.length; row++) {
    const [draw, observation] = [Math.floor(row / frames.length), row % frames.length];
    positions.set(outOf(frames[observation], rowOf(points[observation], dimension, draw)), row * dimension);
  }
  return positions;
}
