import type { Model } from '../../../../shared/contracts/models.ts';
import type { DensityPrediction } from '../../../../shared/contracts/predictions.ts';
import { quote } from '../../../../shared/errors.ts';
import type { Device } from '../../../engine/device.ts';
import type { Posterior } from '../../../methods/contract.ts';
import { openPrograms } from '../../../methods/implicit/rounds.ts';
import { Random } from '../../../numeric/random.ts';
import type { Answer, Answerer, Query } from '../../contract.ts';
import { oneByOne } from '../../one-by-one.ts';
import { Codec } from './codec.ts';
import { inferenceOf } from './inference.ts';
import { display, reconstruct } from './reconstruct.ts';
import { buildAutoencoder, type SavedArrays, type SavedSettings } from './saved.ts';

export function loadAutoencoder(
  { settings, arrays }: Posterior<SavedSettings>,
  { features }: Pick<Model, 'features'>,
  device: Device,
): Answerer {
  const codec = new Codec(settings.columns);
  const model = buildAutoencoder(settings, codec);
  const { compile, dispose } = openPrograms(device);
  const inference = inferenceOf({ ...settings, model, codec }, arrays as SavedArrays, compile);
  // Where many values are rare, one more is no surprise.
  const isClosed = settings.columns.map((column) => 'rare' in column && column.rare.length === 0);

  async function answer({ rows, options }: Query): Promise<Answer> {
    const predictions: DensityPrediction[] = [];
    const warnings = new Set<string>();
    for (const row of rows) {
      const examined = await inference.examine(row);
      const { logDensity, typicality, unseen, code, memberships } = examined;
      for (const place of unseen)
        warnings.add(`Column ${quote(features[place].name)} has a category that no training row had.`);
      predictions.push({
        logDensity,
        outOfDistribution: typicality < settings.threshold || unseen.some((place) => isClosed[place]),
        code,
        ...(model.latent.effectiveDimension && { effectiveDimension: model.latent.effectiveDimension(code) }),
        ...(memberships && { memberships }),
        reconstruction: reconstruct(codec, features, examined, options.level),
      });
    }
    if (!options.draws) return { predictions, warnings: [...warnings] };
    const drawn = await inference.draw(options.draws, new Random(options.seed ?? 0, 'draws'));
    const draws = drawn.map((row) =>
      Object.fromEntries(features.map((field, place) => [field.name, display(row[place], field)])),
    );
    return { predictions, draws, warnings: [...warnings] };
  }

  return oneByOne(answer, dispose);
}
