import { between } from './options.ts';

/** The option `scale` of every sampler that works in whitened coordinates. */
export const frameScale = between(
  1e-12,
  1e12,
  'How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.',
);
