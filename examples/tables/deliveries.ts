import type { Random } from '../../workers/numeric/random.ts';

/** A trip takes 10 minutes and 3 more for each km, give or take 2. One driver in ten leaves the clock running. */
export default function deliveries(random: Random): object[] {
  return Array.from({ length: 100 }, (_, row) => {
    const km = Math.round(10 + 90 * random.uniform()) / 10;
    const overrun = row % 10 === 9 ? 60 + 60 * random.uniform() : 0;
    return { km, minutes: Math.round(10 * (10 + 3 * km + 2 * random.normal() + overrun)) / 10 };
  });
}
