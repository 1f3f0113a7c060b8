import type { Random } from '../../workers/numeric/random.ts';

/** Ten runs of a water tank whose heater is set at random. Full power adds 6 degrees, and a tenth of the warmth above 20 is lost. */
export default function tank(random: Random): object[] {
  let temperature = 0;
  return Array.from({ length: 400 }, (_, row) => {
    if (row % 40 === 0) temperature = 20 + 50 * random.uniform();
    const heater = Math.round(100 * random.uniform()) / 100;
    const cells = {
      episode: Math.floor(row / 40),
      step: row % 40,
      temperature: Number(temperature.toFixed(2)),
      heater,
    };
    temperature += 6 * heater - 0.1 * (temperature - 20) + 0.2 * random.normal();
    return cells;
  });
}
