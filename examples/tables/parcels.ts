import type { Random } from '../../workers/numeric/random.ts';

/** Parcels of about 5 kg. The fee is 3 and 2 a kilogram, give or take 0.5, and 4 more for the three in ten that go express. */
export default function parcels(random: Random): object[] {
  return Array.from({ length: 600 }, () => {
    const [weight, isExpress] = [5 + 1.2 * random.normal(), random.uniform() < 0.3];
    const fee = 3 + 2 * weight + (isExpress ? 4 : 0) + 0.5 * random.normal();
    return {
      weight: Number(weight.toFixed(3)),
      service: isExpress ? 'express' : 'standard',
      fee: Number(fee.toFixed(2)),
    };
  });
}
