import type { ClassOutcome, Problem, RegressionOutcome } from '../methods/contract.ts';
import { takeColumn } from '../numeric/rows.ts';
import { temper } from '../predictive/class-calibration.ts';
import type { ClassMixture, Mixture, RegressionMixture } from '../predictive/mixture.ts';
import { classLogDensities, logDensities } from '../predictive/per-row.ts';
import { rescale } from '../predictive/rescale.ts';
import type { OutputSettings } from './internals.ts';

/** Each row's recalibrated log score, summed over its targets. */
export function logScores(settings: OutputSettings, mixture: Mixture, outcome: Problem['outcome']): Float64Array {
  if (settings.task === 'classification') {
    const tempered = temper(mixture as ClassMixture, settings.calibration, settings.baseRates);
    return classLogDensities(tempered, (outcome as ClassOutcome).labels);
  }
  const { values, targets } = outcome as RegressionOutcome;
  return settings.targets
    .map(({ calibration, domain }, index) => {
      const blocks = rescale((mixture as RegressionMixture).targets[index], calibration.rescaling);
      return logDensities(blocks, takeColumn(values, targets, index), domain);
    })
    .reduce((total, scores) => total.map((score, row) => score + scores[row]));
}
