/** One job's pass over its rows: the filter, the scores of its forecasts, and the lines of its files. */
import type { ChangepointPlan } from '../../../shared/contracts/changepoints.ts';
import type { Cell } from '../../../shared/contracts/columns.ts';
import { displayCell } from '../../../shared/tables/cells.ts';
import type { Filter } from '../../methods/changepoints/filter.ts';
import { forecastNext, type NextValue } from '../../methods/changepoints/forecast.ts';
import { rowCount } from '../../methods/changepoints/history.ts';
import { changesBefore, modelLogProbabilities, startsOf } from '../../methods/changepoints/posterior.ts';
import { store } from '../../methods/changepoints/stored.ts';
import { filterOf, numbersOf, type Saved, type Totals } from './saved.ts';

const SCORED_TAIL = 0.025;
const LIGHTEST_RUN = 1e-4;
/** The place of `changeProbability` in a line. */
const CHANGE = 1;

/** What the request asks of the files. */
export interface Output {
  level: number;
  runLengths: boolean;
}

export interface Lines {
  rows: Cell[][];
  runLengths: Cell[][];
}

export interface SavedPass extends Saved {
  /** Lines that wait for the later rows that inform their probability of a change. */
  waiting?: Cell[][];
  /** The first row whose time is before that of the row above. */
  disorder?: number;
}

export function headerOf({ targets, time, filter }: ChangepointPlan): string[] {
  const ofSeries = ['value', 'mean', 'std', 'predictiveInterval.lower', 'predictiveInterval.upper', 'logDensity'];
  return [
    ...['row', 'changeProbability', 'runLength', ...(time ? ['time'] : [])],
    ...targets.flatMap(({ name }) => ofSeries.map((field) => `targets.${name}.${field}`)),
    ...filter.designs.map((_, model) => `models.${model}.probability`),
    ...(filter.adaptBeta ? ['betaRunLength', 'betaParameters'] : []),
  ];
}

export class Pass {
  readonly filter: Filter;
  readonly #plan: ChangepointPlan;
  readonly #output: Output;
  readonly #rest: Omit<SavedPass, 'filter'> & { waiting: Cell[][] };

  constructor(plan: ChangepointPlan, output: Output, saved?: SavedPass) {
    const totals = plan.targets.map(() => ({ rows: 0, squaredError: 0, absoluteError: 0, logDensity: 0, covered: 0 }));
    this.filter = filterOf(plan, saved);
    this.#plan = plan;
    this.#output = output;
    this.#rest = { totals, lastTime: null, waiting: [], ...saved };
  }

  save(): SavedPass {
    return { ...this.#rest, filter: store(this.filter.state) };
  }

  /**
   * @param rows each holds the series, the features and then any time
   * @param first the place of the first of them in its dataset
   * @param isLast whether the job's rows end here, so that no line need wait
   */
  advance(rows: Cell[][], first: number, isLast: boolean): Lines {
    const { targets, features, filter } = this.#plan;
    const fields = [...targets, ...features];
    const lines: Lines = { rows: [], runLengths: [] };
    for (const [index, cells] of rows.entries()) {
      const values = numbersOf(cells, fields, () => `Row ${first + index + 1}`);
      this.#rest.waiting.push(this.#observe(values, cells[fields.length] ?? null, lines));
      lines.rows.push(...this.#release(filter.lookahead));
    }
    if (isLast) lines.rows.push(...this.#release(0));
    return lines;
  }

  #observe(values: (number | null)[], time: Cell, lines: Lines): Cell[] {
    const { filter } = this;
    const { state } = filter;
    const field = this.#plan.time;
    const scene = filter.sceneOf(values, field && displayCell(time, field));
    const { row, label } = scene.moment;
    this.#checkOrder(time, row);
    const forecasts = forecastNext(filter, scene).flatMap((own, series) => this.#judge(own, values[series], series));
    filter.observe(scene);

    const runs = startsOf(state).map(({ start, probability }) => [row, row - start, probability]);
    if (this.#output.runLengths) lines.runLengths.push(...runs.filter((run) => run[2] >= LIGHTEST_RUN));
    return [
      ...[row, 0, runs[0]?.[1] ?? null, ...(field ? [label] : []), ...forecasts],
      ...modelLogProbabilities(state).map((log) => (state.best ? Math.exp(log) : null)),
      ...(filter.settings.adaptBeta ? [state.betaRunLength, state.betaParameters] : []),
    ];
  }

  #checkOrder(time: Cell, row: number): void {
    if (typeof time !== 'number') return;
    if (time < (this.#rest.lastTime ?? time)) this.#rest.disorder ??= row;
    this.#rest.lastTime = time;
  }

  /** The cells of one series. */
  #judge(forecast: NextValue | undefined, value: number | null, series: number): Cell[] {
    if (!forecast) return [value, null, null, null, null, null];
    const { mean, epistemicVariance, aleatoricVariance } = forecast;
    const tail = (1 - this.#output.level) / 2;
    const interval = [forecast.quantile(tail), forecast.quantile(Math.min(1 - tail, 1 - Number.EPSILON))];
    const logDensity = value === null ? null : addScores(this.#rest.totals[series], forecast, value);
    return [value, mean, Math.sqrt(epistemicVariance + aleatoricVariance), ...interval, logDensity];
  }

  /** Completes the oldest lines, until `kept` are left. */
  #release(kept: number): Cell[][] {
    const { waiting } = this.#rest;
    if (waiting.length <= kept) return [];
    const { hypotheses, history } = this.filter.state;
    const probabilities = changesBefore(hypotheses, rowCount(history), waiting.length).reverse();
    return waiting.splice(0, waiting.length - kept).map((line, index) => line.with(CHANGE, probabilities[index]));
  }
}

/** Far in a tail, a log density can be beyond what a number holds. */
export function logDensityOf({ mixture }: NextValue, value: number): number {
  return Math.max(-1e100, mixture.logDensity(value));
}

/** @returns the value's log density */
function addScores(totals: Totals, forecast: NextValue, value: number): number {
  const logDensity = logDensityOf(forecast, value);
  totals.rows++;
  totals.squaredError += (value - forecast.mean) ** 2;
  totals.absoluteError += Math.abs(value - forecast.mean);
  totals.logDensity += logDensity;
  totals.covered += Number(Math.abs(forecast.mixture.below(value) - 0.5) <= 0.5 - SCORED_TAIL);
  return logDensity;
}
