/** A fit's parameters in the user's terms, with confidence intervals by the delta method. */
import type { FittedParameters } from '../../../../shared/contracts/fitting.ts';
import { widthOf } from '../../../../shared/contracts/rotations.ts';
import type { QuantitySummary } from '../../../../shared/contracts/sampling.ts';
import type { Estimate } from '../../../methods/rotations/fit-law.ts';
import { sizeOf } from '../../../methods/rotations/group.ts';
import { type Law, peakOf } from '../../../methods/rotations/laws.ts';
import type { Term } from '../../../methods/rotations/terms.ts';
import { dot, multiplyVector } from '../../../numeric/linear-algebra.ts';
import { normalQuantile } from '../../../numeric/normal.ts';
import { clamp } from '../../../numeric/statistics.ts';
import { type Notation, radiansPer, spell } from './notation.ts';
import type { Rotations } from './read.ts';
import type { WeightedLaw } from './saved.ts';

type Quantity = [name: string, value: number];

/** Of a standard error. */
const DIFFERENCE = 1e-3;

/** The inverse of `termCalled`. */
export function nameOf(term: Term, size: number): string {
  return term.map((entry) => `X${Math.floor(entry / size) + 1}${(entry % size) + 1}`).join('*');
}

export function termCalled(name: string, size: number): Term {
  return name.split('*').map(([, row, column]) => (Number(row) - 1) * size + Number(column) - 1);
}

/** In a mixture of several, each name starts with its component's, such as `component[1].`. */
export function parametersOf(
  estimate: Estimate<WeightedLaw[]>,
  rotations: Rotations,
): { parameters: FittedParameters; warnings: string[] } {
  const parameters: [string, QuantitySummary][] = [];
  const warnings = new Set<string>();
  const components = estimate.at();
  for (const [index, { law }] of components.entries()) {
    // A shifted mode must keep the spelling of the mode itself.
    const near = law.family === 'exponential' ? [] : spell(peakOf(law).mode, rotations.notation);
    const reading = { ...rotations, notation: { ...rotations.notation, near } };
    const own = summarise(estimate.covariance, (shift) => {
      const { law, share } = estimate.at(shift)[index];
      return [...(components.length > 1 ? [['share', share] as Quantity] : []), ...quantitiesOf(law, reading)];
    });
    const [share, concentration] = [own.get('share'), own.get('concentration')];
    if (share) own.set('share', { ...share, q05: clamp(share.q05, 0, 1), q95: clamp(share.q95, 0, 1) });
    if (concentration && concentration.mean > 4 * concentration.sd)
      own.set('spread', spreadOf(concentration, reading.notation));
    else if (concentration)
      warnings.add(
        'A concentration is within four standard errors of 0, so its mode is unsure, and the intervals of the two are rough.',
      );
    const prefix = components.length > 1 ? `component[${index + 1}].` : '';
    for (const [name, summary] of own) parameters.push([prefix + name, summary]);
  }
  return { parameters: Object.fromEntries(parameters), warnings: [...warnings] };
}

function quantitiesOf(law: Law, { fields, notation }: Rotations): Quantity[] {
  const { size } = notation;
  if (law.family === 'exponential')
    return law.terms.map((term, index) => [nameOf(term, size), law.coefficients[index]]);
  const { mode, concentration } = peakOf(law);
  const names = fields.flatMap((field) =>
    Array.from({ length: widthOf(field) }, (_, index) => `mode.${field.name}${field.shape ? `[${index + 1}]` : ''}`),
  );
  const entries = law.family === 'vmf' && size > 2 ? law.matrix : [];
  return [
    ...spell(mode, notation).map((value, index): Quantity => [names[index], value]),
    ['concentration', concentration],
    ...entries.map((value, entry): Quantity => [`F[${Math.floor(entry / size) + 1},${(entry % size) + 1}]`, value]),
  ];
}

function summarise(
  covariance: Float64Array,
  quantitiesAt: (shift: Float64Array) => Quantity[],
): Map<string, QuantitySummary> {
  const origin = new Float64Array(sizeOf(covariance));
  const slopes = Array.from(origin, (_, parameter) => {
    const step = DIFFERENCE * Math.sqrt(covariance[parameter * (origin.length + 1)]) || DIFFERENCE;
    const [above, below] = [step, -step].map((by) => quantitiesAt(origin.with(parameter, by)));
    return above.map(([, value], index) => (value - below[index][1]) / (2 * step));
  });
  return new Map(
    quantitiesAt(origin).map(([name, mean], index) => {
      const gradient = Float64Array.from(slopes, (slope) => slope[index]);
      const sd = Math.sqrt(Math.max(0, dot(gradient, multiplyVector(covariance, gradient))));
      const reach = normalQuantile(0.95) * sd;
      return [name, { mean, sd, q05: mean - reach, q50: mean, q95: mean + reach }];
    }),
  );
}

/** For a narrow distribution, the standard deviation of the angle about an axis. */
function spreadOf({ mean, sd, q05, q95 }: QuantitySummary, notation: Notation): QuantitySummary {
  const at = (concentration: number): number => 1 / Math.sqrt(2 * concentration) / radiansPer(notation);
  return { mean: at(mean), sd: (at(mean) * sd) / (2 * mean), q05: at(q95), q50: at(mean), q95: at(q05) };
}
