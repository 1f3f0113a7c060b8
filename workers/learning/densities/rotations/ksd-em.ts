/** `lie-ksd-em` */
import type { EmOptions } from '../../../../shared/contracts/methods/rotations.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import type { MethodContext } from '../../../methods/contract.ts';
import { identity } from '../../../methods/rotations/group.ts';
import { type FittedMixture, fitMixture } from '../../../methods/rotations/ksd-em.ts';
import { toShares } from '../../../methods/rotations/laws.ts';
import { MOST_CHOSEN } from '../../../methods/rotations/mixture-start.ts';
import { centreOf } from '../../../methods/rotations/projection.ts';
import { nodesAround } from '../../../methods/rotations/von-mises-fisher.ts';
import { multiplyVector } from '../../../numeric/linear-algebra.ts';
import type { Fitted, Sample } from '../contract.ts';
import { fittedOf } from './findings.ts';
import { radiansPer } from './notation.ts';
import { type Rotations, readRotations } from './read.ts';
import type { WeightedLaw } from './saved.ts';

const FEWEST_NODES = 100;

export async function fitKsdEm(sample: Sample, options: EmOptions, { driver }: MethodContext): Promise<Fitted> {
  const rotations = await readRotations(sample, options, driver.random('rows'));
  const noiseConcentration = options.noiseStd === undefined ? undefined : noiseOf(options.noiseStd, rotations);
  const fit = await fitMixture({ ...rotations.cloud, noiseConcentration }, options, driver);
  const at = (shift?: Float64Array): WeightedLaw[] =>
    fit.at(shift).map(({ matrix, share }) => ({ law: { family: 'vmf', matrix: [...matrix] }, share }));
  const effectiveNodes = noiseConcentration === undefined ? undefined : fit.effectiveNodes;
  return fittedOf(rotations, {
    estimate: { at, covariance: fit.covariance },
    mixture: { noiseConcentration },
    report: { components: at().length, steps: fit.steps, effectiveNodes },
    warnings: cautionsOn(fit, options),
  });
}

/** The concentration of the noise, which must leave some of the rows' scatter to the distribution. */
function noiseOf(noiseStd: number, { cloud, notation }: Rotations): number {
  const concentration = 1 / (2 * (noiseStd * radiansPer(notation)) ** 2);
  const matrix = identity(cloud.size).map((value) => concentration * value);
  const { points, logVolumes } = nodesAround(matrix, 1000);
  const weights = multiplyVector(points, matrix).map((energy, node) => energy + logVolumes[node]);
  toShares(weights);
  if (centreOf({ size: cloud.size, points, weights }).scatter < centreOf(cloud).scatter) return concentration;
  throw new CredenceError(
    'invalid-data',
    `Noise of ${noiseStd} ${notation.angleUnit} would scatter one rotation more widely than these rows lie. ` +
      'Lower options.noiseStd, or check options.angleUnit.',
  );
}

function cautionsOn({ isSettled, steps, effectiveNodes, at }: FittedMixture, options: EmOptions): string[] {
  const warnings = [
    !isSettled &&
      `EM had not settled after ${steps} rounds, so estimates and intervals are rough. ` +
        'Raise options.steps or lower options.components. The noise may also hide the spread about an axis.',
    options.noiseStd !== undefined &&
      effectiveNodes < FEWEST_NODES &&
      `A component rests on ${Math.round(effectiveNodes)} nodes, which is too few to trust. Raise options.nodes.`,
    !options.components &&
      at().length === MOST_CHOSEN &&
      `The search ends at ${MOST_CHOSEN} components, and there may be more. Set options.components.`,
  ];
  return warnings.filter((warning) => warning !== false);
}
