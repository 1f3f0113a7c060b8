import type { Model } from '../../../../shared/contracts/models.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import type { Device } from '../../../engine/device.ts';
import { Encoder } from '../../../features/encoder.ts';
import { distancesOutside } from '../../../features/support.ts';
import type { Posterior } from '../../../methods/contract.ts';
import { loadRatio } from '../../../methods/density-ratio/density-ratio.ts';
import { sigmoid } from '../../../numeric/logarithms.ts';
import type { Answer, Answerer, Query } from '../../contract.ts';
import { describeSurprise } from '../../forecaster.ts';
import { oneByOne } from '../../one-by-one.ts';
import type { RatioArrays, RatioSettings } from './fitter.ts';

/** The exponential of more would not be finite. */
const LARGEST_EXPONENT = 700;

export async function loadDensityRatio(
  posterior: Posterior<RatioSettings>,
  { features }: Model,
  device: Device,
): Promise<Answerer> {
  const { encodings, ...settings } = posterior.settings;
  const { weights, ...support } = posterior.arrays as RatioArrays;
  const encoder = new Encoder(encodings);
  const ratio = await loadRatio({ ...settings, weights }, encoder.width, device);

  async function answer({ rows, options }: Query): Promise<Answer> {
    if (options.draws)
      throw new CredenceError('invalid-request', 'A "density-ratio" model cannot make new rows. Leave out "draws".');
    const { inputs, surprises } = encoder.encode(rows);
    const distances = distancesOutside(support, inputs);
    const unknown = new Set(surprises.filter(({ standing }) => standing === 'unknown').map(({ row }) => row));
    const predictions = Array.from(await ratio.logRatios(inputs), (logRatio, row) => ({
      logRatio,
      ratio: Math.exp(Math.min(logRatio, LARGEST_EXPONENT)),
      probability: sigmoid(logRatio),
      outOfDistribution: distances[row] > 0 || unknown.has(row),
    }));
    const warnings = surprises.map(({ row, feature, standing }) =>
      describeSurprise(rows[row][feature], features[feature], standing),
    );
    return { predictions, warnings: [...new Set(warnings)] };
  }

  return oneByOne(answer, ratio.dispose);
}
