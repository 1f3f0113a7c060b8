import type { Random } from '../../workers/numeric/random.ts';

/** The 30 days after those of `pump`. A repair on the 11th of them brings the flow back to 120. */
export default function pumpLater(random: Random): object[] {
  return Array.from({ length: 30 }, (_, index) => ({
    day: new Date(Date.UTC(2024, 0, 101 + index)).toISOString().slice(0, 10),
    flow: Math.round((index < 10 ? 100 : 120) + 3 * random.normal()),
  }));
}
