import type { Pruning, PruningCurve, PruningPoint } from '../../../shared/contracts/methods/pruning.ts';

/** A calibration from fewer rows would be worse than the one that the model has. */
export const LEAST_CALIBRATION_ROWS = 30;
/** In nats a row: for a Gaussian, as much as errors that are a tenth larger. */
const NOTABLE_FALL = 0.1;

export function pruningWarnings(
  { rule, fraction, curves }: Omit<Pruning, 'source'>,
  { isHeldOut, hasDeviations, rows }: { isHeldOut: boolean; hasDeviations: boolean; rows: number },
): string[] {
  const warnings: string[] = [];
  if (!isHeldOut) {
    warnings.push(
      'The model learnt from this dataset, so its "validation" and the curves flatter it, and it was not ' +
        'recalibrated. Prune with rows that it has not seen.',
    );
  } else if (rows < LEAST_CALIBRATION_ROWS) {
    warnings.push(`The scores rest on only ${rows} rows, so they are rough, and the model was not recalibrated.`);
  }
  if (!hasDeviations && rule !== 'magnitude') {
    warnings.push(
      `The model's draws do not differ, so "${rule}" ranks weights as "magnitude" does. Add "langevin" to the options.`,
    );
  }
  const { points } = curves.find((curve) => curve.rule === rule) as PruningCurve;
  const [whole, chosen] = [0, fraction].map((at) => points.find((point) => point.fraction === at) as PruningPoint);
  const fall = whole.logLikelihood - chosen.logLikelihood;
  if (fall > NOTABLE_FALL) {
    warnings.push(
      `Pruning took the error from ${whole.error.toPrecision(3)} to ${chosen.error.toPrecision(3)}, and ` +
        `${fall.toPrecision(2)} off the log score. See "pruning.curves" for a fraction or a rule that costs less.`,
    );
  }
  return warnings;
}
