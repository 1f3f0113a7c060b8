/** `lie-mksde`, and the parts of it that the test shares. */
import { DEFAULT_DEGREE, type MksdeOptions } from '../../../../shared/contracts/methods/rotations.ts';
import { CredenceError, quote } from '../../../../shared/errors.ts';
import type { MethodContext } from '../../../methods/contract.ts';
import { withKernel } from '../../../methods/rotations/estimator.ts';
import { type Estimate, type Family, fitLaw } from '../../../methods/rotations/fit-law.ts';
import { type Cloud, effectiveCount, pointsOf } from '../../../methods/rotations/group.ts';
import { discretise, energyAt, type Law } from '../../../methods/rotations/laws.ts';
import { independentTerms, termsUpTo } from '../../../methods/rotations/terms.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import type { Fitted, Sample } from '../contract.ts';
import { fittedOf } from './findings.ts';
import { nameOf, termCalled } from './parameters.ts';
import { readRotations } from './read.ts';
import type { WeightedLaw } from './saved.ts';

const FEWEST_NODES = 100;
/** In nats. Under a true law, the rows and its own draws have the same mean log density. */
const LARGEST_SHORTFALL = 0.5;

export async function fitMksde(sample: Sample, options: MksdeOptions, { driver }: MethodContext): Promise<Fitted> {
  const rotations = await readRotations(sample, options, driver.random('rows'));
  const cloud = withKernel(rotations.cloud, options.kernelConcentration);
  const fit = await fitLaw(cloud, familyOf(options, cloud.size), driver);
  const report = { steinDiscrepancy: fit.discrepancy, kernelConcentration: cloud.kernelConcentration };
  return fittedOf(rotations, { estimate: asOneComponent(fit), report, warnings: cautionsOn(fit.at(), cloud) });
}

export function asOneComponent({ at, covariance }: Estimate<Law>): Estimate<WeightedLaw[]> {
  return { at: (shift) => [{ law: at(shift), share: 1 }], covariance };
}

export function familyOf({ family, degree = DEFAULT_DEGREE, terms: names }: MksdeOptions, size: number): Family {
  if (family !== 'exponential') return { family };
  if (!names) return { family, terms: termsUpTo(size, degree) };
  const terms = names.map((name) => termCalled(name, size));
  const independent = independentTerms(size, terms);
  const spare = terms.find((term) => !independent.includes(term));
  if (!spare) return { family, terms };
  throw new CredenceError(
    'invalid-request',
    `For rotations, ${quote(nameOf(spare, size))} follows from the terms before it. Leave it out of options.terms.`,
  );
}

/** The discrepancy reads the density's slopes at the rows alone, so a polynomial is free to rise where there are none. */
export function cautionsOn(law: Law, cloud: Cloud): string[] {
  if (law.family !== 'exponential' || cloud.size > 3) return [];
  const nodes = discretise(law);
  const meanEnergy = (points: Cloud): number =>
    dot(
      points.weights,
      pointsOf(points).map((point) => energyAt(law, point)),
    );
  const remedy = 'Do not trust its densities or draws. Use fewer terms, or "lie-ksd-em" for separate clusters.';
  if (Math.abs(meanEnergy(nodes) - meanEnergy(cloud)) > LARGEST_SHORTFALL)
    return [`The distribution puts its mass elsewhere than the rows do. ${remedy}`];
  return effectiveCount(nodes.weights) < FEWEST_NODES ? [`The distribution is too sharp to integrate. ${remedy}`] : [];
}
