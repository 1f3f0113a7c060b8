/** A generator that minimises its KL divergence to the target, with the gradient of its entropy from a learnt score. */
import type { ArDaeSamplerOptions } from '../../../shared/contracts/methods/neural.ts';
import { clamp } from '../../numeric/statistics.ts';
import { steinHealth } from '../implicit/health.ts';
import { narrowestVariance } from '../implicit/modes.ts';
import { scoresAt } from '../implicit/slopes.ts';
import type { Sampler } from '../sampling/contract.ts';
import type { Mode } from '../sampling/frame/fit.ts';
import { whiten } from '../sampling/whitening.ts';
import { trainAndDraw } from './generator.ts';

const LEAST_POWER = 0.01;
/** The share of the steps over which the power of the density rises to 1. */
const TEMPERED_SHARE = 0.5;

export const arDaeSampler: Sampler<ArDaeSamplerOptions> = async (target, options, { driver, device }) => {
  const whitened = await whiten(target, driver.stage('whitening', 0.05), options.scale);
  const { density, modes } = whitened;
  const powerAt = tempering(options.scale === undefined ? modes : undefined);

  function slopes(points: Float32Array, _: object, progress: number): Float32Array {
    const power = powerAt(Math.min(1, progress / TEMPERED_SHARE));
    return scoresAt(density, points).map((score) => power * score);
  }

  const reward = { ...density, start: () => ({}), slopes };
  const drawn = await trainAndDraw(reward, options, { driver: driver.stage('generator', 0.9), device });
  const { points, steinDiscrepancy, warnings } = await steinHealth(
    density,
    drawn.points,
    driver.stage('health', 0.05),
    modes,
  );
  return {
    positions: whitened.toPositions(points),
    areIndependent: true,
    diagnostics: { steinDiscrepancy },
    warnings: [...whitened.warnings, ...warnings],
  };
};

/**
 * The power of the density, at a share of the way to 1. Known modes start as wide as the frame that covers them, so a lone
 * one is not tempered. Their rise is geometric, which leaves the generator time to split before the valleys deepen.
 */
function tempering(modes?: Mode[]): (share: number) => number {
  if (!modes) return (share) => LEAST_POWER + (1 - LEAST_POWER) * share;
  const first = clamp(narrowestVariance(modes), LEAST_POWER, 1);
  return (share) => first ** (1 - share);
}
