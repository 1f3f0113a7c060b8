/** From rows to the regression of one hypothesis. */
import type { Design, FilterSettings } from '../../../shared/contracts/changepoints.ts';
import { clamp } from '../../numeric/statistics.ts';
import { type Block, priorBlock } from './belief.ts';
import type { Frame, Hypothesis, Scene } from './state.ts';

/** A trend's coefficient is its rise over this many rows. */
const TREND_ROWS = 3;
/** In scales. Beyond these, sums of squares would lose all their digits, or overflow. */
const LARGEST_REGRESSOR = 1e7;
const LARGEST_VALUE = 1e50;

/** A series at one row is `centre` + `unit` × (`regressors` · coefficients + noise). */
export interface Equation {
  regressors: number[];
  centre: number;
  unit: number;
}

/** The coefficients are those of the level, the trend if there is one, the features, and then the lags. */
export function priorBlocks({ trend, terms }: Design, settings: FilterSettings): Block[] {
  const slopes = (lags: number): number[] =>
    Array(Number(trend) + settings.features + lags).fill(settings.coefficientVariance);
  return terms.map((own) => priorBlock([settings.levelVariance, ...slopes(own.length)]));
}

export function equationOf(hypothesis: Hypothesis, series: number, scene: Scene, settings: FilterSettings): Equation {
  const { moment, past, scales } = scene;
  const { frames, start, model } = hypothesis;
  const { trend, terms } = settings.designs[model];
  const regressors = [1];
  if (trend) regressors.push((moment.row - start) / TREND_ROWS);
  for (let column = terms.length; column < frames.length; column++)
    regressors.push(measured(moment.known[column], frames[column]));
  for (const { lag, sources } of terms[series]) {
    let total = 0;
    for (const source of sources) {
      const frame = frames[source];
      if (frame && moment.row - lag >= frame.row) total += measured(past[past.length - lag].known[source], frame);
    }
    regressors.push(total);
  }

  const frame = frames[series];
  const last = past.at(-1);
  if (!frame) return { regressors, centre: last?.known[series] ?? moment.known[series] ?? 0, unit: scales[series] };
  // A stale value stands in for a missing lag. Its error is taken to grow as that of a random walk does.
  const age = terms[series].length > 0 ? (last?.ages[series] ?? 0) : 0;
  if (age === 0) return { regressors, centre: frame.centre, unit: frame.scale };
  const doubt = Math.sqrt(1 + age);
  return { regressors: regressors.map((own) => own / doubt), centre: frame.centre, unit: frame.scale * doubt };
}

function measured(value: number | null, frame: Frame | null): number {
  if (value === null || !frame) return 0;
  return clamp((value - frame.centre) / frame.scale, -LARGEST_REGRESSOR, LARGEST_REGRESSOR);
}

export function inUnits(value: number, { centre, unit }: Equation): number {
  return clamp((value - centre) / unit, -LARGEST_VALUE, LARGEST_VALUE);
}
