/** What a prior predicts before it has seen any target. */
import { unnest } from '../../../shared/arrays.ts';
import type { Prediction } from '../../../shared/contracts/predictions.ts';
import { Encoder } from '../../features/encoder.ts';
import { distancesOutside, type Support } from '../../features/support.ts';
import type { Posterior } from '../../methods/contract.ts';
import { loadWeightDraws, weightDraws } from '../../methods/particles/weight-draws.ts';
import { shareNoise } from '../../methods/variational/noise.ts';
import { dimensionOfMixture, drawFromMixture, type GaussianMixture } from '../../networks/gaussian-mixture.ts';
import { buildModel, type ModelSettings } from '../../networks/model.ts';
import { Random } from '../../numeric/random.ts';
import { ClassAnswers } from '../../predictive/class-answers.ts';
import { likeliestClasses } from '../../predictive/conformal.ts';
import type { ClassMixture, ComponentBlock, Mixture } from '../../predictive/mixture.ts';
import { type Question, RegressionAnswers } from '../../predictive/regression-answers.ts';
import type { AnswererLoader, Query } from '../contract.ts';
import { describeSurprise } from '../forecaster.ts';
import { oneByOne } from '../one-by-one.ts';
import type { ParameterPriorSettings, WeightPriorSettings } from './stored.ts';

type RowAnswerer = (row: number, question: Question) => Prediction;

const NETWORKS = 200;
/** Bounds the size of a mixture. */
const CHUNK_ROWS = 256;
const MOST_WARNINGS = 20;
const STANDARD_UNITS = 'A prior has seen no target, so it answers in standard deviations from the mean of the target.';

export const loadWeightPrior: AnswererLoader = async (posterior: Posterior<WeightPriorSettings>, model, device) => {
  const { encodings, targets } = posterior.settings;
  const encoder = new Encoder(encodings);
  const support = unnest('support', posterior.arrays) as Support;
  const networks = await loadWeightDraws(drawnNetworks(posterior), device);
  return oneByOne(async ({ rows, options }) => {
    const predictions: Prediction[] = [];
    const warnings = new Set(targets ? [STANDARD_UNITS] : []);
    for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
      const chunk = rows.slice(start, start + CHUNK_ROWS);
      const { inputs, surprises } = encoder.encode(chunk);
      const isNovel = Array.from(distancesOutside(support, inputs), (distance) => distance > 0);
      for (const { row, feature, standing } of surprises) {
        isNovel[row] ||= standing === 'unknown';
        if (warnings.size < MOST_WARNINGS)
          warnings.add(describeSurprise(chunk[row][feature], model.features[feature], standing));
      }
      const answer = answererOf(await networks.predict(inputs), model.classes ?? targets ?? []);
      predictions.push(...chunk.map((cells, row) => answer(row, questionOf(cells, options, isNovel[row]))));
    }
    return { predictions, warnings: [...warnings] };
  }, networks.dispose);
};

export const loadParameterPrior: AnswererLoader = ({ settings, arrays }: Posterior<ParameterPriorSettings>, model) => {
  const answer = answererOf(observationOf(settings, arrays.values as Float64Array), model.classes ?? []);
  return oneByOne(({ rows, options }) => ({
    predictions: rows.map((cells) => answer(0, questionOf(cells, options, false))),
    warnings: [],
  }));
};

function drawnNetworks({ settings, arrays }: Posterior<WeightPriorSettings>): ReturnType<typeof weightDraws> {
  const { network, targets, noiseStd } = settings;
  const head: ModelSettings['head'] = targets
    ? {
        task: 'regression',
        likelihood: 'gaussian',
        scalings: targets.map(() => ({ centre: 0, scale: 1, noiseFloor: 0 })),
      }
    : { task: 'classification', classes: network.outputs };
  const shared = shareNoise(buildModel({ network, head }), targets && noiseStd);
  const mixture = unnest('mixture', arrays) as GaussianMixture;
  const [drawn, size] = [dimensionOfMixture(mixture), dimensionOfMixture(mixture) + shared.noise.count];
  const points = drawFromMixture(mixture, NETWORKS, new Random('prior predictive'));
  const weights = new Float32Array(NETWORKS * size);
  for (let draw = 0; draw < NETWORKS; draw++) {
    weights.set(points.subarray(draw * drawn, (draw + 1) * drawn), draw * size);
    weights.set(shared.noise.start.subarray(0, size - drawn), draw * size + drawn);
  }
  return weightDraws(buildModel(shared.settings), weights, new Array(targets?.length ?? 1).fill(1));
}

function observationOf({ parameter, noiseStd }: ParameterPriorSettings, values: Float64Array): Mixture {
  const draws = values.length;
  const each = (value: number): Float64Array => new Float64Array(draws).fill(value);
  if (parameter === 'probability') {
    const probabilities = Float64Array.from([...values].flatMap((chance) => [1 - chance, chance]));
    return { task: 'classification', rows: 1, classes: 2, shares: each(1 / draws), probabilities };
  }
  const block: ComponentBlock = {
    share: 1,
    draws,
    parts: 1,
    ...(
      {
        rate: { family: 'poisson', location: values },
        mean: { family: 'gaussian', location: values, scale: each(noiseStd) },
        scale: { family: 'gaussian', location: each(0), scale: values },
      } as const
    )[parameter],
  };
  return { task: 'regression', rows: 1, targets: [[block]] };
}

/** A row's draws depend on its cells, and not on its place. */
function questionOf(cells: Query['rows'][number], options: Query['options'], outOfDistribution: boolean): Question {
  const random = options.draws ? new Random(options.seed ?? 0, JSON.stringify(cells)) : undefined;
  return { options, outOfDistribution, random };
}

/** @param names of the classes, or of several targets */
function answererOf(mixture: Mixture, names: string[]): RowAnswerer {
  if (mixture.task === 'classification') return classAnswerer(mixture, names);
  const answers = mixture.targets.map(
    (blocks) => new RegressionAnswers(blocks, blocks[0].family === 'poisson' ? { floor: 'closed', spacing: 1 } : {}, 0),
  );
  if (answers.length === 1) return (row, question) => answers[0].answer(row, question);
  return (row, question) => ({
    targets: Object.fromEntries(names.map((name, target) => [name, answers[target].answer(row, question)])),
    outOfDistribution: question.outOfDistribution,
  });
}

/** No row was held out to calibrate a set, so it is the likeliest classes. */
function classAnswerer(mixture: ClassMixture, classes: string[]): RowAnswerer {
  const forecast = { mixture, hiddenVariances: new Float64Array(mixture.rows), resolution: 0 };
  const answers = new ClassAnswers(forecast, classes, new Float64Array(0));
  return (row, question) => {
    const prediction = answers.answer(row, question);
    const probabilities = Float64Array.from(classes, (name) => prediction.probabilities[name]);
    const likeliest = likeliestClasses(probabilities, question.options.level);
    return { ...prediction, predictionSet: likeliest.map((label) => classes[label]) };
  };
}
