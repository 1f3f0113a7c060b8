import type { Random } from '../../workers/numeric/random.ts';

const SENSORS = 12;
const LABELLED = 12;

/** Twelve noisy sensors on a machine that runs well or is worn. Only the first rows were inspected. */
export default function sensors(random: Random): object[] {
  return Array.from({ length: 400 }, (_, row) => {
    const isWorn = row % 2 === 1;
    const readings = Array.from({ length: SENSORS }, (_, sensor) => {
      const shift = isWorn ? 6 * (-1) ** sensor : 0;
      return [`sensor${sensor + 1}`, Math.round(50 + shift + 5 * random.normal())];
    });
    const state = isWorn ? 'worn' : 'sound';
    return { ...Object.fromEntries(readings), state: row < LABELLED ? state : null };
  });
}
