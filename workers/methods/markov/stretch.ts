/** Some transitions of one chain: the unit of work, which gives the same bits on any thread. */
import { setImmediate } from 'node:timers/promises';
import { Random } from '../../numeric/random.ts';
import type { ChainDensity, ChainState, Evaluating, Kernel } from './contract.ts';

/** About a twentieth of a second. */
const OPERATIONS_BETWEEN_PAUSES = 5e7;

export interface Stretch {
  state: ChainState;
  /** Of its random numbers. */
  keys: number[];
  firstIteration: number;
  draws: number;
  thin: number;
}

export interface Travelled {
  state: ChainState;
  /** [draws, dimension] */
  positions: Float64Array;
  /** [draws, columns] */
  figures: Float64Array;
  gradients: number;
}

/** Does `work`, with pauses for the event loop, as one trajectory of a large model can take many seconds. */
export async function evaluate<Result>(
  work: Evaluating<Result>,
  density: ChainDensity,
): Promise<{ result: Result; gradients: number }> {
  const betweenPauses = Math.ceil(OPERATIONS_BETWEEN_PAUSES / density.operations);
  for (let gradients = 0; ; ) {
    const next = work.next();
    if (next.done) return { result: next.value, gradients };
    const point = next.value;
    const answer = density.logDensity(point.position, point.gradient);
    point.logDensity = typeof answer === 'number' ? answer : await answer;
    if (++gradients % betweenPauses === 0 && typeof answer === 'number') await setImmediate();
  }
}

export async function travel(kernel: Kernel, density: ChainDensity, stretch: Stretch): Promise<Travelled> {
  const { result, gradients } = await evaluate(transitions(kernel, stretch), density);
  return { ...result, gradients };
}

function* transitions(kernel: Kernel, stretch: Stretch): Evaluating<Omit<Travelled, 'gradients'>> {
  const { state, keys, firstIteration, draws, thin } = stretch;
  const random = new Random(...keys);
  const dimension = state.position.length;
  const positions = new Float64Array(draws * dimension);
  const row = new Float64Array(kernel.columns.length);
  const figures = new Float64Array(draws * row.length);
  for (let draw = 0, iteration = firstIteration; draw < draws; draw++) {
    row.fill(0);
    for (let move = 0; move < thin; move++) yield* kernel.transition(state, iteration++, random, row);
    positions.set(state.position, draw * dimension);
    figures.set(row, draw * row.length);
  }
  return { state, positions, figures };
}
