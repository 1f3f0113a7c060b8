import type { Evaluation, Scores, TargetScores } from '../../shared/contracts/validation.ts';
import { quote } from '../../shared/errors.ts';
import { mean, sum } from '../numeric/statistics.ts';
import { Distribution } from '../predictive/distribution.ts';
import type { Domain } from '../predictive/domain.ts';
import type { ComponentBlock, RegressionMixture } from '../predictive/mixture.ts';
import { RegressionAnswers } from '../predictive/regression-answers.ts';
import type { RegressionCalibration } from '../predictive/regression-calibration.ts';
import { knotsOf, RegressionScorer } from '../predictive/regression-scores.ts';
import { rescale } from '../predictive/rescale.ts';
import type { Evaluator, Forecast, Output, RowAnswerer } from './output.ts';
import { LARGEST_TARGET } from './targets.ts';

export interface TargetSettings {
  name: string;
  domain: Domain;
  /** Over the training rows. */
  mean: number;
  std: number;
  calibration: RegressionCalibration;
}

export function regressionOutput(targets: TargetSettings[]): Output {
  return {
    observe(cell, target, warnings): number | undefined {
      if (cell === null) return undefined;
      const { name, domain } = targets[target];
      const value = Number(cell);
      if (value < 0 && domain.floor) {
        warnings.add(
          `The model all but rules out negative values of ${quote(name)}, as no training row had one. ` +
            'To allow them, train with "likelihood": "gaussian".',
        );
      }
      if (Math.abs(value) <= LARGEST_TARGET) return value;
      warnings.add(`Values of ${quote(name)} beyond ${LARGEST_TARGET} are not scored.`);
      return undefined;
    },
    answers(forecast): RowAnswerer {
      const answers = calibratedBlocks(targets, forecast).map(
        (blocks, index) => new RegressionAnswers(blocks, targets[index].domain, targets[index].calibration.hiddenShare),
      );
      if (answers.length === 1) return (row, question, observed) => answers[0].answer(row, question, observed[0]);
      return (row, question, observed) => ({
        targets: Object.fromEntries(
          targets.map(({ name }, index) => [name, answers[index].answer(row, question, observed[index])]),
        ),
        outOfDistribution: question.outOfDistribution,
      });
    },
    smallestTail: ({ level, quantiles = [] }) =>
      Math.min((1 - level) / 2, ...quantiles.map((share) => Math.min(share, 1 - share))),
    evaluator: () => regressionEvaluator(targets),
  };
}

function calibratedBlocks(targets: TargetSettings[], { mixture, doubts }: Forecast): ComponentBlock[][] {
  return targets.map(({ calibration, mean, std, domain }, index) =>
    rescale(
      (mixture as RegressionMixture).targets[index],
      calibration.rescaling,
      doubts && { amounts: doubts, mean, std, hasFloor: domain.floor !== undefined },
    ),
  );
}

function regressionEvaluator(targets: TargetSettings[]): Evaluator {
  const tallies = targets.map((target) => {
    const constant = constantDistribution(target);
    return { own: new RegressionScorer(), ofConstant: new RegressionScorer(), constant, knots: knotsOf(constant) };
  });
  return {
    add(forecast, observed): void {
      for (const [index, blocks] of calibratedBlocks(targets, forecast).entries()) {
        const { own, ofConstant, constant, knots } = tallies[index];
        const distribution = new Distribution(blocks, targets[index].domain);
        for (let row = 0; row < forecast.mixture.rows; row++) {
          const value = observed[row * targets.length + index];
          own.add(distribution.at(row), value);
          ofConstant.add(constant, value, knots);
        }
      }
    },
    finish(): Omit<Evaluation, 'rows'> {
      const each = tallies.map(
        ({ own, ofConstant }): TargetScores => ({ ...own.scores(), constant: ofConstant.scores() }),
      );
      if (each.length === 1) return each[0];
      return {
        ...overTargets(each),
        constant: overTargets(each.map(({ constant }) => constant)),
        targets: Object.fromEntries(targets.map(({ name }, index) => [name, each[index]])),
      };
    },
  };
}

/** A Gaussian with the training rows' mean and spread, on the target's domain. */
function constantDistribution({ mean, std, domain }: TargetSettings): Distribution {
  const [location, scale] = [Float64Array.of(mean), Float64Array.of(std)];
  return new Distribution([{ family: 'gaussian', share: 1, draws: 1, parts: 1, location, scale }], domain).at(0);
}

function overTargets(each: Scores[]): Scores {
  const average = (pick: (scores: Scores) => number): number => mean(each.map(pick));
  return {
    logLikelihood: sum(each.map(({ logLikelihood }) => logLikelihood)),
    rmse: Math.sqrt(average(({ rmse }) => (rmse as number) ** 2)),
    crps: average(({ crps }) => crps as number),
    intervals: each[0].intervals.map(({ level }, index) => ({
      level,
      coverage: average(({ intervals }) => intervals[index].coverage),
      width: average(({ intervals }) => intervals[index].width),
    })),
    calibrationCurve: each[0].calibrationCurve.map((point, index) => ({
      ...point,
      observed: average(({ calibrationCurve }) => calibrationCurve[index].observed),
    })),
  };
}
