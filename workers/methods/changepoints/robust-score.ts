import { type Belief, logGammaRatio, logPredictive, type Surprise } from './belief.ts';

/** The logarithm of the integral of the predictive density to the power 1 + `beta`. */
export function logPowerIntegral({ shape, rate }: Belief, { count, logDeterminant }: Surprise, beta: number): number {
  const poweredShape = shape + beta * (shape + count / 2);
  const logVolume = count * Math.log(2 * Math.PI * rate) + logDeterminant;
  const ratios = (1 + beta) * logGammaRatio(shape, count / 2) - logGammaRatio(poweredShape, count / 2);
  return ratios - (beta / 2) * logVolume;
}

/**
 * What takes the place of the log predictive density under the β-divergence, and equals it at `beta` = 0. It is bounded
 * below, so one row cannot force a change (Knoblauch, "Optimization-centric generalizations of Bayesian inference").
 */
export function robustScore(belief: Belief, surprise: Surprise, beta: number): number {
  const logDensity = logPredictive(belief, surprise);
  if (beta === 0) return logDensity;
  return Math.expm1(beta * logDensity) / beta - Math.expm1(logPowerIntegral(belief, surprise, beta)) / (1 + beta);
}
