/** Solving a finite Markov decision process. A pair is a state with an action: `state * actions + action`. */
import { dot, rowOf } from '../../numeric/linear-algebra.ts';

export interface Rules {
  states: number;
  actions: number;
  /** [pairs]: 1 where the action may be taken. Every state has one. */
  allowed: Uint8Array;
  /** [states]: 1 where nothing more is earned. */
  terminal: Uint8Array;
  discount: number;
  /** Absent where there is no end. */
  horizon?: number;
}

export interface Process {
  /** [pairs, states]. What a row lacks of 1 is the chance that the episode ends. */
  transitions: Float64Array;
  /** [pairs] */
  rewards: Float64Array;
}

/** With a horizon, both have a first axis of steps. */
export interface Solution {
  /** [states] */
  policy: Int32Array;
  /** [pairs]: the return of the action, if the policy goes on from there. */
  values: Float64Array;
}

/** Of a value. A smaller lead is rounding, and following it could go round in circles. */
const TIE = 1e-13;
/** Each sweep improves the policy, and a few nearly always do. A chain can need one for each state. */
const MOST_SWEEPS = 1000;

/** By policy iteration, or by backward induction where there is a horizon. */
export function solveProcess(rules: Rules, process: Process, start?: Solution): Solution {
  if (rules.horizon !== undefined) return induct(rules, process);
  let values = start?.values ?? process.rewards;
  let policy = start?.policy;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const [last, improved] = [policy, greedy(rules, values, policy)];
    if (last?.every((action, state) => action === improved[state])) break;
    policy = improved;
    values = evaluatePolicy(rules, process, policy);
  }
  return { policy: policy as Int32Array, values };
}

/** The `values` of a given policy. */
export function evaluatePolicy(rules: Rules, process: Process, policy: Int32Array): Float64Array {
  if (rules.horizon !== undefined) return induct(rules, process, policy).values;
  const { states, actions, terminal, discount } = rules;
  const system = new Float64Array(states * states);
  const earned = new Float64Array(states);
  for (let state = 0; state < states; state++) {
    const pair = state * actions + policy[state];
    if (!terminal[state]) {
      for (let next = 0; next < states; next++)
        system[state * states + next] = -discount * process.transitions[pair * states + next];
      earned[state] = process.rewards[pair];
    }
    system[state * states + state] += 1;
  }
  return backUp(rules, process, solveDominant(system, earned));
}

function induct(rules: Rules, process: Process, given?: Int32Array): Solution {
  const { states, actions, horizon = 1 } = rules;
  const policy = given ?? new Int32Array(horizon * states);
  const values = new Float64Array(horizon * states * actions);
  let later = new Float64Array(states);
  for (let step = horizon - 1; step >= 0; step--) {
    const own = backUp(rules, process, later);
    values.set(own, step * own.length);
    if (!given) policy.set(greedy(rules, own), step * states);
    later = later.map((_, state) => own[state * actions + policy[step * states + state]]);
  }
  return { policy, values };
}

/** r + γ P V for each pair. */
function backUp(
  { states, actions, terminal, discount }: Rules,
  { transitions, rewards }: Process,
  later: Float64Array,
): Float64Array {
  return rewards.map((reward, pair) =>
    terminal[Math.floor(pair / actions)] ? 0 : reward + discount * dot(rowOf(transitions, states, pair), later),
  );
}

/** A tie goes to the current action, or else to the first. */
function greedy({ states, actions, allowed }: Rules, values: Float64Array, current?: Int32Array): Int32Array {
  return new Int32Array(states).map((_, state) => {
    const first = state * actions;
    let best = current ? first + current[state] : allowed.indexOf(1, first);
    for (let pair = first; pair < first + actions; pair++) {
      if (allowed[pair] && values[pair] > values[best] + TIE * Math.abs(values[best])) best = pair;
    }
    return best - first;
  });
}

/** Gaussian elimination, in place. The diagonal of I - γP dominates, so no pivots are needed. */
function solveDominant(matrix: Float64Array, right: Float64Array): Float64Array {
  const size = right.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[row * size + pivot] / matrix[pivot * size + pivot];
      if (factor === 0) continue;
      for (let column = pivot + 1; column < size; column++)
        matrix[row * size + column] -= factor * matrix[pivot * size + column];
      right[row] -= factor * right[pivot];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let column = row + 1; column < size; column++) right[row] -= matrix[row * size + column] * right[column];
    right[row] /= matrix[row * size + row];
  }
  return right;
}
