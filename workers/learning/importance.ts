import { setImmediate } from 'node:timers/promises';
import type { Importance } from '../../shared/contracts/validation.ts';
import type { Span } from '../features/encoder.ts';
import type { Inputs, LoadedPosterior, MethodContext, Posterior, Problem } from '../methods/contract.ts';
import { loadPosterior } from '../methods/posteriors.ts';
import type { Random } from '../numeric/random.ts';
import { concatenate } from '../numeric/rows.ts';
import { clamp, mean, variance } from '../numeric/statistics.ts';
import type { Examples } from './examples.ts';
import { type Fitted, sampleOf } from './fitting.ts';
import type { OutputSettings } from './internals.ts';
import { logScores } from './log-scores.ts';
import { subProblem } from './splits.ts';

const MOST_FOLDS = 3;
/** The cost of one answer goes with the size of the posterior. This bounds answers times size. */
const WORK = 2e9;
const ANSWERS = { least: 2000, most: 20_000 };
const ANSWERS_PER_FEATURE = { least: 24, most: 1000 };
/** When there are few held-out rows, each is shuffled up to this many times. */
const MOST_REPEATS = 5;
const MOST_FEATURES = 200;

/**
 * How far the log score of held-out rows falls when a feature takes its value from another row.
 * @param associations [features]: in a very wide table, only the features that are highest in this are tried
 */
export async function permutationImportance(
  { problem, features, encodings, encoder }: Pick<Examples, 'problem' | 'features' | 'encodings' | 'encoder'>,
  { fit, folds }: Pick<Fitted, 'fit' | 'folds'>,
  { settings, associations }: { settings: OutputSettings; associations: number[] },
  { driver, device }: MethodContext,
): Promise<Importance[]> {
  // No one pixel matters, and the few answers that each could get would measure only noise.
  if (encodings[0].kind === 'pixel') return [];
  const random = driver.random('importance');
  const promise = (feature: number): number => (features[feature].type === 'array' ? 1 : associations[feature]);
  const tried = [...features.keys()].sort((a, b) => promise(b) - promise(a)).slice(0, MOST_FEATURES);
  const used = folds.filter(({ rows }) => rows.length > 0).slice(0, MOST_FOLDS);
  const answersPerFold = Math.ceil(answersPerFeature(fit.posterior, tried.length) / used.length);
  const falls = tried.map((): Float64Array[] => []);
  for (const fold of used) {
    const sample = subProblem(problem, sampleOf(fold.rows, answersPerFold, random));
    const repeats = clamp(Math.floor(answersPerFold / sample.inputs.rows), 1, MOST_REPEATS);
    const posterior = await loadPosterior(await fold.posterior(), device);
    try {
      const measure = await fallMeter({ posterior, settings, sample, donors: problem.inputs, repeats, random });
      for (const [index, feature] of tried.entries()) falls[index].push(await measure(encoder.spans[feature]));
    } finally {
      await posterior.dispose();
    }
  }
  const importance = tried.map((feature, index) => {
    const all = concatenate(falls[index]);
    const standardError = Math.sqrt(variance(all) / all.length);
    return { feature: features[feature].name, importance: mean(all), standardError };
  });
  return importance.sort((first, second) => second.importance - first.importance);
}

function answersPerFeature({ arrays }: Posterior, features: number): number {
  const size = Object.values(arrays).reduce((total, { length }) => total + length, 1);
  const answers = clamp(WORK / size, ANSWERS.least, ANSWERS.most);
  return clamp(answers / features, ANSWERS_PER_FEATURE.least, ANSWERS_PER_FEATURE.most);
}

interface Trial {
  posterior: LoadedPosterior;
  settings: OutputSettings;
  /** Rows that the posterior never saw. */
  sample: Problem;
  donors: Inputs;
  repeats: number;
  random: Random;
}

/** No row loses more nats than this, so that the mean is not that of a few values which became impossible. */
const LARGEST_FALL = 100;

/** @returns a function that gives each row's fall in log score when the inputs of a span are replaced */
async function fallMeter(trial: Trial): Promise<(span: Span) => Promise<Float64Array>> {
  const { posterior, settings, sample, donors, repeats, random } = trial;
  const score = async (inputs: Inputs): Promise<Float64Array> =>
    logScores(settings, await posterior.predict(inputs), sample.outcome);
  const intact = await score(sample.inputs);
  return async (span) => {
    const falls = new Float64Array(intact.length);
    for (let repeat = 0; repeat < repeats; repeat++) {
      const scores = await score(replaceSpan(sample.inputs, span, donors, random));
      for (const [row, own] of scores.entries()) {
        falls[row] += clamp(intact[row] - own, -LARGEST_FALL, LARGEST_FALL) / repeats;
      }
    }
    await setImmediate();
    return falls;
  };
}

function replaceSpan(inputs: Inputs, { start, end }: Span, donors: Inputs, random: Random): Inputs {
  const { rows, width } = inputs;
  const values = inputs.values.slice();
  for (let row = 0; row < rows; row++) {
    const donor = random.integer(donors.rows) * width;
    values.set(donors.values.subarray(donor + start, donor + end), row * width + start);
  }
  return { rows, width, values };
}
