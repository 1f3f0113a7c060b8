/** A model of rotations, as it is stored and as it scores a rotation. */
import type { Matrix } from '../../../methods/rotations/group.ts';
import { energyAt, type Law, normalise, type VmfLaw } from '../../../methods/rotations/laws.ts';
import { logJointsOf } from '../../../methods/rotations/mixture.ts';
import { type Notation, radiansPer } from './notation.ts';

export interface WeightedLaw {
  law: Law;
  share: number;
}

export interface Distribution {
  notation: Notation;
  components: WeightedLaw[];
  /** From `lie-ksd-em`, whose laws are all von Mises-Fisher. */
  mixture?: { noiseConcentration?: number };
}

export interface Saved extends Distribution {
  /** A row with a lower log density is out of distribution. */
  lowestUsual: number;
}

export function canIntegrate({ size }: Notation): boolean {
  return size <= 3;
}

/**
 * For each component, the logarithm of its share times its density. That of one angle is per unit of the angle, and the
 * others are relative to the uniform distribution, if they can be normalised at all.
 */
export function scorerOf({ notation, components, mixture }: Distribution): (point: Matrix) => Float64Array {
  const logVolume = notation.representation === 'angle' ? Math.log((2 * Math.PI) / radiansPer(notation)) : 0;
  if (mixture) {
    const parts = components.map(({ law, share }) => ({ matrix: Float64Array.from((law as VmfLaw).matrix), share }));
    const logJoints = logJointsOf(parts, notation.size, mixture.noiseConcentration);
    return (point) => logJoints(point).map((value) => value - logVolume);
  }
  const [{ law }] = components;
  const offset = canIntegrate(notation) ? normalise(law).logNormaliser + logVolume : 0;
  return (point) => Float64Array.of(energyAt(law, point) - offset);
}
