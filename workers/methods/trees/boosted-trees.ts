import { type Arrays, nest, unnest } from '../../../shared/arrays.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Driver, LoadedPosterior, Posterior } from '../contract.ts';
import { type Answers, asLoaded, toMixture } from '../cross-fitting/answers.ts';
import { type CrossFit, everyRow, type Head, type Lesson, sampleOf, takeInputs } from '../cross-fitting/lesson.ts';
import { keptFolds } from '../cross-fitting/refit.ts';
import { runWork } from '../cross-fitting/run-work.ts';
import { binInputs } from './bins.ts';
import { type Boosted, boostedScores, crossBoost, type Schedule } from './boosting.ts';
import { classLoss, type Loss, locationLoss, probabilitiesOf, spreadLoss } from './losses.ts';

export const BOOSTED_TREES = 'boosted-trees';

interface BoostedSettings {
  head: Head;
  /** The share of the predictive variance that is epistemic. */
  leverage: number;
}

/** The mean or the logits are boosted first. For a target, the spread of its out-of-fold residuals is boosted next. */
export async function learnBoostedTrees(lesson: Lesson, schedule: Schedule, driver: Driver): Promise<CrossFit> {
  const { head, observed, problem } = lesson;

  function* boost(loss: Loss, own: Schedule, random: Random): Work<Arrays> {
    const { models, heldOutScores } = yield* crossBoost(lesson, yield* binInputs(problem.inputs), loss, own, random);
    return Object.assign({ heldOutScores }, ...models.map((model, index) => nest(String(index), model)));
  }

  const loss = head.task === 'regression' ? locationLoss(observed) : classLoss(observed, head.classes);
  const centre = await runWork(driver.stage('centre', 0.85), (random) => boost(loss, schedule, random));
  const scores = centre.heldOutScores as Float64Array;
  const settings: BoostedSettings = { head, leverage: 0 };
  let spread: Arrays = {};
  if (head.task === 'regression') {
    const sizes = observed.map((value, row) => Math.sqrt((value - scores[row]) ** 2 + lesson.leastNoise));
    spread = await runWork(driver.stage('spread', 0.15), (random) =>
      boost(spreadLoss(sizes), spreadSchedule(schedule), random),
    );
    settings.leverage = leverageOf(lesson, unnest('0', centre) as Boosted, scores, driver.random('leverage'));
  }
  const posteriorOf = (model: number): Posterior<BoostedSettings> => ({
    kind: BOOSTED_TREES,
    settings,
    arrays: { ...nest('centre', unnest(String(model), centre)), ...nest('spread', unnest(String(model), spread)) },
  });
  return {
    posterior: posteriorOf(0),
    answers: toMixture(answersFrom(settings, scores, spread.heldOutScores as Float64Array), observed.length, head),
    folds: keptFolds(lesson, (fold) => posteriorOf(1 + fold)),
  };
}

/** Residuals say less about the spread than values do about the mean, so these trees are fewer and coarser. */
function spreadSchedule({ shapes: [shape], rounds, treeRows }: Schedule): Schedule {
  const coarse = { ...shape, depth: Math.max(3, shape.depth - 2), leastLeafRows: 15 };
  return { shapes: [coarse], rounds: Math.ceil(rounds / 5), learningRate: 0.07, treeRows };
}

const LEVERAGE_ROWS = 1000;

/**
 * How far training on a row draws its prediction towards its value. For a Gaussian process this is exactly the
 * epistemic share of the held-out variance, and trees have no posterior to say better.
 */
function leverageOf({ problem, observed }: Lesson, whole: Boosted, heldOut: Float64Array, random: Random): number {
  const rows = sampleOf(everyRow(observed.length), LEVERAGE_ROWS, random);
  const pulls = boostedScores(whole, takeInputs(problem.inputs, rows)).map(
    (score, index) => score - heldOut[rows[index]],
  );
  const residuals = Float64Array.from(rows, (row) => observed[row] - heldOut[row]);
  return clamp(dot(pulls, residuals) / (dot(residuals, residuals) || 1), 1 / (observed.length + 1), 0.9);
}

/** A Gaussian's standard deviation, over its mean absolute deviation. */
const STD_PER_SIZE = Math.sqrt(Math.PI / 2);

function answersFrom({ head, leverage }: BoostedSettings, scores: Float64Array, logSizes?: Float64Array): Answers {
  if (head.task === 'regression') {
    const part = (share: number): Float64Array =>
      (logSizes as Float64Array).map((value) => Math.sqrt(share) * STD_PER_SIZE * Math.exp(value));
    return { location: scores, scale: part(1 - leverage), locationStd: part(leverage) };
  }
  const { classes } = head;
  const probabilities = new Float64Array(classes === 2 ? 2 * scores.length : scores.length);
  const own = new Float64Array(classes);
  for (let row = 0; row * classes < probabilities.length; row++)
    probabilities.set(probabilitiesOf(scores, row, own), row * classes);
  return { probabilities };
}

export function loadBoostedTrees({ settings, arrays }: Posterior<BoostedSettings>): LoadedPosterior {
  const centre = unnest('centre', arrays) as Boosted;
  const spread = settings.head.task === 'regression' ? (unnest('spread', arrays) as Boosted) : undefined;
  return asLoaded(
    (inputs) => answersFrom(settings, boostedScores(centre, inputs), spread && boostedScores(spread, inputs)),
    settings.head,
  );
}
