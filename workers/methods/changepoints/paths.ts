/** Forecasts beyond the next row, from simulated paths. Feeding means back in as lags would make them too narrow. */
import { cholesky, dot } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { drawGamma, drawIndex } from '../../numeric/sampling.ts';
import { mean, sortedQuantile, variance } from '../../numeric/statistics.ts';
import type { Block } from './belief.ts';
import type { Filter } from './filter.ts';
import type { Forecast } from './forecast.ts';
import { type Moment, nextMoment } from './history.ts';
import { equationOf } from './regressors.ts';
import { damp } from './stability.ts';
import type { Hypothesis, Scene } from './state.ts';

/** One draw from the posterior. */
interface World {
  hypothesis: Hypothesis;
  /** [series, coefficients] */
  coefficients: number[][];
  /** [series], in the units of their frames. */
  noiseStds: number[];
}

/**
 * @param future [steps, columns]: rows that hold features alone
 * @returns [steps, series]. Their draws of the same place form a path.
 */
export function forecastPaths(filter: Filter, future: Moment['values'][], paths: number, random: Random): Forecast[][] {
  const { hazard, levelVariance } = filter.settings;
  const scene = filter.sceneOf(future[0]);
  const weights = filter.state.hypotheses.map(({ logWeight }) => Math.exp(logWeight));
  const [values, means] = [0, 1].map(() =>
    future.map(() => Array.from({ length: filter.series }, () => new Float64Array(paths))),
  );
  for (let path = 0; path < paths; path++) {
    const world = drawWorld(filter, filter.state.hypotheses[drawIndex(random, weights)], scene, future.length, random);
    const [noisy, quiet] = [random, undefined].map((noise) => walk(filter, world, scene, future, noise));
    const shifts = world.noiseStds.map(() => 0);
    for (let step = 0; step < future.length; step++) {
      // A change moves the level and keeps the dynamics, as those of the prior would soon forget the series.
      const isChange = random.uniform() < (step === 0 ? -Math.expm1(filter.logSurvival) : hazard);
      for (const [series, noiseStd] of world.noiseStds.entries()) {
        const scale = world.hypothesis.frames[series]?.scale ?? 1;
        if (isChange) shifts[series] += Math.sqrt(levelVariance) * noiseStd * scale * random.normal();
        values[step][series][path] = noisy[step][series] + shifts[series];
        means[step][series][path] = quiet[step][series] + shifts[series];
      }
    }
  }
  return values.map((row, step) => row.map((own, series) => summarise(own, means[step][series])));
}

function drawWorld({ settings }: Filter, drawn: Hypothesis, scene: Scene, steps: number, random: Random): World {
  const { known, row } = scene.moment;
  const frames = drawn.frames.map(
    (own, column) => own ?? { centre: known[column] ?? 0, scale: scene.scales[column], row },
  );
  const world: World = { hypothesis: { ...drawn, frames }, coefficients: [], noiseStds: [] };
  for (const { blocks, shape, rate } of drawn.beliefs) {
    const noiseStd = Math.sqrt(rate / drawGamma(random, shape));
    world.noiseStds.push(...blocks.map(() => noiseStd));
    world.coefficients.push(...blocks.map((block) => drawCoefficients(block, noiseStd, random)));
  }
  const regressors = world.coefficients.map(
    (_, series) => equationOf(world.hypothesis, series, scene, settings).regressors,
  );
  damp(world.coefficients, settings.designs[drawn.model].terms, regressors, steps);
  return world;
}

function drawCoefficients(block: Block, noiseStd: number, random: Random): number[] {
  const size = block.mean.length;
  const factor = new Float64Array(block.covariance);
  if (!cholesky(factor, size)) return block.mean.slice();
  const normals = block.mean.map(() => noiseStd * random.normal());
  return block.mean.map((own, row) => own + dot(factor.subarray(row * size, row * size + row + 1), normals));
}

/** [steps, series]. Without `random`, the path has no noise. */
function walk(
  { settings }: Filter,
  world: World,
  first: Scene,
  future: Moment['values'][],
  random?: Random,
): number[][] {
  const past = first.past.slice();
  return future.map((row) => {
    const moment = nextMoment(past.at(-1), row);
    const scene = { moment, past, scales: first.scales };
    const values = world.coefficients.map((coefficients, series) => {
      const { regressors, centre, unit } = equationOf(world.hypothesis, series, scene, settings);
      return centre + unit * (dot(regressors, coefficients) + (random ? world.noiseStds[series] * random.normal() : 0));
    });
    for (let series = 0; series < values.length; series++) {
      moment.known[series] = values[series];
      moment.ages[series] = 0;
    }
    past.push(moment);
    return values;
  });
}

function summarise(values: Float64Array, means: Float64Array): Forecast {
  const [sortedValues, sortedMeans] = [values.toSorted(), means.toSorted()];
  return {
    mean: mean(means),
    epistemicVariance: variance(means),
    aleatoricVariance: mean(values.map((value, path) => (value - means[path]) ** 2)),
    quantile: (probability) => sortedQuantile(sortedValues, probability),
    quantileOfMean: (probability) => sortedQuantile(sortedMeans, probability),
    draws: (count) => [...values.subarray(0, count)],
  };
}
