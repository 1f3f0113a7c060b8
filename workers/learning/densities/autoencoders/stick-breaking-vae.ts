import type { StickBreakingOptions } from '../../../../shared/contracts/methods/autoencoders.ts';
import { clamp } from '../../../numeric/statistics.ts';
import type { Fitted, Fitter } from '../contract.ts';
import { fitAutoencoder, type Outcome } from './fit.ts';

/** The last piece takes what is left of the stick. With more than this, the truncation is felt. */
const MOST_LEFT_OVER = 0.05;

export const fitStickBreakingVae: Fitter<StickBreakingOptions> = (sample, options, context) => {
  const { concentration, fractions } = options;
  // So many pieces leave half of that over, under the prior.
  const enough = 1 + Math.ceil(Math.log(2 / MOST_LEFT_OVER) / Math.log1p(1 / concentration));
  const codeSize = (): number => clamp(enough, 2, 64);
  return fitAutoencoder(
    sample,
    options,
    { latent: { type: 'sticks', concentration, fractions }, codeSize, review },
    context,
  );
};

function review({ meanCode }: Outcome): Pick<Fitted, 'warnings'> {
  const leftOver = meanCode[meanCode.length - 1];
  const warning =
    `The last piece of the code holds ${Math.round(100 * leftOver)}% of the stick, so rows may need more dimensions ` +
    'than they have. Raise options.codeSize, or lower options.concentration.';
  return { warnings: leftOver > MOST_LEFT_OVER ? [warning] : [] };
}
