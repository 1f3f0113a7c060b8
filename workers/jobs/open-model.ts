import { isSupervised, type Model } from '../../shared/contracts/models.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import type { Device } from '../engine/device.ts';
import { loadAnswerer } from '../learning/answerers.ts';
import type { Answerer } from '../learning/contract.ts';
import { loadPredictor } from '../learning/predictor.ts';
import { posteriorOf } from './learnt-model.ts';

export interface OpenModel {
  model: Model;
  /** A `Predictor`, if the model is supervised. */
  answerer: Answerer;
  /** Of its stored arrays. */
  bytes: number;
}

export async function openModel(ref: Ref, storage: Storage, device: Device): Promise<OpenModel> {
  const { model, ...stored } = await storage.models.load(ref);
  const bytes = Object.values(stored.arrays).reduce((sum, array) => sum + array.byteLength, 0);
  const answerer = isSupervised(model)
    ? await loadPredictor({ summary: model, ...stored }, device)
    : await loadAnswerer(posteriorOf(stored), model, device);
  return { model, bytes, answerer };
}
