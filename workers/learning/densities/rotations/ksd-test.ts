/** `lie-ksd-test` */
import type { TestOptions } from '../../../../shared/contracts/methods/rotations.ts';
import type { MethodContext } from '../../../methods/contract.ts';
import { withKernel } from '../../../methods/rotations/estimator.ts';
import { fitLaw, guideFor } from '../../../methods/rotations/fit-law.ts';
import { testFit } from '../../../methods/rotations/goodness-of-fit.ts';
import { effectiveCount, identity, type Matrix } from '../../../methods/rotations/group.ts';
import type { Law } from '../../../methods/rotations/laws.ts';
import type { Fitted, Sample } from '../contract.ts';
import { fittedOf } from './findings.ts';
import { asOneComponent, cautionsOn, familyOf } from './mksde.ts';
import { checkRotation, type Notation, rotationOf } from './notation.ts';
import { termCalled } from './parameters.ts';
import { type Rotations, readRotations } from './read.ts';

const REJECTED = 0.01;

export async function fitKsdTest(sample: Sample, options: TestOptions, { driver }: MethodContext): Promise<Fitted> {
  const { hypothesis, allowForFit, nullDraws } = options;
  const rotations = await readRotations(sample, options, driver.random('rows'));
  const cloud = withKernel(rotations.cloud, options.kernelConcentration);
  const fit = hypothesis ? undefined : await fitLaw(cloud, familyOf(options, cloud.size), driver.stage('fit', 0.75));
  const law = fit?.at() ?? statedLaw(options, rotations);
  const testing = driver.stage('test', fit ? 0.25 : 1);
  const goodnessOfFit = await testFit(cloud, { law, fit: allowForFit ? fit : undefined }, nullDraws, testing);
  const steinDiscrepancy = Math.sqrt(goodnessOfFit.statistic / effectiveCount(cloud.weights));
  const rejection = `The test rejects this distribution at the ${100 * REJECTED}% level, so the model describes the rows badly.`;
  return fittedOf(rotations, {
    estimate: asOneComponent(fit ?? { at: () => law, covariance: new Float64Array() }),
    report: { steinDiscrepancy, kernelConcentration: cloud.kernelConcentration, goodnessOfFit },
    warnings: [...(goodnessOfFit.pValue < REJECTED ? [rejection] : []), ...cautionsOn(law, cloud)],
  });
}

function statedLaw({ family, terms = [], hypothesis = {} }: TestOptions, { cloud, notation }: Rotations): Law {
  const { coefficients, concentration = 0 } = hypothesis;
  if (family === 'exponential') {
    const products = terms.map((name) => termCalled(name, cloud.size));
    return { family, terms: products, coefficients: coefficients as number[], guide: guideFor(cloud) };
  }
  const mode = [...(hypothesis.mode ? statedMode(hypothesis.mode, notation) : identity(cloud.size))];
  if (family === 'riemannian-normal') return { family, mode, concentration };
  return { family, matrix: coefficients ?? mode.map((value) => concentration * value) };
}

function statedMode(numbers: number[], notation: Notation): Matrix {
  checkRotation(numbers, notation, 'options.hypothesis.mode');
  return rotationOf(numbers, notation);
}
