import type { Random } from '../../workers/numeric/random.ts';

/** Compass headings in degrees, scattered by 25 degrees about 350, so that they straddle north. */
export default function headings(random: Random): object[] {
  return Array.from({ length: 200 }, () => ({ heading: Math.round(350 + 25 * random.normal()) % 360 }));
}
