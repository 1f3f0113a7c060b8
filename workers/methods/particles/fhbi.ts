/** Truong, Tran, Pham, Ho, Phung and Le, "Improving Generalization with Flat Hilbert Bayesian Inference". */
import type { FhbiOptions } from '../../../shared/contracts/methods/particles.ts';
import { addScaled, withLength } from '../../numeric/vectors.ts';
import type { Method } from '../contract.ts';
import type { SteinRule } from './stein-flow.ts';
import { steinDirection } from './stein-kernels.ts';
import { trainStein } from './stein-training.ts';

export const fhbi: Method<FhbiOptions> = (problem, options, context) => {
  const { particles, perturbation, bandwidth } = options;
  return trainStein(problem, options, context, () => ({
    rule: flatRule(options),
    bandwidthOf: bandwidth === undefined ? undefined : () => 2 * bandwidth ** 2,
    cost: perturbation === 'own' ? 2 : 1 + particles,
  }));
};

/** SVGD, with the scores taken a step of length `radius` against its direction. The kernel stays where it was. */
export function flatRule({ radius, perturbation }: Pick<FhbiOptions, 'radius' | 'perturbation'>): SteinRule {
  return async ({ weightCount, compileField, evaluate }) => {
    const direction = await compileField(steinDirection);
    return async (snapshot, update) => {
      const steps = withLength(await direction(snapshot), weightCount, radius);

      async function directionBehind(step: Float32Array): Promise<Float32Array> {
        const { scores } = await evaluate(addScaled(snapshot.positions.slice(), step, -1), update);
        return direction({ ...snapshot, scores });
      }

      if (perturbation === 'own') return directionBehind(steps);
      // Each particle sees all the others moved by its own step.
      const ascent = new Float32Array(steps.length);
      for (let start = 0; start < steps.length; start += weightCount) {
        const own = (vectors: Float32Array): Float32Array => vectors.subarray(start, start + weightCount);
        own(ascent).set(own(await directionBehind(own(steps))));
      }
      return ascent;
    };
  };
}
