/** The Gamma distribution, as the prior and the posterior of a precision. */
import { digamma, logGamma } from './special.ts';

export interface Gamma {
  shape: number;
  rate: number;
}

/** KL(posterior ‖ prior) */
export function gammaDivergence({ shape, rate }: Gamma, prior: Gamma): number {
  const ofShapes = (shape - prior.shape) * digamma(shape) - logGamma(shape) + logGamma(prior.shape);
  return ofShapes + prior.shape * Math.log(rate / prior.rate) + (shape * (prior.rate - rate)) / rate;
}
