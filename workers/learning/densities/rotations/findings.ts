import type { FitReport } from '../../../../shared/contracts/fitting.ts';
import type { Estimate } from '../../../methods/rotations/fit-law.ts';
import { effectiveCount, pointsOf, sizeOf } from '../../../methods/rotations/group.ts';
import { toShares } from '../../../methods/rotations/laws.ts';
import type { Fitted } from '../contract.ts';
import { parametersOf } from './parameters.ts';
import type { Rotations } from './read.ts';
import { type Distribution, type Saved, scorerOf, type WeightedLaw } from './saved.ts';

/** What one of the three methods found. */
export interface Findings extends Pick<Distribution, 'mixture'> {
  /** With no parameters, if the user gave the distribution. */
  estimate: Estimate<WeightedLaw[]>;
  report: Partial<FitReport>;
  warnings: string[];
}

/** The share of the fitted rows that count as out of distribution. */
const UNUSUAL = 0.001;
const ROWS_FOR_A_PARAMETER = 10;

export function fittedOf(rotations: Rotations, { estimate, mixture, report, warnings }: Findings): Fitted {
  const { cloud, fields, notation } = rotations;
  const distribution = { notation, components: estimate.at(), mixture };
  const logDensities = Float64Array.from(pointsOf(cloud).map(scorerOf(distribution)), toShares).sort();
  const settings: Saved = { ...distribution, lowestUsual: logDensities[Math.floor(UNUSUAL * logDensities.length)] };
  const count = sizeOf(estimate.covariance);
  const summary = count > 0 ? parametersOf(estimate, rotations) : { parameters: {}, warnings: [] };
  const isThin = effectiveCount(cloud.weights) < ROWS_FOR_A_PARAMETER * count - 0.5;
  const thin = `With under ${ROWS_FOR_A_PARAMETER} rows for each of ${count} parameters, intervals and p-values are rough.`;
  return {
    features: fields,
    posterior: { kind: 'rotations', settings, arrays: {} },
    parameters: summary.parameters,
    report: {
      rows: cloud.weights.length,
      representation: notation.representation,
      angleUnit: notation.angleUnit,
      ...report,
    },
    warnings: [...rotations.warnings, ...warnings, ...summary.warnings, ...(isThin ? [thin] : [])],
  };
}
