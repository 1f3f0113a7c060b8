import { describe, expect, it } from 'vitest';
import { logSoftmax } from '../../../../workers/engine/functions.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { balanceLoss, conditionalDensities, squaredDistances } from '../../../../workers/methods/imitation/balance.ts';
import {
  foldsOf,
  resampleRows,
  takeDemonstrations,
  tuplesOf,
} from '../../../../workers/methods/imitation/demonstrations.ts';
import { networkImitator } from '../../../../workers/methods/imitation/network.ts';
import { descendRow, imbalances, tableImitator } from '../../../../workers/methods/imitation/table.ts';
import { withPrograms } from '../../../../workers/methods/implicit/rounds.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { cpu } from '../harness.ts';

const closeTo = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const repeat = (times: number, item) => new Array(times).fill(item);

/** Each tuple (s, a, s′, a′) is an episode. */
const TUPLES = [...repeat(3, [0, 0, 2, 0]), [0, 0, 2, 1], [1, 0, 2, 1], ...repeat(3, [1, 0, 0, 0])];
const SHOWN = {
  inputs: Float32Array.from(TUPLES.flatMap(([state, , next]) => [state, next])),
  width: 1,
  actions: Float64Array.from(TUPLES.flatMap(([, action, , next]) => [action, next])),
  continues: Uint8Array.from(TUPLES.flatMap(() => [1, 0])),
};

async function chancesOfFirstAction(imitator, training, states: number[]) {
  const parameters = await imitator.fit(SHOWN, training, createDriver({ seed: 1 }));
  return states.map((state) => imitator.probabilities(parameters, Float32Array.of(state))[0]);
}

describe('a table', () => {
  const table = tableImitator({ states: 4, actions: 2 });

  it('balances a state at 12/17 where cloning gives 3/5, clones one that only starts, and is even where none was seen', async () => {
    const balanced = await chancesOfFirstAction(table, { steps: 5, balance: { entropyWeight: 0 } }, [2, 1, 3]);
    expect(balanced).toEqual(closeTo([12 / 17, 1, 0.5], 6));
    expect(await chancesOfFirstAction(table, { steps: 5 }, [2, 1, 3])).toEqual(closeTo([0.6, 1, 0.5], 6));
  });

  it('descends to the same from even probabilities', () => {
    const term = imbalances(SHOWN, 2).find(({ state }) => state === 2);
    const policy = Float64Array.of(0.5, 0.5);
    for (let step = 0; step < 100; step++) descendRow(policy, term, 0, 0.5);
    expect(policy[0]).toBeCloseTo(12 / 17, 6);
  });

  it('finds the least of the loss with its entropy term, as a search of a grid does', async () => {
    // State 2 follows (0, 0) with T = 1 and P = (3/4, 1/4), and (1, 0) with T = 1/4 and P = (0, 1/4).
    const imbalance = (p) => (0.75 - p) ** 2 + (0.25 - (1 - p)) ** 2 + (p / 4) ** 2 + (0.25 - (1 - p) / 4) ** 2;
    const loss = (p) => imbalance(p) + 0.5 * (p * Math.log(p) + (1 - p) * Math.log(1 - p));
    const grid = Array.from({ length: 9999 }, (_, index) => (index + 1) / 10_000);
    const least = grid.reduce((best, p) => (loss(p) < loss(best) ? p : best));
    const found = await chancesOfFirstAction(table, { steps: 100, balance: { entropyWeight: 0.5 } }, [2]);
    expect(found).toEqual(closeTo([least], 3));
  });
});

describe('a network', () => {
  it('has the densities and the loss of a worked example', async () => {
    const { joint, transition, losses } = await withPrograms(cpu, (compile) =>
      compile(({ from, to, bandwidth }) => {
        const endsOf = (distances, chosen) => ({
          distances: tf.reshape(distances, [3, 3]),
          chosen: tf.tensor2d(chosen, [3, 2]),
        });
        const end = endsOf(to, [1, 0, 0, 1, 1, 0]);
        const densities = conditionalDensities(endsOf(from, [1, 0, 1, 0, 0, 1]), end, bandwidth, 1);
        const lossAt = (weight) =>
          balanceLoss(densities, logSoftmax(tf.zeros([3, 2]), 1), end.chosen, tf.scalar(weight));
        return { ...densities, losses: tf.stack([lossAt(0), lossAt(1)]) };
      })({
        from: squaredDistances(Float32Array.of(0, 0.1, 0.3), 1),
        to: squaredDistances(Float32Array.of(0.1, 0.3, 0.35), 1),
        bandwidth: 0.04,
      }),
    );
    expect([...joint]).toEqual(closeTo([0.5312, 0.4688, 0.2432, 0.4688, 0.5312, 0.2146, 0.4578, 0, 1], 4));
    expect([...transition]).toEqual(closeTo([0.5312, 0.4688, 0.2146, 0.4688, 0.5312, 0.2432, 0, 0.4578, 1], 4));
    expect([...losses]).toEqual(closeTo([0.790104, 0.790104 - 3 * Math.LN2], 5));
  });

  // Kernels this narrow only count equal states.
  it('settles at the least of its own loss, which is not that of cloning', async () => {
    const settings = { inputs: 1, hidden: [8], outputs: 2, dimensions: 1, batchSize: 16 };
    const [balanced, cloned] = await withPrograms(cpu, async (compile) => {
      const network = networkImitator(settings, compile);
      const balance = { bandwidth: 0.001, entropyWeight: 0 };
      return [
        await chancesOfFirstAction(network, { steps: 300, balance }, [2]),
        await chancesOfFirstAction(network, { steps: 300 }, [2]),
      ];
    });
    // Of the five tuples that end in state 2, three take action 0. Both starts have four rows of P and T.
    const [u, v] = [4 * (1 + 1 / 16), [4 * 0.75, 4 * (0.25 + 1 / 16)]];
    expect(balanced).toEqual(closeTo([(3 * v[0] + 2 * (u - v[1])) / (5 * u)], 2));
    expect(cloned).toEqual(closeTo([0.6], 2));
  });
});

describe('parts of a log', () => {
  const episodesOf = (...lengths: number[]) =>
    Int32Array.from(lengths.flatMap((rows, episode) => repeat(rows, episode)));

  it('makes no tuple across a row that was left out', () => {
    const run = { ...SHOWN, continues: new Uint8Array(16).fill(1) };
    expect([...tuplesOf(takeDemonstrations(run, Int32Array.of(0, 1, 3, 4, 4)))]).toEqual([0, 2]);
  });

  it('holds out the episode that is nearest to a fifth, and blocks if one episode is nearly all', () => {
    const episodes = episodesOf(70, 22, 8);
    const { by, assignment, heldOut } = foldsOf(episodes, new Random(1));
    expect([by, ...episodes.filter((_, row) => assignment[row] === heldOut)]).toEqual(['episode', ...repeat(22, 1)]);
    const blocks = foldsOf(episodesOf(98, 2), new Random(1));
    expect(blocks.by).toBe('block');
    expect(blocks.assignment.filter((fold) => fold === blocks.heldOut)).toHaveLength(20);
    expect(blocks.assignment.every((fold, row) => fold === blocks.assignment[row - (row % 10)])).toBe(true);
  });

  it('resamples whole episodes, with replacement', () => {
    const episodes = episodesOf(...repeat(20, 3));
    const rows = resampleRows(episodes, new Random(1));
    expect([...rows].map((row) => row % 3)).toEqual(repeat(20, [0, 1, 2]).flat());
    expect(new Set(rows).size).toBeLessThan(rows.length);
  });
});
