/** Moore's car, too weak to climb out of its valley without rocking. The world is its position and velocity. */
import type { FilledEnvironmentOptions } from '../../../../shared/contracts/environments.ts';
import {
  MOUNTAIN_CAR_GRID,
  MOUNTAIN_CAR_RANGES,
} from '../../../../shared/contracts/methods/demonstrated-environments.ts';
import { encoderFor } from '../../../../shared/policies/cells.ts';
import { clamp } from '../../../numeric/statistics.ts';
import type { Environment, Move } from './contract.ts';
import { demonstrator } from './demonstrator.ts';

const FORCE = 0.001;
const GRAVITY = 0.0025;
const GOAL = 0.5;
const [WALL, ROAD_END] = MOUNTAIN_CAR_RANGES.position;
const [, TOP_SPEED] = MOUNTAIN_CAR_RANGES.velocity;

/** A policy sees only bins. The demonstrator sees the velocity itself, and pushes along it. */
export function mountainCarGrid(options: FilledEnvironmentOptions): Environment {
  const binOf = MOUNTAIN_CAR_GRID.map(encoderFor);
  return {
    reset: (random) => Float64Array.of(-0.6 + 0.2 * random.uniform(), 0),
    step([position, velocity], action): Move {
      const acceleration = FORCE * (action[0] - 1) - GRAVITY * Math.cos(3 * position);
      const speed = clamp(velocity + acceleration, -TOP_SPEED, TOP_SPEED);
      const place = clamp(position + speed, WALL, ROAD_END);
      return {
        world: Float64Array.of(place, place === WALL ? Math.max(0, speed) : speed),
        reward: -1,
        terminated: place >= GOAL,
      };
    },
    observe: (world) => world.map((value, column) => binOf[column](value)),
    demonstrate: demonstrator(([, velocity]) => (velocity < 0 ? 0 : 2), 3, options),
  };
}
