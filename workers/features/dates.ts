import { type Coder, withMissing } from './coder.ts';
import type { Profile } from './profile.ts';
import { fitScaling, type Scaling, standardise } from './scaling.ts';

export interface DateEncoding {
  kind: 'date';
  hasMissing: boolean;
  trend: Scaling;
  /** The periods, in milliseconds, that each get a sine and a cosine. */
  periods: number[];
  hasWeekdays: boolean;
}

export const DAY = 86_400_000;
const WEEK = 7 * DAY;
const YEAR = 365.2425 * DAY;

/** A cycle is encoded only if the dates go round it more than once and stop at different points of it. */
export function planDate({ sample, missing, lowest, highest }: Profile): DateEncoding {
  const dates = sample.map((time) => new Date(time));
  const kinds = (part: (date: Date) => number): number => new Set(dates.map(part)).size;
  const span = highest - lowest;
  const hasSeasons = span > 1.25 * YEAR && kinds((date) => date.getUTCMonth()) > 1;
  const hasHours = span > 1.25 * DAY && kinds((date) => date.getUTCHours()) > 2;
  // Monthly dates fall on any weekday by chance. Ends of months take four different numbers.
  const isMonthly = kinds((date) => date.getUTCDate()) <= 4;
  return {
    kind: 'date',
    hasMissing: missing > 0,
    trend: fitScaling(Float64Array.from(sample).sort()),
    periods: [...(hasSeasons ? [YEAR, YEAR / 2] : []), ...(hasHours ? [DAY, DAY / 2] : [])],
    hasWeekdays: span >= 2 * WEEK && !isMonthly && kinds((date) => date.getUTCDay()) > 1,
  };
}

export function dateCoder({ hasMissing, trend, periods, hasWeekdays }: DateEncoding): Coder {
  const continuous = [true, ...periods.flatMap(() => [true, true]), ...Array(hasWeekdays ? 7 : 0).fill(false)];
  return withMissing(hasMissing, continuous, (time, inputs, offset) => {
    let next = offset;
    inputs[next++] = standardise(time, trend);
    for (const period of periods) {
      const angle = 2 * Math.PI * phase(time, period);
      inputs[next++] = Math.sin(angle);
      inputs[next++] = Math.cos(angle);
    }
    if (hasWeekdays) inputs[next + Math.floor(phase(Math.floor(time / DAY) + 0.5, 7) * 7)] = 1;
  });
}

/** How far through its period a time is, from 0 to 1, also before 1970. */
function phase(time: number, period: number): number {
  return (((time % period) + period) % period) / period;
}
