/** Gibbs sampling of a Gaussian that is cut to its positive orthant. */
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import type { Driver } from '../contract.ts';
import { repeat } from '../sampling/repeat.ts';

type Chains = { positions: Float64Array };

const WARMUP_SWEEPS = 200;
const SWEEPS_FOR_A_DRAW = 10;

/** A standard normal's excess over `lowest`, given that it has one (Robert, "Simulation of truncated normal variables"). */
function drawExcess(random: Random, lowest: number): number {
  const rate = (lowest + Math.hypot(lowest, 2)) / 2;
  for (;;) {
    if (lowest < 0) {
      const excess = random.normal() - lowest;
      if (excess > 0) return excess;
    } else {
      const excess = -Math.log(random.uniform()) / rate;
      if (!(Math.log(random.uniform()) > -((excess - 1 / rate) ** 2) / 2)) return excess;
    }
  }
}

/** [chains, draws, dimension] */
export async function drawPositive(
  { mean, precision }: Record<'mean' | 'precision', Float64Array>,
  { chains, draws }: Record<'chains' | 'draws', number>,
  driver: Driver,
): Promise<Float64Array> {
  const size = mean.length;
  const pulls = mean.map((_, axis) => dot(rowOf(precision, size, axis), mean));

  function sweep(position: Float64Array, random: Random): void {
    for (let axis = 0; axis < size; axis++) {
      const root = Math.sqrt(precision[axis * (size + 1)]);
      position[axis] = 0;
      position[axis] = drawExcess(random, (dot(rowOf(precision, size, axis), position) - pulls[axis]) / root) / root;
    }
  }

  const { positions } = await repeat<Chains>(driver, {
    updates: chains * draws,
    operations: 2 * SWEEPS_FOR_A_DRAW * size * (size + 50),
    init: () => ({ positions: new Float64Array(chains * draws * size) }),
    *update(state, draw, random): Work<Chains> {
      const isFirst = draw % draws === 0;
      const position = isFirst ? mean.map(() => random.uniform()) : rowOf(state.positions, size, draw - 1).slice();
      for (let count = isFirst ? WARMUP_SWEEPS : SWEEPS_FOR_A_DRAW; count > 0; count--) sweep(position, random);
      yield 0;
      state.positions.set(position, draw * size);
      return state;
    },
  });
  return positions;
}
