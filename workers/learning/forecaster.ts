import { unnest } from '../../shared/arrays.ts';
import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { quote } from '../../shared/errors.ts';
import type { Device } from '../engine/device.ts';
import { Encoder, type Surprise } from '../features/encoder.ts';
import { distancesOutside, type Support } from '../features/support.ts';
import { loadPosterior } from '../methods/posteriors.ts';
import type { Row, TrainedModel } from './contract.ts';
import type { Internals } from './internals.ts';
import type { Forecast } from './output.ts';

export interface CheckedForecast extends Forecast {
  /** [rows]: 1 for a row that is unlike the training rows. */
  isNovel: Uint8Array;
  warnings: { row: number; text: string }[];
}

/** The half of a predictor that goes from cells to a mixture. */
export interface Forecaster {
  forecast(rows: Row[]): Promise<CheckedForecast>;
  dispose(): Promise<void>;
}

/** This many standard deviations of an input outside the data, about as little is known as with no features at all. */
export const DISTANCE_OF_IGNORANCE = 2;

export async function loadForecaster(
  { summary, internals, arrays }: TrainedModel,
  device: Device,
): Promise<Forecaster> {
  const { encodings, stakes, posterior: stored } = internals as Internals;
  const encoder = new Encoder(encodings);
  const support = unnest('support', arrays) as Support;
  const posterior = await loadPosterior({ ...stored, arrays: unnest('posterior', arrays) }, device);
  return {
    async forecast(rows): Promise<CheckedForecast> {
      const { inputs, surprises } = encoder.encode(rows);
      const distances = distancesOutside(support, inputs);
      const doubts = distances.map((distance) => Math.asinh(distance / DISTANCE_OF_IGNORANCE));
      const isNovel = Uint8Array.from(distances, (distance) => Number(distance > 0));
      for (const { row, feature, standing } of surprises) {
        if (standing !== 'unknown') continue;
        doubts[row] = Math.sqrt(doubts[row] ** 2 + stakes[feature]);
        isNovel[row] = 1;
      }
      const warnings = surprises.map(({ row, feature, standing }) => ({
        row,
        text: describeSurprise(rows[row][feature], summary.features[feature], standing),
      }));
      const widens = summary.validation.calibrated && isNovel.includes(1);
      return { mixture: await posterior.predict(inputs), doubts: widens ? doubts : undefined, isNovel, warnings };
    },
    dispose: () => posterior.dispose(),
  };
}

export function describeSurprise(cell: Cell, { name, type }: Field, standing: Surprise['standing']): string {
  const found =
    cell === null || type === 'array'
      ? 'a missing value, which no training row had'
      : `the unseen category ${quote(String(cell))}`;
  const treatment = standing === 'pooled' ? 'one of the rare categories' : "the column's average";
  return `Column ${quote(name)} has ${found}. It is treated as ${treatment}.`;
}
