/** From the members' out-of-fold answers to a blend and the shares of the mixture. */
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, takeRows } from '../../numeric/rows.ts';
import { argMax, mean } from '../../numeric/statistics.ts';
import { selectRows } from '../../predictive/combine.ts';
import { isCount } from '../../predictive/distribution.ts';
import type { ClassMixture, Mixture, RegressionMixture } from '../../predictive/mixture.ts';
import { classProbabilities } from '../../predictive/per-row.ts';
import { equalDraws } from '../cross-fitting/answers.ts';
import { everyRow, type Lesson, sampleOf } from '../cross-fitting/lesson.ts';
import { joinFolds } from '../cross-fitting/refit.ts';
import type { Blend, ErrorShape } from './blend.ts';
import { type ClassBlend, fitClassBlend, logProbabilities } from './class-blend.ts';
import { type Fitted, fitBlend } from './fit-blend.ts';
import { opinionOf } from './opinions.ts';
import { fitPool, LEAST_GAIN } from './pool.ts';
import { blendMixtures } from './stack.ts';

type AnyBlend = Blend | ClassBlend;

/** It is JSON. */
export interface Choice {
  /** [members] */
  scores: number[];
  shares: number[];
  blend?: {
    members: number[];
    weights: number[];
    share: number;
    score: number;
    model: AnyBlend;
    /** [folds]: each fitted without its fold. */
    foldModels: AnyBlend[];
  };
  score: number;
}

export interface Contest {
  lesson: Lesson;
  /** [members]: out-of-fold answers for every row. */
  answers: Mixture[];
  shape: ErrorShape;
  /** The log score that a user would get, for each of the given rows, from a mixture for those rows. */
  score(mixture: Mixture, rows: Int32Array): Float64Array;
}

/** A few dozen coefficients gain nothing from more rows than this, or from more class probabilities. */
const MOST_ROWS = 6000;
const MOST_CELLS = 100_000;
/** A member with more weight than this stays in the blend without a test. */
const SAFE_WEIGHT = 0.08;
/** In nats over all rows, what a useless member's coefficients seldom gain by chance. */
const CHANCE_GAIN = 3;
const ROWS_SCORED_AT_ONCE = 1000;

export function* choose(contest: Contest, random: Random): Work<Choice> {
  const { lesson, answers } = contest;
  const { head, foldOf } = lesson;
  const most = Math.min(MOST_ROWS, head.task === 'classification' ? MOST_CELLS / head.classes : MOST_ROWS);
  const rows = sampleOf(everyRow(foldOf.length), most, random);
  const logDensities: Float64Array[] = [];
  for (const mixture of answers) logDensities.push(yield* scoreRows(contest, mixture, rows));
  const scores = logDensities.map(mean);
  const blendable = [...answers.keys()].filter((member) => canBlend(answers[member]));
  if (blendable.length === 0) return { scores, ...(yield* poolAround(argMax(scores), logDensities)) };

  const { members, fitted } = yield* blendWorthyMembers(contest, blendable, rows);
  const foldModels: AnyBlend[] = [];
  for (const fold of lesson.folds.keys()) {
    const others = rows.filter((row) => foldOf[row] !== fold);
    foldModels.push(others.length > 0 ? (yield* fitOn(contest, members, others)).model : fitted.model);
  }
  const blended = yield* scoreRows(contest, crossBlend(lesson, answers, { members, foldModels }), rows);
  const { shares, score } = yield* fitPool([blended, ...logDensities]);
  const blend = {
    members,
    weights: fitted.weights,
    model: fitted.model,
    foldModels,
    share: shares[0],
    score: mean(blended),
  };
  return { scores, shares: shares.slice(1), blend, score };
}

/** The blend's out-of-fold answers: each fold's come from a blend that was fitted to the other folds. */
export function crossBlend(
  lesson: Lesson,
  answers: Mixture[],
  { members, foldModels }: { members: number[]; foldModels: AnyBlend[] },
): Mixture {
  const mixtures = lesson.folds.map(({ heldOut }, fold) => {
    const blended = blendMixtures(
      foldModels[fold],
      members.map((member) => selectRows(answers[member], heldOut)),
      lesson.head,
    );
    // The folds weight their draws differently, so only their averages can be joined.
    return blended.task === 'regression'
      ? blended
      : equalDraws(classProbabilities(blended), blended.rows, blended.classes);
  });
  return joinFolds(lesson, mixtures);
}

function canBlend(mixture: Mixture): boolean {
  return mixture.task === 'classification' || !isCount(mixture.targets[0][0].family);
}

function* poolAround(favourite: number, logDensities: Float64Array[]): Work<{ shares: number[]; score: number }> {
  const { shares, score } = yield* fitPool([logDensities[favourite], ...logDensities.toSpliced(favourite, 1)]);
  return { shares: shares.slice(1).toSpliced(favourite, 0, shares[0]), score };
}

/** Drops, the lightest first, each light member that the blend does as well without. */
function* blendWorthyMembers(
  contest: Contest,
  all: number[],
  rows: Int32Array,
): Work<{ members: number[]; fitted: Fitted<AnyBlend> }> {
  let best = { members: all, fitted: yield* fitOn(contest, all, rows) };
  const { weights } = best.fitted;
  const light = [...all.keys()].filter((index) => weights[index] < SAFE_WEIGHT).sort((a, b) => weights[a] - weights[b]);
  for (const index of light) {
    const members = best.members.filter((member) => member !== all[index]);
    const fitted = yield* fitOn(contest, members, rows);
    if (best.fitted.score - fitted.score < LEAST_GAIN + CHANCE_GAIN / rows.length) best = { members, fitted };
  }
  return best;
}

function fitOn({ lesson, answers, shape }: Contest, members: number[], rows: Int32Array): Work<Fitted<AnyBlend>> {
  const { head, leastNoise } = lesson;
  const mixtures = members.map((member) => selectRows(answers[member], rows));
  const observed = takeRows(lesson.observed, 1, rows);
  if (head.task === 'classification')
    return fitClassBlend((mixtures as ClassMixture[]).map(logProbabilities), observed);
  const opinions = (mixtures as RegressionMixture[]).map(({ targets: [[block]] }) => opinionOf(block, head));
  return fitBlend({ opinions, observed, shape, rounding: leastNoise });
}

function* scoreRows({ score }: Contest, mixture: Mixture, rows: Int32Array): Work<Float64Array> {
  const scores: Float64Array[] = [];
  for (let first = 0; first < rows.length; first += ROWS_SCORED_AT_ONCE) {
    const some = rows.subarray(first, first + ROWS_SCORED_AT_ONCE);
    scores.push(score(selectRows(mixture, some), some));
    yield some.length * 5000;
  }
  return concatenate(scores);
}
