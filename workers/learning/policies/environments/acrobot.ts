/**
 * Two links that hang from a free shoulder, with a motor at the elbow (Sutton and Barto, "Reinforcement Learning: An
 * Introduction"). The world is the two angles and their velocities. A link's mass, length and moment of inertia are 1.
 */
import type { FilledEnvironmentOptions } from '../../../../shared/contracts/environments.ts';
import { wrapAngle } from '../../../numeric/angles.ts';
import { clamp } from '../../../numeric/statistics.ts';
import type { Environment, Move } from './contract.ts';
import { demonstrator } from './demonstrator.ts';

const GRAVITY = 9.8;
const SECONDS = 0.2;
const TOP_SPEEDS = { shoulder: 4 * Math.PI, elbow: 9 * Math.PI };

/** The world's derivative, from mass matrix × accelerations = forces. */
function motion([shoulder, elbow, shoulderSpeed, elbowSpeed]: Float64Array, torque: number): Float64Array {
  const mass = { shoulder: 3.5 + Math.cos(elbow), shared: 1.25 + 0.5 * Math.cos(elbow), elbow: 1.25 };
  const coupling = 0.5 * Math.sin(elbow);
  const lowerWeight = 0.5 * GRAVITY * Math.sin(shoulder + elbow);
  const onShoulder =
    coupling * elbowSpeed * (elbowSpeed + 2 * shoulderSpeed) - 1.5 * GRAVITY * Math.sin(shoulder) - lowerWeight;
  const onElbow = torque - coupling * shoulderSpeed ** 2 - lowerWeight;
  const determinant = mass.shoulder * mass.elbow - mass.shared ** 2;
  return Float64Array.of(
    shoulderSpeed,
    elbowSpeed,
    (mass.elbow * onShoulder - mass.shared * onElbow) / determinant,
    (mass.shoulder * onElbow - mass.shared * onShoulder) / determinant,
  );
}

function rungeKuttaStep(world: Float64Array, torque: number): Float64Array {
  const slopeAfter = (slope: Float64Array, seconds: number): Float64Array =>
    motion(
      world.map((value, at) => value + seconds * slope[at]),
      torque,
    );
  const first = motion(world, torque);
  const second = slopeAfter(first, SECONDS / 2);
  const third = slopeAfter(second, SECONDS / 2);
  const fourth = slopeAfter(third, SECONDS);
  return world.map((value, at) => value + (SECONDS / 6) * (first[at] + 2 * second[at] + 2 * third[at] + fourth[at]));
}

/** Each step costs 1, until the tip is a link's length above the shoulder. The demonstrator drives the elbow's swing. */
export function acrobot(options: FilledEnvironmentOptions): Environment {
  return {
    reset: (random) => Float64Array.from({ length: 4 }, () => 0.2 * random.uniform() - 0.1),
    step(before, action): Move {
      const [shoulder, elbow, shoulderSpeed, elbowSpeed] = rungeKuttaStep(before, action[0] - 1);
      const terminated = -Math.cos(shoulder) - Math.cos(shoulder + elbow) > 1;
      const world = Float64Array.of(
        wrapAngle(shoulder),
        wrapAngle(elbow),
        clamp(shoulderSpeed, -TOP_SPEEDS.shoulder, TOP_SPEEDS.shoulder),
        clamp(elbowSpeed, -TOP_SPEEDS.elbow, TOP_SPEEDS.elbow),
      );
      return { world, reward: terminated ? 0 : -1, terminated };
    },
    demonstrate: demonstrator(([, , , elbowSpeed]) => (elbowSpeed < 0 ? 0 : 2), 3, options),
  };
}
