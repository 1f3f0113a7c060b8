/** A fitted autoencoder as it is stored. */
import { adversarialLatent } from '../../../methods/autoencoders/adversarial.ts';
import { cellDecoder, inputCount } from '../../../methods/autoencoders/cells.ts';
import type { Autoencoder, Latent, LatentShape, Weights } from '../../../methods/autoencoders/contract.ts';
import { denoisingLatent } from '../../../methods/autoencoders/denoising.ts';
import { gaussianLatent } from '../../../methods/autoencoders/gaussian.ts';
import { latentMixture } from '../../../methods/autoencoders/latent-mixture.ts';
import { stickBreakingLatent } from '../../../methods/autoencoders/stick-breaking.ts';
import type { Codec } from './codec.ts';
import type { ColumnModel } from './columns.ts';

/** Each gets the `LatentSettings` that name it. */
const LATENTS = {
  gaussian: gaussianLatent,
  sticks: stickBreakingLatent,
  mixture: latentMixture,
  adversarial: adversarialLatent,
  denoising: denoisingLatent,
} satisfies Record<string, (shape: LatentShape, settings: never) => Latent>;

export type LatentSettings = {
  [Type in keyof typeof LATENTS]: { type: Type } & NonNullable<Parameters<(typeof LATENTS)[Type]>[1]>;
}[keyof typeof LATENTS];

export interface Design {
  latent: LatentSettings;
  codeSize: number;
  hidden: number[];
  importanceDraws: number;
  columns: ColumnModel[];
}

export interface SavedSettings extends Design {
  /** A row whose typicality is lower is out of distribution. */
  threshold: number;
}

/** Every row is weighed with the same `noise`, so that its answer depends on nothing else. */
export type SavedArrays = Weights & { noise: Float32Array };

export function buildAutoencoder({ latent: settings, codeSize, hidden }: Design, { layout }: Codec): Autoencoder {
  const latent = LATENTS[settings.type]({ inputs: inputCount(layout), hidden, codeSize }, settings as never);
  return { latent, decoder: cellDecoder(layout, latent, hidden.toReversed()) };
}
