import type { Random } from '../../workers/numeric/random.ts';

/**
 * A gripper's attitude in degrees, as a camera measures it with an error of 3 degrees about each axis. Seven in ten
 * grasps have a yaw near 20 and the others near 110, and each kind varies by 4 degrees.
 */
export default function grasps(random: Random): object[] {
  const near = (centre: number): number => Number((centre + 4 * random.normal() + 3 * random.normal()).toFixed(2));
  return Array.from({ length: 200 }, (_, index) => ({
    roll: near(0),
    pitch: near(0),
    yaw: near(index % 10 < 7 ? 20 : 110),
  }));
}
