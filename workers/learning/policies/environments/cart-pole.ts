/** A pole hinged on a cart. The world is the cart's position and velocity, and the pole's angle and angular velocity. */
import type { FilledEnvironmentOptions } from '../../../../shared/contracts/environments.ts';
import type { Random } from '../../../numeric/random.ts';
import type { Environment, Move } from './contract.ts';
import { demonstrator } from './demonstrator.ts';

const FULL_FORCE = 10;
const GRAVITY = 9.8;
const POLE_MASS = 0.1;
const TOTAL_MASS = 1.1;
const HALF_LENGTH = 0.5;
const SECONDS = 0.02;
const TRACK_END = 2.4;
const FALLEN_ANGLE = 0.2094;

function startCartPole(random: Random): Float64Array {
  return Float64Array.from({ length: 4 }, () => 0.1 * random.uniform() - 0.05);
}

/** One Euler step, under a force in newtons. */
function pushCart([position, velocity, angle, spin]: Float64Array, force: number): Float64Array {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const thrust = (force + POLE_MASS * HALF_LENGTH * spin ** 2 * sine) / TOTAL_MASS;
  const inertia = HALF_LENGTH * (4 / 3 - (POLE_MASS * cosine ** 2) / TOTAL_MASS);
  const angularAcceleration = (GRAVITY * sine - thrust * cosine) / inertia;
  const acceleration = thrust - (POLE_MASS * HALF_LENGTH * angularAcceleration * cosine) / TOTAL_MASS;
  return Float64Array.of(
    position + SECONDS * velocity,
    velocity + SECONDS * acceleration,
    angle + SECONDS * spin,
    spin + SECONDS * angularAcceleration,
  );
}

/** Each step earns 1, until the pole falls or the cart leaves the track. */
function scoreCartPole(world: Float64Array): Move {
  return { world, reward: 1, terminated: Math.abs(world[0]) > TRACK_END || Math.abs(world[2]) > FALLEN_ANGLE };
}

export function continuousCartPole({ noise = 0 }: FilledEnvironmentOptions): Environment {
  return {
    reset: startCartPole,
    step: (world, action, random) =>
      scoreCartPole(pushCart(world, FULL_FORCE * action[0]).map((value) => value + noise * random.normal())),
  };
}

/** The cart is pushed left or right at full force. The demonstrator is a linear controller. */
export function cartPole(options: FilledEnvironmentOptions): Environment {
  const rule = ([position, velocity, angle, spin]: Float64Array): number =>
    Number(0.1 * position + 0.5 * velocity + 5 * angle + spin > 0);
  return {
    reset: startCartPole,
    step: (world, action) => scoreCartPole(pushCart(world, action[0] === 1 ? FULL_FORCE : -FULL_FORCE)),
    demonstrate: demonstrator(rule, 2, options),
  };
}
