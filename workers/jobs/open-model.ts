import type { Model } from '../../shared/contracts/models.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import type { Device } from '../engine/device.ts';
import type { Predictor } from '../learning/contract.ts';
import { loadPredictor } from '../learning/predictor.ts';

export interface OpenModel {
  model: Model;
  predictor: Predictor;
  /** Of its stored arrays. */
  bytes: number;
}

export async function openModel(ref: Ref, storage: Storage, device: Device): Promise<OpenModel> {
  const { model, internals, arrays } = await storage.models.load(ref);
  const bytes = Object.values(arrays).reduce((sum, array) => sum + array.byteLength, 0);
  return { model, bytes, predictor: await loadPredictor({ summary: model, internals, arrays }, device) };
}
