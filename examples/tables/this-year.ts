import type { Random } from '../../workers/numeric/random.ts';
import { customers } from './last-year.ts';

/** Eight years younger than last year's, and only 10% order by phone. The divergence is 0.32 + 0.116 nats. */
export default function thisYear(random: Random): object[] {
  return customers(random, 32, 0.1);
}
