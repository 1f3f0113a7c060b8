import { supervised } from '../../shared/contracts/models.ts';
import type { Ref } from '../../shared/ids.ts';
import type { ExportFormat } from '../../shared/storage/models.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import type { TrainedModel } from '../learning/contract.ts';
import { exportOnnx } from '../learning/onnx/export.ts';
import { exportPacked } from '../learning/packed-export.ts';

const WRITERS: Record<ExportFormat, (id: string, model: TrainedModel) => Uint8Array> = {
  onnx: exportOnnx,
  'map.safetensors': (id, model) => exportPacked(id, model, 'map'),
  'sample.safetensors': (id, model) => exportPacked(id, model, 'sample'),
};

/** Stores a model's file beside its arrays, where any API process finds it. */
export async function exportModel(ref: Ref, format: ExportFormat, { models }: Storage): Promise<void> {
  const { model, internals, arrays } = await models.load(ref);
  await models.saveExport(
    ref,
    format,
    WRITERS[format](model.id, { summary: supervised(model, 'exported'), internals, arrays }),
  );
}
