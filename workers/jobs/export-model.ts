import type { Ref } from '../../shared/ids.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import { exportOnnx } from '../learning/onnx/export.ts';

/** Stores a model's ONNX file beside its arrays, where any API process finds it. */
export async function exportModel(ref: Ref, { models }: Storage): Promise<void> {
  const { model, internals, arrays } = await models.load(ref);
  await models.saveOnnx(ref, exportOnnx(model.id, { summary: model, internals, arrays }));
}
