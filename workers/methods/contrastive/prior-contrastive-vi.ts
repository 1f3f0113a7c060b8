/** Variational inference with a generator, whose unknown density enters the ELBO through a learnt ratio. */
import type { PriorContrastiveOptions } from '../../../shared/contracts/methods/contrastive.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { Driver } from '../contract.ts';
import { type Health, steinHealth } from '../implicit/health.ts';
import { withPrograms } from '../implicit/rounds.ts';
import type { Sampler } from '../sampling/contract.ts';
import { type Whitened, whiten } from '../sampling/whitening.ts';
import { chooseContrast } from './choose-contrast.ts';
import { drawEach, positionsOf } from './drawing.ts';
import { normalScores } from './normal-scores.ts';
import { fitPriorContrast } from './prior-fit.ts';
import { LEAST_GOOD_LOSS } from './ratio.ts';

export const priorContrastiveVi: Sampler<PriorContrastiveOptions> = async (target, options, { driver, device }) => {
  const { values = [], posteriors = [target] } = target.observed ?? {};
  const frames: Whitened[] = [];
  for (const [index, posterior] of posteriors.entries())
    frames.push(
      await whiten(posterior, driver.stage(`whitening-${index + 1}`, 0.05 / posteriors.length), options.scale),
    );
  const { contrast, reference, warnings } = await chooseContrast(
    target,
    frames,
    options.contrast,
    driver.stage('contrast', 0.05),
  );
  const conditions = conditionsFor(values);
  const densities = frames.map(({ density }) => density);

  return withPrograms(device, async (compile) => {
    const training = { compile, driver: driver.stage('training', 0.85) };
    const fit = await fitPriorContrast({ densities, conditions, reference }, options, training);
    const { contrastLoss } = fit;
    const asked = { conditions, observations: frames.length, draws: options.draws };
    const drawn = await drawEach(fit, asked, driver.stage('drawing', 0.01));
    const { points, steinDiscrepancy, warnings: misfits } = await healthOf(drawn, frames, driver.stage('health', 0.04));
    return {
      positions: positionsOf(points, frames),
      areIndependent: true,
      diagnostics: { contrast, contrastLoss, steinDiscrepancy },
      warnings: [...misfits, ...warnings, ...saturation(contrastLoss, contrast)],
    };
  });
};

/** The worst figure of any observation, and the warnings of all. */
async function healthOf(
  drawn: Float64Array[],
  frames: Whitened[],
  driver: Driver,
): Promise<Omit<Health, 'points'> & { points: Float64Array[] }> {
  const healths: Health[] = [];
  for (const [index, { density, modes }] of frames.entries())
    healths.push(await steinHealth(density, drawn[index], driver.stage(String(index + 1), 1 / frames.length), modes));
  const placed = (warning: string, index: number): string =>
    frames.length > 1 ? `Observation ${index + 1}: ${warning}` : warning;
  return {
    points: healths.map(({ points }) => points),
    steinDiscrepancy: Math.max(...healths.map(({ steinDiscrepancy }) => steinDiscrepancy)),
    warnings: healths.flatMap(({ warnings }, index) =>
      [...frames[index].warnings, ...warnings].map((warning) => placed(warning, index)),
    ),
  };
}

/** A lone observation tells the networks nothing. */
function conditionsFor(observations: Float64Array[]): Float32Array {
  if (observations.length < 2) return new Float32Array(0);
  const table = concatenate(observations);
  return Float32Array.from(normalScores(table, observations[0].length, 'unstretched').toScores(table));
}

function saturation(loss: number, contrast: string): string[] {
  if (loss >= LEAST_GOOD_LOSS) return [];
  const remedy = contrast === 'prior' ? 'Set "options.contrast" to "adaptive".' : 'Check the result with "nuts".';
  return [
    `The ratio estimator is saturated, with a loss of ${loss.toFixed(3)}, so the draws may be too concentrated. ${remedy}`,
  ];
}
