/** The built-in environments that have a scripted expert to imitate. */
import type { EnvironmentEntry } from '../environments.ts';
import { CART_POLE_STATE } from './control-environments.ts';

const BINS = 15;

/** The least and the most that a column can be. */
export const MOUNTAIN_CAR_RANGES = { position: [-1.2, 0.6], velocity: [-0.07, 0.07] };

export const MOUNTAIN_CAR_GRID = Object.entries(MOUNTAIN_CAR_RANGES).map(([name, [least, most]]) => ({
  name,
  edges: Array.from({ length: BINS - 1 }, (_, at) => Number((least + ((most - least) * (at + 1)) / BINS).toFixed(6))),
}));

const demonstrated = { method: 'ckil', hasDemonstrator: true };

export const DEMONSTRATED_ENVIRONMENTS: readonly EnvironmentEntry[] = [
  {
    ...demonstrated,
    name: 'cartpole',
    defaults: () => ({ rounds: 3, steps: 500, testEpisodes: 20, mistakeRate: 0.15 }),
    problem: () => ({ state: CART_POLE_STATE, action: [{ name: 'push', labels: ['left', 'right'] }] }),
  },
  {
    ...demonstrated,
    name: 'acrobot',
    defaults: () => ({ rounds: 3, steps: 500, testEpisodes: 20, mistakeRate: 0 }),
    problem: () => ({
      state: [
        { name: 'shoulder', angle: true },
        { name: 'elbow', angle: true },
        { name: 'shoulderVelocity' },
        { name: 'elbowVelocity' },
      ],
      action: [{ name: 'torque', labels: ['negative', 'none', 'positive'] }],
    }),
  },
  {
    ...demonstrated,
    name: 'mountain-car-grid',
    defaults: () => ({ rounds: 5, episodes: 3, steps: 200, testEpisodes: 20, mistakeRate: 0.05 }),
    problem: () => ({ state: MOUNTAIN_CAR_GRID, action: [{ name: 'push', labels: ['left', 'none', 'right'] }] }),
  },
];
