/** Variational networks whose priors shrink what is irrelevant. */

import { choice, named, tagged } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import type { Filled } from './options.ts';
import { ArdPrior, CauchyPrior, HorseshoePrior, PRIOR_SCALES, priorOption, StudentTPrior } from './priors.ts';
import {
  copiesWithDraws,
  DENSE_NETWORK,
  klWeight,
  SINGLE_NETWORK,
  singleNetworkOptions,
  warmupOption,
} from './variational.ts';

const shrinkage = { ...singleNetworkOptions, klWeight, warmupFraction: warmupOption(0.5) };

export const StudentTBnnOptions = named('StudentTBnnOptions', {
  ...shrinkage,
  prior: priorOption(
    tagged('HeavyTailedPrior', [StudentTPrior, CauchyPrior]),
    '`cauchy` for a linear network, and otherwise `student-t` with scale 0.2 and 1.5 degrees of freedom',
  ),
  degreesOfFreedom: Type.Optional(
    Type.Number({
      exclusiveMinimum: 4,
      maximum: 1e6,
      default: 6,
      description: "Those of each weight's posterior. With 4 or fewer, the gradients would have no finite variance.",
    }),
  ),
});

export const HorseshoeBnnOptions = named('HorseshoeBnnOptions', {
  ...shrinkage,
  prior: priorOption(HorseshoePrior, { type: 'horseshoe', scale: PRIOR_SCALES.horseshoe }),
});

const Grouping = choice(['input', 'weight', 'layer'], {
  default: 'input',
  description: 'What has a prior variance of its own: each input of a layer, each weight, or each layer.',
});
export type Grouping = Static<typeof Grouping>;

export const ScaleMixtureEmOptions = named('ScaleMixtureEmOptions', {
  ...shrinkage,
  grouping: Type.Optional(Grouping),
  prior: priorOption(ArdPrior, 'the rows alone decide the variances'),
});

type Defaulted = 'draws' | 'klWeight' | 'warmupFraction';
export type StudentTBnnOptions = Filled<Static<typeof StudentTBnnOptions>, Defaulted | 'degreesOfFreedom'>;
export type HorseshoeBnnOptions = Filled<Static<typeof HorseshoeBnnOptions>, Defaulted | 'prior'>;
export type ScaleMixtureEmOptions = Filled<Static<typeof ScaleMixtureEmOptions>, Defaulted | 'grouping'>;

/** A location and a scale, Adam's two sums for each, and their gradients. */
const TRAINING_COPIES = 8;

export const SHRINKAGE_METHODS: MethodEntry[] = [
  {
    ...SINGLE_NETWORK,
    name: 'student-t-bnn',
    summary: 'A variational network with heavy tails on its weights. For a few large effects among many small ones.',
    options: StudentTBnnOptions,
    weightCopies: copiesWithDraws(TRAINING_COPIES + 3),
  },
  {
    ...DENSE_NETWORK,
    name: 'horseshoe-bnn',
    summary: 'A variational network that switches off whole features and hidden units, and ranks those that remain.',
    options: HorseshoeBnnOptions,
    weightCopies: copiesWithDraws(TRAINING_COPIES),
  },
  {
    ...SINGLE_NETWORK,
    name: 'scale-mixture-em',
    summary: 'A variational network that learns the prior variance of each feature and unit, and so their relevance.',
    options: ScaleMixtureEmOptions,
    weightCopies: copiesWithDraws(TRAINING_COPIES + 1),
  },
];
