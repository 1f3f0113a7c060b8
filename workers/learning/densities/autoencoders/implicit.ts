import type { AutoencoderOptions } from '../../../../shared/contracts/methods/autoencoders.ts';
import type {
  AdversarialSettings,
  DenoisingSettings,
} from '../../../../shared/contracts/methods/implicit-autoencoders.ts';
import { LEAST_GOOD_LOSS } from '../../../methods/contrastive/ratio.ts';
import type { Fitter } from '../contract.ts';
import { fitAutoencoder, type Outcome } from './fit.ts';

export const fitAdversarial: Fitter<AutoencoderOptions & AdversarialSettings> = (sample, options, context) => {
  const { contrast, loss } = options;
  const latent = { type: 'adversarial', ...estimation(options), contrast, loss } as const;
  const review = (outcome: Outcome): { warnings: string[] } => ({ warnings: saturation(outcome, options) });
  return fitAutoencoder(sample, options, { latent, review }, context);
};

export const fitArDaeVae: Fitter<AutoencoderOptions & DenoisingSettings> = (sample, options, context) => {
  const { estimator, noiseScale } = options;
  const latent = { type: 'denoising', ...estimation(options), estimator, noiseScale } as const;
  return fitAutoencoder(sample, options, { latent }, context);
};

type Estimation = Pick<DenoisingSettings, keyof DenoisingSettings & keyof AdversarialSettings>;

function estimation({
  codeDraws,
  estimatorHidden,
  estimatorSteps,
  estimatorLearningRate,
  warmup,
}: Estimation): Estimation {
  return { codeDraws, estimatorHidden, estimatorSteps, estimatorLearningRate, warmup };
}

function saturation({ companionLoss = 0 }: Outcome, { contrast }: AdversarialSettings): string[] {
  if (companionLoss >= LEAST_GOOD_LOSS) return [];
  const remedy = contrast === 'prior' ? 'Set options.contrast to "adaptive".' : 'Lower options.codeSize, or use "vae".';
  return [
    `The ratio estimator's loss fell to ${companionLoss.toFixed(3)}, so the codes' posteriors are likely too narrow and ` +
      `the log densities too low. ${remedy}`,
  ];
}
