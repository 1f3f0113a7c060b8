/** A policy as a row of probabilities for each state. An input is the number of a state. */
import { rowOf } from '../../numeric/linear-algebra.ts';
import { multiplyLog } from '../../numeric/logarithms.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { runRounds } from '../implicit/rounds.ts';
import type { Imitator, Training } from './contract.ts';
import { type Demonstrations, tuplesOf } from './demonstrations.ts';

export interface TableShape {
  states: number;
  actions: number;
}

/** The imbalance of a state s′ is Σₐ (u π(a)² - 2 v(a) π(a)) plus a constant. Both are summed over the visited (s, a). */
export interface Imbalance {
  state: number;
  /** u = Σ T(s′ | s, a)² */
  quadratic: number;
  /** [actions]: v(a′) = Σ P(s′, a′ | s, a) T(s′ | s, a). They add up to u. */
  linear: Float64Array;
}

const LEARNING_RATE = 0.5;
const OPERATIONS_FOR_A_CELL = 50;

export function tableImitator(shape: TableShape): Imitator {
  const { states, actions } = shape;

  async function fit(shown: Demonstrations, training: Training, driver: Driver): Promise<Float32Array> {
    const { balance, steps, learningRate = LEARNING_RATE } = training;
    // No tuple ends in a state that only starts episodes, so CKIL leaves it its frequencies too.
    const start = frequencies(shape, shown);
    if (!balance) return new Float32Array(start);
    const { entropyWeight } = balance;
    const terms = imbalances(shown, actions);
    for (const term of terms) start.set(nearMinimiser(term, entropyWeight), term.state * actions);
    const { table } = await runRounds(driver, {
      rounds: steps,
      operations: OPERATIONS_FOR_A_CELL * terms.length * actions,
      init: () => ({ table: start }),
      round: async ({ table }) => ({
        loss: sum(
          terms.map((term) => descendRow(rowOf(table, actions, term.state), term, entropyWeight, learningRate)),
        ),
      }),
    });
    return new Float32Array(table);
  }

  return {
    size: states * actions,
    fit,
    probabilities: (table, [state]) => new Float64Array(table.subarray(state * actions, (state + 1) * actions)),
  };
}

/** For each state that a tuple ends in. */
export function imbalances(shown: Demonstrations, actions: number): Imbalance[] {
  const { inputs } = shown;
  /** By (s, a) and then by s′: how often each a′ followed. */
  const counts = new Map<number, Map<number, Float64Array>>();
  for (const row of tuplesOf(shown)) {
    const arrivals = entryOf(counts, inputs[row] * actions + shown.actions[row], () => new Map());
    entryOf(arrivals, inputs[row + 1], () => new Float64Array(actions))[shown.actions[row + 1]]++;
  }
  const terms = new Map<number, Imbalance>();
  for (const arrivals of counts.values()) {
    const visits = sum([...arrivals.values()].map(sum));
    for (const [state, followed] of arrivals) {
      const transition = sum(followed) / visits;
      const term = entryOf(terms, state, () => ({ state, quadratic: 0, linear: new Float64Array(actions) }));
      term.quadratic += transition ** 2;
      for (const [action, count] of followed.entries()) term.linear[action] += (count / visits) * transition;
    }
  }
  return [...terms.values()];
}

/**
 * Moves a state's logits against the loss's slope in its probabilities, in place. States do not interact, so each has
 * a step size of its own, and any `learningRate` up to 1 is stable.
 * @returns the loss before the move
 */
export function descendRow(
  policy: Float64Array,
  { quadratic, linear }: Imbalance,
  entropyWeight: number,
  learningRate: number,
): number {
  const stepSize = learningRate / (quadratic + entropyWeight);
  let loss = 0;
  for (let action = 0; action < policy.length; action++) {
    const chance = policy[action];
    loss += chance * (quadratic * chance - 2 * linear[action]) + multiplyLog(entropyWeight * chance, chance);
    policy[action] =
      multiplyLog(1 - stepSize * entropyWeight, chance) - 2 * stepSize * (quadratic * chance - linear[action]);
  }
  softmax(policy);
  return loss;
}

/** v/u, which is exact when λ is 0. Otherwise no action starts at 0, where it would stay. */
function nearMinimiser({ quadratic, linear }: Imbalance, entropyWeight: number): Float64Array {
  return linear.map((own) => (own + entropyWeight / linear.length) / (quadratic + entropyWeight));
}

/** [states, actions]: even where a state was never seen. */
function frequencies({ states, actions }: TableShape, shown: Demonstrations): Float64Array {
  const counts = new Float64Array(states * actions);
  const visits = new Float64Array(states);
  for (const [row, state] of shown.inputs.entries()) {
    counts[state * actions + shown.actions[row]]++;
    visits[state]++;
  }
  return counts.map((count, cell) => {
    const total = visits[Math.floor(cell / actions)];
    return total > 0 ? count / total : 1 / actions;
  });
}

function entryOf<Value>(map: Map<number, Value>, key: number, make: () => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}
