import { describe, expect, it } from 'vitest';
import { differenceBonus, gibbsBonus, varianceBonus } from '../../../../workers/methods/tabular/bonuses.ts';
import { evaluatePolicy, solveProcess } from '../../../../workers/methods/tabular/planning.ts';
import { drawProcess, meanProcess, posteriorOf } from '../../../../workers/methods/tabular/posterior.ts';
import { keepLeastDiscrepant } from '../../../../workers/methods/tabular/selection.ts';
import { addObservations, emptyTallies } from '../../../../workers/methods/tabular/tallies.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { drawDirichlet } from '../../../../workers/numeric/sampling.ts';
import { argMax, mean, sum } from '../../../../workers/numeric/statistics.ts';

const PRIOR = { count: 1, beliefs: [], rewardMean: 0, rewardScale: 1, rewardCount: 4 };
const of = (...values: number[]) => new Float64Array(values);
const kernel = (first: number, second: number) => (first === second ? 1 : Math.exp(-1));

describe('the difference operator', () => {
  it("equals the double sum of the paper's Stein kernel", () => {
    const [seen, chances] = [[0, 0, 1, 2], of(0.2, 0.3, 0.5)];
    const score = (y: number) => 1 - chances[(y + 1) % 3] / chances[y];
    const previous = (y: number) => (y + 2) % 3;
    const stein = (y: number, z: number) =>
      score(y) * score(z) * kernel(y, z) -
      score(y) * (kernel(y, z) - kernel(y, previous(z))) -
      score(z) * (kernel(y, z) - kernel(previous(y), z)) +
      (kernel(y, z) - kernel(previous(y), z) - kernel(y, previous(z)) + kernel(previous(y), previous(z)));
    const bonus = differenceBonus(of(2, 1, 1), chances);
    expect(bonus).toBeCloseTo(mean(seen.flatMap((y) => seen.map((z) => stein(y, z)))), 12);
    expect(bonus).toBeCloseTo(0.30288865, 8);
  });

  it('is 0 for the right model of dense transitions, but stays near 1 for that of a certain one', () => {
    expect(differenceBonus(of(2, 3, 5), of(0.2, 0.3, 0.5))).toBeCloseTo(0, 14);
    expect(
      differenceBonus(
        of(9, 0, 0, 0),
        of(1001, 1, 1, 1).map((count) => count / 1004),
      ),
    ).toBeCloseTo(0.999, 3);
    expect(differenceBonus(of(1, 1, 0), of(0, 0, 1))).toBe(1);
  });
});

it.each([
  [of(20, 0, 0), of(21, 50, 1), 0.625867],
  [of(2, 1, 1), of(3, 2, 2), 0.056439],
])('gives the posterior mean of the Gibbs discrepancy for counts %s', (counts, concentrations, expected) => {
  const random = new Random(1);
  const draws = Array.from({ length: 20_000 }, () => {
    const gaps = drawDirichlet(random, concentrations).map((chance, y) => counts[y] / sum(counts) - chance);
    return (1 - 1 / Math.E) * dot(gaps, gaps);
  });
  expect(gibbsBonus(counts, concentrations)).toBeCloseTo(expected, 6);
  expect(Math.abs(mean(draws) - expected)).toBeLessThan(1e-3);
});

it('pays for a confident prior that the data refute, which the variance misses', () => {
  expect(varianceBonus(of(21, 50, 1))).toBeCloseTo(0.005924, 6);
  expect(gibbsBonus(of(20, 0, 0), of(21, 50, 1))).toBeGreaterThan(100 * varianceBonus(of(21, 50, 1)));
});

it('draws from a Dirichlet whose gamma draws would underflow', () => {
  const random = new Random(1);
  const firsts = Array.from({ length: 4000 }, () => drawDirichlet(random, of(1e-6, 3e-6))[0]);
  expect(Math.abs(mean(firsts) - 0.25)).toBeLessThan(0.02);
});

it('has the normal-gamma posterior of rewards, even far from 0', () => {
  for (const offset of [0, 1e9]) {
    const tallies = emptyTallies(1, 1);
    addObservations(
      tallies,
      [1, 2, 6].map((reward) => ({ pair: 0, reward: offset + reward })),
    );
    const [{ mean, count, shape, rate }] = posteriorOf(tallies, { ...PRIOR, rewardMean: offset }).rewards;
    expect([count, shape]).toEqual([7, 4.5]);
    expect(mean - offset).toBeCloseTo(9 / 7, 6);
    expect(rate).toBeCloseTo(3 + (41 - 81 / 7) / 2, 6);
  }
});

it('finds the values of value iteration, with forbidden actions and a terminal state', () => {
  const [states, actions, discount] = [5, 3, 0.9];
  const process = drawProcess(posteriorOf(emptyTallies(states, actions), { ...PRIOR, count: 0.3 }), new Random(2));
  const allowed = new Uint8Array(15).map((_, pair) => Number(pair % 4 !== 0));
  const rules = { states, actions, discount, allowed, terminal: Uint8Array.of(0, 0, 0, 1, 0) };
  const sweeps = [new Float64Array(15)];
  for (let sweep = 0; sweep < 300; sweep++) {
    const best = [0, 1, 2, 3, 4].map((state) =>
      Math.max(...sweeps[0].filter((_, pair) => allowed[pair] && Math.floor(pair / 3) === state)),
    );
    const backedUp = (reward: number, pair: number) =>
      Math.floor(pair / 3) === 3
        ? 0
        : reward + discount * dot(best, process.transitions.subarray(5 * pair, 5 * pair + 5));
    sweeps.unshift(process.rewards.map(backedUp));
  }
  const near = (values: Iterable<number>) => [...values].map((value) => expect.closeTo(value, 10));
  expect([...solveProcess(rules, process).values]).toEqual(near(sweeps[0]));
  const finite = solveProcess({ ...rules, horizon: 3 }, process);
  expect([...finite.values]).toEqual(near(sweeps.slice(-4, -1).flatMap((values) => [...values])));
  expect(evaluatePolicy({ ...rules, horizon: 3 }, process, finite.policy)).toEqual(finite.values);
});

it('keeps from each block the transition that the full Stein kernel picks', () => {
  const random = new Random(3);
  const observations = Array.from({ length: 40 }, () => ({
    pair: random.integer(6),
    outcome: random.integer(3),
    reward: 0,
  }));
  const tallies = emptyTallies(3, 2);
  addObservations(tallies, observations);
  const beliefs = observations.map((each) => ({ ...each, count: random.uniform() }));
  const posterior = posteriorOf(tallies, { ...PRIOR, beliefs });
  const { chances } = meanProcess(posterior);
  const residual = ({ pair, outcome }) => [0, 1, 2].map((y) => Number(y === outcome) - chances[3 * pair + y]);
  const stein = (x, z) =>
    kernel(x.pair >> 1, z.pair >> 1) * kernel(x.pair % 2, z.pair % 2) * dot(residual(x), residual(z));
  const dictionary = [];
  for (let first = 0; first < 40; first += 4) {
    const block = observations.slice(first, first + 4);
    dictionary.push(block[argMax(block.map((z) => -stein(z, z) - 2 * sum(dictionary.map((x) => stein(x, z)))))]);
  }
  const expected = emptyTallies(3, 2);
  addObservations(expected, dictionary);
  const kept = new Float64Array(tallies.counts.length);
  for (const half of [observations.slice(0, 20), observations.slice(20)]) keepLeastDiscrepant(kept, half, posterior, 4);
  expect(kept).toEqual(expected.counts);
});
