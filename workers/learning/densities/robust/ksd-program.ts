import {
  KSD_BAYES_DEFAULTS,
  type KsdBayesOptions,
  MOST_KSD_PARAMETERS,
} from '../../../../shared/contracts/methods/ksd-bayes.ts';
import { CredenceError, quote } from '../../../../shared/errors.ts';
import { fitProgram, type ProgramRows } from '../../../methods/ksd-bayes/sampled.ts';
import type { RowProgram } from '../../../stan/rows.ts';
import { boundedTransform } from '../../../stan/transforms.ts';
import type { Fitter } from '../contract.ts';
import { finishFit } from './finish.ts';
import { bindProgram } from './program.ts';
import { type Rows, robustScaling, standardise } from './rows.ts';
import { atMost, continuityWarnings } from './stein-rows.ts';

export const fitKsdProgram: Fitter<KsdBayesOptions> = async (sample, options, { driver }) => {
  const { program, description, quantities, ...bound } = await bindProgram(sample, MOST_KSD_PARAMETERS);
  const rows = atMost(bound.rows, options.maxRows ?? KSD_BAYES_DEFAULTS.programRows, driver);
  rows.warnings.push(...continuityWarnings(rows));
  const draws = await fitProgram(program, unbounded(program, rows, options.standardize), options, driver);
  const fitted = await finishFit({ rows, description, quantities, draws, dimension: program.model.dimension });
  return { ...fitted, report: { ...fitted.report, lossWeight: draws.lossWeight } };
};

/** Stein's identity needs a density on the whole line, so a bounded cell is transformed as a bounded parameter is. */
function unbounded({ bounds }: RowProgram, { values: cells, fields, places }: Rows, standardize: boolean): ProgramRows {
  const width = bounds.length;
  const transforms = bounds.map((bound) => boundedTransform(bound));
  const free = cells.map((value, cell) => transforms[cell % width].unconstrain([value])[0]);
  const stuck = free.findIndex((value) => !Number.isFinite(value));
  if (stuck >= 0) {
    throw new CredenceError(
      'invalid-data',
      `In row ${places[Math.floor(stuck / width)]}, counted from 0, ${quote(fields[stuck % width].name)} is on its bound, and must be strictly inside. Remove such rows, or use "bbgvi".`,
    );
  }
  const scaling = standardize
    ? robustScaling(free, width)
    : { centres: bounds.map(() => 0), scales: bounds.map(() => 1) };
  const inPoints = (slope: (value: number, lower: number, upper: number) => number): Float64Array =>
    cells.map(
      (value, cell) =>
        scaling.scales[cell % width] * slope(value, bounds[cell % width].lower, bounds[cell % width].upper),
    );
  const growths = bounds.map(({ lower, upper }, column) =>
    Number.isFinite(lower) === Number.isFinite(upper) ? 0 : scaling.scales[column],
  );
  return {
    cells,
    growths,
    points: standardise(free, scaling),
    stretches: inPoints(stretchAt),
    bends: inPoints(bendAt),
  };
}

/** A cell's slope in its unbounded coordinate. */
function stretchAt(value: number, lower: number, upper: number): number {
  if (lower === -Infinity) return upper === Infinity ? 1 : value - upper;
  return upper === Infinity ? value - lower : ((value - lower) * (upper - value)) / (upper - lower);
}

/** The slope of that slope's logarithm. */
function bendAt(value: number, lower: number, upper: number): number {
  if (lower === -Infinity && upper === Infinity) return 0;
  return lower === -Infinity || upper === Infinity ? 1 : (upper + lower - 2 * value) / (upper - lower);
}
