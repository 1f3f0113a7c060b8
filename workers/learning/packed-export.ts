import { unnest } from '../../shared/arrays.ts';
import type { DiscreteMode } from '../../shared/contracts/predictions.ts';
import { encodeSafetensors } from '../../shared/storage/safetensors.ts';
import { Encoder } from '../features/encoder.ts';
import { layoutOf, type QuantizedNetwork } from '../methods/quantized/layout.ts';
import { BITS, VALUES } from '../methods/quantized/packing.ts';
import { type QuantizedArrays, type QuantizedSettings, realsOf } from '../methods/quantized/posterior.ts';
import type { TrainedModel } from './contract.ts';
import type { Internals, OutputSettings } from './internals.ts';
import { modelInMode } from './modal-predictor.ts';

/** Of the file's arrays and metadata, as docs/packed-weights.md gives them. */
const FORMAT_VERSION = 1;

/** The networks of one mode of a quantized model as a safetensors file, with what it takes to run them. */
export function exportPacked(id: string, model: TrainedModel, mode: DiscreteMode): Uint8Array {
  const { encodings, posterior, output } = modelInMode(model, mode).internals as Internals;
  const settings = posterior.settings as QuantizedSettings;
  const { network } = settings;
  const stored = unnest('posterior', model.arrays) as QuantizedArrays;
  const { outputScales, ...reals } = realsOf(settings, stored);
  const { spans } = new Encoder(encodings);
  const description = {
    networks: stored[mode].length / stored.map.length,
    bitsPerWeight: BITS[network.levels],
    values: VALUES[network.levels],
    inputs: network.width,
    grid: network.trunk?.grid,
    layers: layoutOf(network).layers.map(({ units, reads, sliding }) => ({ units, reads, ...sliding })),
  };
  const features = model.summary.features.map(({ name }, index) => ({ name, ...spans[index], ...encodings[index] }));
  const arrays = Object.entries({ weights: stored[mode], ...reals }).filter(([, values]) => values.length > 0);
  return encodeSafetensors(Object.fromEntries(arrays), {
    format: 'credence-packed-weights',
    formatVersion: String(FORMAT_VERSION),
    model: id,
    mode,
    network: JSON.stringify(description),
    features: JSON.stringify(features),
    output: JSON.stringify(describeOutput(output, network, outputScales)),
  });
}

function describeOutput(output: OutputSettings, { head }: QuantizedNetwork, outputScales: Float32Array): object {
  if (output.task === 'classification') {
    const { task, classes, baseRates, calibration } = output;
    const temperature = outputScales[0] / calibration.sharpness;
    return { task, classes, temperature, smoothing: calibration.smoothing, baseRates };
  }
  const scalings = head.task === 'regression' ? head.scalings : [];
  const targets = output.targets.map(({ name, calibration }, index) => {
    const { centre, scale } = scalings[index];
    return { name, centre, scale, noiseStd: scale * outputScales[index] * calibration.rescaling.noise };
  });
  return { task: output.task, targets };
}
