/** `steering` at its defaults on one log of a random process, whose true values are known. */
import type { Cell } from '../../shared/contracts/columns.ts';
import { evaluatePolicy, solveProcess } from '../../workers/methods/tabular/planning.ts';
import { rowOf } from '../../workers/numeric/linear-algebra.ts';
import { Random } from '../../workers/numeric/random.ts';
import { concatenate } from '../../workers/numeric/rows.ts';
import { drawDirichlet, drawIndex } from '../../workers/numeric/sampling.ts';
import { mean } from '../../workers/numeric/statistics.ts';
import { runPolicy } from './run.ts';

const ACTIONS = 3;
/** Small, so that an action leads to few states. */
const CONCENTRATION = 0.2;

const numbered = (count: number): string[] => Array.from({ length: count }, (_, index) => String(index));

export async function measureIntervals(seeds: number): Promise<void> {
  console.log('\n| States | Rows | Logs | In 95% interval | Value of the policy | Best value | CPU s |');
  for (const [states, rows, logs] of [
    [6, 100, 5 * seeds],
    [6, 2000, 5 * seeds],
    [30, 2000, seeds],
    [200, 20_000, 1],
  ]) {
    const before = process.cpuUsage().user;
    const runs: number[][] = [];
    for (let seed = 1; seed <= logs; seed++) runs.push(await learnOnce(states, rows, seed));
    const [covered, value, best] = runs[0].map((_, at) => mean(runs.map((run) => run[at])));
    const seconds = (process.cpuUsage().user - before) / 1e6 / logs;
    const figures = [`${(100 * covered).toFixed(0)}%`, value.toFixed(1), best.toFixed(1), seconds.toPrecision(2)];
    console.log(`| ${[states, rows, logs, ...figures].join(' | ')} |`);
  }
}

/** The share of intervals that hold the truth, and the mean true value of the states under this policy and the best. */
async function learnOnce(states: number, rows: number, seed: number): Promise<number[]> {
  const random = new Random(seed, 'process');
  const pairs = states * ACTIONS;
  const prior = new Float64Array(states).fill(CONCENTRATION);
  const truth = {
    transitions: concatenate(Array.from({ length: pairs }, () => drawDirichlet(random, prior))),
    rewards: new Float64Array(random.normals(pairs)),
  };
  const transitions = Array.from({ length: rows }, () => {
    const pair = random.integer(pairs);
    return {
      state: Math.floor(pair / ACTIONS),
      action: pair % ACTIONS,
      reward: truth.rewards[pair] + random.normal(),
      next_state: drawIndex(random, rowOf(truth.transitions, states, pair)),
    };
  });
  const problem = {
    state: [{ name: 'state', labels: numbered(states) }],
    action: [{ name: 'action', labels: numbered(ACTIONS) }],
  };
  const { documents = {}, tables = [] } = await runPolicy({ ...problem, transitions, seed });
  const policy = Int32Array.from(documents['policy.json'] as { exploit: string }[], ({ exploit }) => Number(exploit));
  const rules = {
    states,
    actions: ACTIONS,
    discount: 0.95,
    allowed: new Uint8Array(pairs).fill(1),
    terminal: new Uint8Array(states),
  };
  const own = { policy, values: evaluatePolicy(rules, truth, policy) };
  const covered = (tables[0].rows as Cell[][]).map(([, , , lower, upper], pair) =>
    Number(Number(lower) <= own.values[pair] && own.values[pair] <= Number(upper)),
  );
  const worths = [own, solveProcess(rules, truth)].map(({ policy, values }) =>
    mean(Array.from(policy, (action, state) => values[state * ACTIONS + action])),
  );
  return [mean(covered), ...worths];
}
