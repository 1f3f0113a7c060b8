import type { FilledEnvironmentOptions } from '../../../../shared/contracts/environments.ts';
import { wrapAngle } from '../../../numeric/angles.ts';
import { clamp } from '../../../numeric/statistics.ts';
import type { Environment, Move } from './contract.ts';

const SECONDS = 0.05;
const TOP_SPEED = 8;

/** It starts hanging at rest, and the motor is too weak to lift it in one swing. The angle is 0 when it is upright. */
export function pendulum({ noise = 0 }: FilledEnvironmentOptions): Environment {
  return {
    reset: () => Float64Array.of(Math.PI, 0),
    step([angle, speed], action, random): Move {
      const torque = action[0];
      const nextSpeed = speed + SECONDS * (15 * Math.sin(angle) + 3 * torque) + noise * random.normal();
      const nextAngle = angle + SECONDS * nextSpeed + noise * random.normal();
      return {
        world: Float64Array.of(wrapAngle(nextAngle), clamp(nextSpeed, -TOP_SPEED, TOP_SPEED)),
        reward: -(angle ** 2 + 0.1 * speed ** 2 + 0.001 * torque ** 2),
      };
    },
  };
}
