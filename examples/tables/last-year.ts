import type { Random } from '../../workers/numeric/random.ts';

/** Customers whose age is N(40, 10²), and of whom 30% order by phone. */
export default function lastYear(random: Random): object[] {
  return customers(random, 40, 0.3);
}

export function customers(random: Random, meanAge: number, byPhone: number): object[] {
  return Array.from({ length: 1500 }, () => ({
    age: Math.round(meanAge + 10 * random.normal()),
    channel: random.uniform() < byPhone ? 'phone' : 'web',
    spend: Math.round(100 * Math.exp(3 + random.normal())) / 100,
  }));
}
