import { CredenceError } from '../../errors.ts';
import { named } from '../schema.ts';
import type { Static } from '../typebox.ts';
import type { MethodListing } from './entry.ts';
import { between, count, positive } from './options.ts';

const ThinningOptions = named('KsdThinningOptions', {
  size: count(1, 100_000, 'How many draws to keep. When absent, a fifth of them.'),
  tolerance: between(
    0,
    1e12,
    'Stop above `size` rather than let the squared discrepancy rise by more than this. When absent, go on to `size`.',
  ),
  bandwidth: positive(
    "The kernel's length, in the draws' own units. When absent, √dimension standard deviations of each coordinate.",
  ),
});
export type ThinningOptions = Static<typeof ThinningOptions>;

export const KSD_THINNING: MethodListing = {
  name: 'ksd-thinning',
  jobTypes: ['thin'],
  summary: 'Keeps the draws that represent a density best, by their kernel Stein discrepancy.',
  options: ThinningOptions,
};

/** Thinning takes time in the square of the draws, times their dimension. */
const MOST_WORK = 5e10;
const MOST_DRAWS = 100_000;

export function checkThinningSize({ size = 0 }: ThinningOptions, draws: number, dimension: number): void {
  const most = Math.min(MOST_DRAWS, Math.floor(Math.sqrt(MOST_WORK / dimension)));
  if (draws > most)
    throw new CredenceError(
      'limit-exceeded',
      `There are ${draws} draws, and at most ${most} can be thinned. Send fewer.`,
    );
  if (size > draws)
    throw new CredenceError(
      'invalid-request',
      `"options.size" is ${size}, and there are only ${draws} draws. Lower it.`,
    );
}
