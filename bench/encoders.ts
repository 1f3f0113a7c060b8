/** The implicit autoencoders' encoders, against the frozen decoders of `bench:contrastive`. */
import { program } from 'commander';
import { openDevice } from '../workers/engine/open-device.ts';
import { conjugateErrors, sprinklerErrors } from './contrastive/encoders.ts';
import type { Errors } from './contrastive/thesis.ts';

const RUNS: [method: string, options: Record<string, unknown>][] = [
  ['adversarial-autoencoder-vi', {}],
  ['adversarial-autoencoder-vi', { contrast: 'prior' }],
  ['ar-dae-vae', {}],
];

const { seed } = program.option('--seed <number>', 'of every run', Number, 1).parse().opts();
const device = await openDevice('cpu');
const show = (errors: Errors): string =>
  Object.entries(errors)
    .map(([name, error]) => `${name} ${error.toFixed(3)}`)
    .join(', ');
for (const [method, options] of RUNS) {
  console.log(method, JSON.stringify(options));
  console.log('  conjugate:', show(await conjugateErrors({ method, options, seed }, device)));
  console.log('  sprinkler:', show(await sprinklerErrors({ method, options, seed }, device)));
}
