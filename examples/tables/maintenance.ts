import type { Random } from '../../workers/numeric/random.ts';

const CONDITIONS = ['good', 'worn', 'broken'];
const EARNINGS = [100, 70, 0];
const SERVICE_COSTS = [20, 30, 250];
const CHANCES_OF_WEAR = [0.2, 0.4, 0];

/** Twenty machines over thirty weeks. Their operators service a broken one, a worn one at times, and a good one never. */
export default function maintenance(random: Random): object[] {
  return Array.from({ length: 20 }).flatMap((_, machine) => {
    let condition = 0;
    return Array.from({ length: 30 }, (_, step) => {
      const isServiced = random.uniform() < [0, 0.3, 0.9][condition];
      const reward = Math.round((isServiced ? -SERVICE_COSTS[condition] : EARNINGS[condition]) + 5 * random.normal());
      const row = {
        episode: machine,
        step,
        state: CONDITIONS[condition],
        action: isServiced ? 'service' : 'run',
        reward,
      };
      condition = isServiced ? 0 : condition + Number(random.uniform() < CHANCES_OF_WEAR[condition]);
      return row;
    });
  });
}
