import type { Field } from '../../shared/contracts/columns.ts';
import { quote } from '../../shared/errors.ts';
import { cellLabel } from '../../shared/tables/cells.ts';
import { ClassAnswers, type ClassForecast } from '../predictive/class-answers.ts';
import { type ClassCalibration, SMOOTHING_ROWS, temper } from '../predictive/class-calibration.ts';
import { ClassScorer } from '../predictive/class-scores.ts';
import { likeliestClasses, predictionSet } from '../predictive/conformal.ts';
import type { ClassMixture } from '../predictive/mixture.ts';
import { classProbabilities } from '../predictive/per-row.ts';
import { REPORTED_LEVELS } from '../predictive/regression-scores.ts';
import type { Evaluator, Forecast, Output, RowAnswerer } from './output.ts';

export interface ClassSettings {
  target: Field;
  classes: string[];
  /** Each class's share of the training rows. */
  baseRates: number[];
  calibration: ClassCalibration;
}

/** The standard deviation that a doubt of 1 adds to a class's log odds. */
const LOG_ODDS_PER_DOUBT = 2;

/** @param conformalScores the probability that each held-out row gave to its true class, in rising order */
export function classOutput(settings: ClassSettings, conformalScores: Float64Array): Output {
  const { target, classes } = settings;
  const labels = new Map(classes.map((name, label) => [name, label]));
  return {
    observe(cell, _target, warnings): number | undefined {
      if (cell === null) return undefined;
      const label = labels.get(cellLabel(cell, target)) ?? -1;
      if (label < 0) warnings.add(`The target ${quote(target.name)} has a class that was not in the training rows.`);
      return label;
    },
    answers(forecast): RowAnswerer {
      const answers = new ClassAnswers(calibrated(settings, forecast), classes, conformalScores);
      return (row, question, [label]) => answers.answer(row, question, label === -1 ? undefined : label);
    },
    smallestTail: ({ level }) => 1 - level,
    evaluator: () => classEvaluator(settings, conformalScores),
  };
}

function calibrated({ calibration, baseRates }: ClassSettings, { mixture, doubts }: Forecast): ClassForecast {
  const ignorance = doubts?.map((doubt) => -Math.expm1(-doubt * doubt));
  const hiddenVariances = (doubts ?? new Float64Array(mixture.rows)).map(
    (doubt) => calibration.hiddenVariance + (LOG_ODDS_PER_DOUBT * doubt) ** 2,
  );
  const tempered = temper(mixture as ClassMixture, calibration, baseRates, ignorance);
  return { mixture: tempered, hiddenVariances, ignorance, resolution: calibration.smoothing / SMOOTHING_ROWS };
}

function classEvaluator(settings: ClassSettings, conformalScores: Float64Array): Evaluator {
  const own = new ClassScorer();
  const ofConstant = new ClassScorer();
  const baseRates = Float64Array.from(settings.baseRates);
  const constantSets = REPORTED_LEVELS.map((level) => likeliestClasses(baseRates, level));
  return {
    add(forecast, observed): void {
      const averaged = classProbabilities(calibrated(settings, forecast).mixture);
      for (let row = 0; row < forecast.mixture.rows; row++) {
        const probabilities = averaged.subarray(row * baseRates.length, (row + 1) * baseRates.length);
        const sets = REPORTED_LEVELS.map((level) => predictionSet(probabilities, conformalScores, level));
        own.add(probabilities, observed[row], sets);
        ofConstant.add(baseRates, observed[row], constantSets);
      }
    },
    finish: () => ({ ...own.scores(), constant: ofConstant.scores() }),
  };
}
