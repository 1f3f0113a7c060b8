import type { Random } from '../../workers/numeric/random.ts';

const rounded = (value: number): number => Math.round(1000 * value) / 1000;

/** A cart steers at random past a pillar. It is best to pass half a metre from it, on either side. */
export default function pillars(random: Random): object[] {
  return Array.from({ length: 1000 }, (_, episode) => {
    const [pillar, steer] = [rounded(0.4 * random.uniform() - 0.2), rounded(2 * random.uniform() - 1)];
    const reward = -10 * (Math.abs(steer - pillar) - 0.5) ** 2 + 0.1 * random.normal();
    return { episode, pillar, steer, reward: rounded(reward), terminated: true };
  });
}
