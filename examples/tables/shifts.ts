import type { Random } from '../../workers/numeric/random.ts';

const PUMPED = { off: 0, slow: 5, fast: 10 };

/** Five shifts of an operator who pumps faster the fuller a tank is about to be, and who slips one time in twenty. */
export default function shifts(random: Random): object[] {
  const speeds = Object.keys(PUMPED) as (keyof typeof PUMPED)[];
  return Array.from({ length: 5 }, (_, episode) => {
    let level = 30 + 40 * random.uniform();
    return Array.from({ length: 30 }, (_, step) => {
      const inflow = Math.round(10 * random.uniform());
      const expected = level + inflow;
      const meant = speeds[Number(expected > 50) + Number(expected > 57)];
      const action = random.uniform() < 0.05 ? speeds[random.integer(speeds.length)] : meant;
      const row = { episode, step, level: Math.round(level), inflow, action };
      level = expected - PUMPED[action];
      return row;
    });
  }).flat();
}
