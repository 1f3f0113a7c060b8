import { type Arrays, nest, unnest } from '../../../shared/arrays.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { concatenateRows, selectRows } from '../../predictive/combine.ts';
import type { Mixture } from '../../predictive/mixture.ts';
import type { Driver, HeldOutFold, Posterior } from '../contract.ts';
import { type Answerer, answerRows, toMixture } from './answers.ts';
import { type CrossFit, everyRow, type Lesson, takeInputs } from './lesson.ts';
import { runWork } from './run-work.ts';

export interface Learner<Settings> {
  kind: string;
  settings: Settings;
  train(rows: Int32Array, random: Random): Work<Arrays>;
  answerer(posterior: Posterior<Settings>): Answerer;
}

/** Trains once without each fold, and once on every row. */
export async function refitEachFold<Settings>(
  lesson: Lesson,
  learner: Learner<Settings>,
  driver: Driver,
): Promise<CrossFit> {
  const { problem, head, folds } = lesson;
  const posteriorOf = (arrays: Arrays): Posterior<Settings> => ({
    kind: learner.kind,
    settings: learner.settings,
    arrays,
  });
  const share = 1 / (folds.length + 1);
  const states: Arrays[] = [];
  for (const [fold, { training, heldOut }] of folds.entries()) {
    const state = await runWork(driver.stage(`fold-${fold + 1}`, share), function* (random) {
      const model = yield* learner.train(training, random);
      const answerer = learner.answerer(posteriorOf(model));
      const answers = yield* answerRows((rows) => answerer(takeInputs(problem.inputs, rows)), heldOut, head);
      return { ...nest('answers', answers), ...(fold < lesson.kept && nest('model', model)) };
    });
    states.push(state);
  }
  const whole = await runWork(driver.stage('whole', share), (random) =>
    learner.train(everyRow(problem.inputs.rows), random),
  );
  const mixtures = states.map((state, fold) => toMixture(unnest('answers', state), folds[fold].heldOut.length, head));
  return {
    posterior: posteriorOf(whole),
    answers: joinFolds(lesson, mixtures),
    folds: keptFolds(lesson, (fold) => posteriorOf(unnest('model', states[fold]))),
  };
}

export function keptFolds(
  { folds, kept }: Lesson,
  posteriorOf: (fold: number) => Posterior | Promise<Posterior>,
): HeldOutFold[] {
  return folds.slice(0, kept).map(({ heldOut }, fold) => ({ rows: heldOut, posterior: () => posteriorOf(fold) }));
}

/** Each fold's answers for its own rows, as one mixture in the order of the rows. */
export function joinFolds({ folds }: Lesson, mixtures: Mixture[]): Mixture {
  return inRowOrder(concatenateRows(mixtures), concatenate(folds.map(({ heldOut }) => heldOut)));
}

/** @param rows the row that each answer is for: every row once */
export function inRowOrder(mixture: Mixture, rows: Int32Array): Mixture {
  const positions = new Int32Array(rows.length);
  for (let position = 0; position < rows.length; position++) positions[rows[position]] = position;
  return selectRows(mixture, positions);
}
