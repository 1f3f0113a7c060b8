/** `/predict` for a `changepoints` model. Each query goes on from the stored state, in a copy of its own. */
import type { ChangepointPlan } from '../../../shared/contracts/changepoints.ts';
import type { AnswerOptions, Prediction, RegressionPrediction } from '../../../shared/contracts/predictions.ts';
import { CredenceError, quote } from '../../../shared/errors.ts';
import type { Filter } from '../../methods/changepoints/filter.ts';
import { type Forecast, forecastNext, type NextValue } from '../../methods/changepoints/forecast.ts';
import { rowCount } from '../../methods/changepoints/history.ts';
import { forecastPaths } from '../../methods/changepoints/paths.ts';
import { changesBefore, startsOf } from '../../methods/changepoints/posterior.ts';
import type { Scene } from '../../methods/changepoints/state.ts';
import type { Posterior } from '../../methods/contract.ts';
import { Random } from '../../numeric/random.ts';
import type { Answer, Answerer, Query } from '../contract.ts';
import { oneByOne } from '../one-by-one.ts';
import { logDensityOf } from './pass.ts';
import { decode, filterOf, numbersOf, type Saved } from './saved.ts';

const PATHS = 2000;
/** A value with less probability than this beyond it is out of distribution. */
const UNUSUAL_TAIL = 5e-4;

type Values = (number | null)[];

/** What is said of one row. */
interface Step {
  /** [series] */
  answers: RegressionPrediction[];
  changeProbability: number;
  segmentStart: number;
}

interface Asking {
  plan: ChangepointPlan;
  filter: Filter;
  options: AnswerOptions;
  random: Random;
}

export function loadChangepoints({ settings: plan, arrays }: Posterior<ChangepointPlan>): Answerer {
  return oneByOne((query) => answer(query, plan, filterOf(plan, decode<Saved>(arrays))));
}

function answer({ rows, options }: Query, plan: ChangepointPlan, filter: Filter): Answer {
  const { targets, features } = plan;
  const fields = [...targets, ...features];
  const sent = rows.map((cells, index) =>
    numbersOf([...cells.slice(features.length), ...cells.slice(0, features.length)], fields, () => `rows[${index}]`),
  );
  const seen = sent.findLastIndex((values) => values.slice(0, targets.length).some((value) => value !== null)) + 1;
  const future = [...sent.slice(seen), ...Array.from({ length: options.horizon ?? 0 }, () => fields.map(() => null))];
  const asking = { plan, filter, options, random: new Random(options.seed ?? 0, 'forecast') };
  const firstRow = rowCount(filter.state.history);
  const steps = [...follow(sent.slice(0, seen), asking), ...lookAhead(future, asking)];
  const predictions = steps.map(({ answers, ...rest }, index): Prediction => {
    const position = { row: firstRow + index, ...rest };
    if (answers.length === 1) return { ...answers[0], ...position };
    const byName = Object.fromEntries(targets.map(({ name }, series) => [name, answers[series]]));
    return { targets: byName, outOfDistribution: answers.some((own) => own.outOfDistribution), ...position };
  });
  const warnings: string[] = [];
  if (features.length > 0 && options.horizon)
    warnings.push(
      'Over "horizon" the features keep their last values. To give others, send "rows" that hold features alone.',
    );
  if (features.length === 0 && rows.length > 0 && seen === 0)
    warnings.push(
      `None of "rows" has a value of ${quote(targets[0].name)}, so they are only forecast. Check the name.`,
    );
  return { predictions, warnings };
}

/** Each row is forecast and then observed. */
function follow(rows: Values[], asking: Asking): Step[] {
  const { filter } = asking;
  const steps: Step[] = [];
  for (const values of rows) {
    const scene = filter.sceneOf(values);
    const answers = nextValues(scene, asking).map((own, series) => ({
      ...predictionOf(own, asking),
      ...verdictOn(values[series], own),
    }));
    filter.observe(scene);
    steps.push({ answers, changeProbability: 0, segmentStart: segmentStartOf(filter) });
    const informed = Math.min(steps.length, filter.settings.lookahead + 1);
    for (const [back, probability] of changesBefore(filter.state.hypotheses, scene.moment.row + 1, informed).entries())
      steps[steps.length - 1 - back].changeProbability = probability;
  }
  return steps;
}

function lookAhead(future: Values[], asking: Asking): Step[] {
  if (future.length === 0) return [];
  const { filter, options, random } = asking;
  const next = nextValues(filter.sceneOf(future[0]), asking);
  const simulated = future.length > 1 ? forecastPaths(filter, future, Math.max(PATHS, options.draws ?? 0), random) : [];
  const rest = { changeProbability: filter.settings.hazard, segmentStart: segmentStartOf(filter) };
  const steps = [next, ...simulated.slice(1)].map((row) => ({
    answers: row.map((own) => predictionOf(own, asking)),
    ...rest,
  }));
  // The first row is exact, but its draws must begin the paths that the later rows continue.
  if (options.draws)
    for (const [series, own] of simulated[0]?.entries() ?? [])
      steps[0].answers[series].draws = own.draws(options.draws, random);
  return steps;
}

function segmentStartOf({ state }: Filter): number {
  const [{ start }] = startsOf(state);
  return state.hypotheses.some((own) => own.start === start && own.previous) ? start : 0;
}

function nextValues(scene: Scene, { filter, plan }: Asking): NextValue[] {
  return forecastNext(filter, scene).map((forecast, series) => {
    if (forecast) return forecast;
    throw new CredenceError(
      'invalid-data',
      `Column ${quote(plan.targets[series].name)} has had too few values to be forecast. Add some in a job with this model as "parent".`,
    );
  });
}

function predictionOf(forecast: Forecast, { options, random }: Asking): RegressionPrediction {
  const { mean, epistemicVariance, aleatoricVariance } = forecast;
  const tail = (1 - options.level) / 2;
  const head = Math.min(1 - tail, 1 - Number.EPSILON);
  return {
    mean,
    std: Math.sqrt(epistemicVariance + aleatoricVariance),
    epistemicStd: Math.sqrt(epistemicVariance),
    aleatoricStd: Math.sqrt(aleatoricVariance),
    credibleInterval: { lower: forecast.quantileOfMean(tail), upper: forecast.quantileOfMean(head) },
    predictiveInterval: { lower: forecast.quantile(tail), upper: forecast.quantile(head) },
    quantiles: options.quantiles?.map((probability) => forecast.quantile(probability)),
    draws: options.draws ? forecast.draws(options.draws, random) : undefined,
    outOfDistribution: false,
  };
}

function verdictOn(value: number | null, forecast: NextValue): Partial<RegressionPrediction> {
  if (value === null) return {};
  const outOfDistribution = Math.abs(forecast.mixture.below(value) - 0.5) > 0.5 - UNUSUAL_TAIL;
  return { logDensity: logDensityOf(forecast, value), outOfDistribution };
}
