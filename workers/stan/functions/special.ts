/** Special functions on the whole real line, since a program may pass them anything. */
import { trigamma } from '../../numeric/log-gamma.ts';
import { digamma, logBeta, logGamma, lowerGamma } from '../../numeric/special.ts';
import { normalLogCdf } from '../../numeric/tails.ts';

const isPole = (x: number): boolean => x <= 0 && x === Math.floor(x);

/** log |Γ(x)|. This and the next two reflect a negative x (DLMF 5.5.3). */
export function logAbsGamma(x: number): number {
  if (isPole(x) || x === Infinity) return Infinity;
  return x < 0 ? Math.log(Math.PI / Math.abs(Math.sin(Math.PI * x))) - logGamma(1 - x) : logGamma(x);
}

export function realDigamma(x: number): number {
  if (isPole(x)) return Number.NaN;
  return x < 0 ? digamma(1 - x) - Math.PI / Math.tan(Math.PI * x) : digamma(x);
}

export function realTrigamma(x: number): number {
  if (isPole(x)) return Number.NaN;
  return x < 0 ? (Math.PI / Math.sin(Math.PI * x)) ** 2 - trigamma(1 - x) : trigamma(x);
}

export function gamma(x: number): number {
  if (isPole(x)) return Number.NaN;
  const size = Math.exp(logAbsGamma(x));
  if (Number.isInteger(x)) return Math.round(size);
  return x < 0 && Math.floor(x) % 2 !== 0 ? -size : size;
}

export function realLogBeta(a: number, b: number): number {
  return a >= 0 && b >= 0 ? logBeta(a, b) : Number.NaN;
}

export function realLogChoose(total: number, chosen: number): number {
  if (chosen === 0 || chosen === total) return 0;
  return -realLogBeta(chosen + 1, total - chosen + 1) - Math.log1p(total);
}

export function erfc(x: number): number {
  return 2 * Math.exp(normalLogCdf(-x * Math.SQRT2));
}

export function erf(x: number): number {
  return Math.sign(x) * (Math.abs(x) < 1 ? lowerGamma(0.5, x * x) : 1 - erfc(Math.abs(x)));
}
