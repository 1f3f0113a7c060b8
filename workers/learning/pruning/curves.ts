import type { PruningCurve, PruningPoint, PruningRule } from '../../../shared/contracts/methods/pruning.ts';
import type { ClassOutcome, MethodContext, Posterior, Problem, RegressionOutcome } from '../../methods/contract.ts';
import { argMax, mean } from '../../numeric/statistics.ts';
import { temper } from '../../predictive/class-calibration.ts';
import type { ClassMixture, Mixture, RegressionMixture } from '../../predictive/mixture.ts';
import { classProbabilities, moments } from '../../predictive/per-row.ts';
import { rescale } from '../../predictive/rescale.ts';
import { predictOnce } from '../fitting.ts';
import type { OutputSettings } from '../internals.ts';
import { logScores } from '../log-scores.ts';

export interface CurveSettings {
  rules: readonly PruningRule[];
  fractions: number[];
  pruned(rule: PruningRule, fraction: number): Posterior;
  problem: Problem;
  output: OutputSettings;
}

/** Scores the pruned posterior at each fraction under each rule, one point a step. */
export async function measureCurves(
  { rules, fractions, pruned, problem, output }: CurveSettings,
  { driver, device }: MethodContext,
): Promise<PruningCurve[]> {
  const steps = rules.length * fractions.length;
  const { errors, logLikelihoods } = await driver.run({
    steps,
    init: () => ({ errors: new Float64Array(steps), logLikelihoods: new Float64Array(steps) }),
    async step(state, index) {
      const fraction = fractions[index % fractions.length];
      const posterior = pruned(rules[Math.floor(index / fractions.length)], fraction);
      const mixture = await predictOnce(posterior, problem.inputs, device);
      state.errors[index] = errorOf(output, mixture, problem.outcome);
      state.logLikelihoods[index] = mean(logScores(output, mixture, problem.outcome));
      return { state, metrics: { fraction } };
    },
  });
  const pointAt = (index: number): PruningPoint => ({
    fraction: fractions[index % fractions.length],
    error: errors[index],
    logLikelihood: logLikelihoods[index],
  });
  return rules.map((rule, curve) => ({
    rule,
    points: fractions.map((_, point) => pointAt(curve * fractions.length + point)),
  }));
}

/** The share of wrong labels, or the root mean squared error over all targets. */
function errorOf(output: OutputSettings, mixture: Mixture, outcome: Problem['outcome']): number {
  if (output.task === 'classification') {
    const { labels, classes } = outcome as ClassOutcome;
    const averaged = classProbabilities(temper(mixture as ClassMixture, output.calibration, output.baseRates));
    return mean(
      labels.map((label, row) => Number(label !== argMax(averaged.subarray(row * classes, (row + 1) * classes)))),
    );
  }
  const { values, targets } = outcome as RegressionOutcome;
  const squaredErrors = output.targets.map(({ calibration, domain }, target) => {
    const { means } = moments(rescale((mixture as RegressionMixture).targets[target], calibration.rescaling), domain);
    return mean(means.map((predicted, row) => (values[row * targets + target] - predicted) ** 2));
  });
  return Math.sqrt(mean(squaredErrors));
}
