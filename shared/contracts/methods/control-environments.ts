/** The built-in environments whose states and actions are numbers. */
import type { EnvironmentEntry } from '../environments.ts';
import type { StateColumn } from '../policy-problem.ts';

/** The pole never turns far, so its angle is a plain number. */
export const CART_POLE_STATE: StateColumn[] = ['position', 'velocity', 'angle', 'angularVelocity'].map((name) => ({
  name,
}));

/** With no model of the process, learning takes more trials than a planner's. */
function roundsFor(method: string | undefined, ofPlanner: number): number {
  return method === 'ar-dae-sac' ? 20 : ofPlanner;
}

export const CONTROL_ENVIRONMENTS: readonly EnvironmentEntry[] = [
  {
    name: 'pendulum',
    method: 'ksrl',
    defaults: (_given, method) => ({ rounds: roundsFor(method, 8), steps: 200, noise: 0.01 }),
    problem: () => ({
      state: [{ name: 'angle', angle: true }, { name: 'angularVelocity' }],
      action: [{ name: 'torque', lower: -2, upper: 2 }],
    }),
  },
  {
    name: 'cartpole-continuous',
    method: 'ksrl',
    defaults: (_given, method) => ({ rounds: roundsFor(method, 15), steps: 200, noise: 0.01 }),
    problem: () => ({ state: CART_POLE_STATE, action: [{ name: 'push', lower: -1, upper: 1 }] }),
  },
];
