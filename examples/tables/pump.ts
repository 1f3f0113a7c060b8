import type { Random } from '../../workers/numeric/random.ts';

/** A pump's daily flow in 2024, which falls from 120 to 100 on day 60. The meter fails on day 25. */
export default function pump(random: Random): object[] {
  return Array.from({ length: 100 }, (_, index) => ({
    day: new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10),
    flow: index === 25 ? 0 : Math.round((index < 60 ? 120 : 100) + 3 * random.normal()),
  }));
}
