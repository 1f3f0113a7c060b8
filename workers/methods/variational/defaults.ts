/** Choices that depend on the size of the table, for the options that a job leaves out. */
import { clamp } from '../../numeric/statistics.ts';
import { MANY_ROWS } from '../particles/defaults.ts';

export function defaultHidden(rows: number): number[] {
  return rows < MANY_ROWS ? [50] : [100];
}

/** A mean field pays for every unit that it does not need. With few rows, it would sooner call all of the target noise. */
export function defaultMeanFieldHidden(rows: number): number[] {
  return defaultHidden(rows).map((units) => clamp(Math.round(rows / 8), 3, units));
}

export function defaultBatchSize(rows: number, isGrid: boolean): number {
  if (isGrid) return 32;
  return rows < MANY_ROWS ? 128 : 256;
}

/** In hundreds, so that updates can be unrolled. */
export function defaultSteps(rows: number, isGrid: boolean): number {
  return 100 * Math.round(clamp(Math.sqrt(rows), isGrid ? 10 : 30, isGrid ? 100 : 200));
}

/** A mean field goes on gaining for longer, most of all on a target with little noise. */
export function defaultMeanFieldSteps(rows: number, isGrid: boolean): number {
  return Math.max(defaultSteps(rows, isGrid), isGrid ? 0 : Math.min(5000, 100 * Math.ceil(rows / 5)));
}

/** Adam moves every weight by about this much, so a wide layer needs less. */
export function defaultLearningRate(widths: number[], isGrid: boolean): number {
  return isGrid ? 0.005 : Math.min(0.03, 1.5 / Math.max(1, ...widths));
}
