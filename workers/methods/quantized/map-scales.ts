/**
 * The most probable network rounds every doubtful weight to a whole one. That adds to its error and inflates its logits,
 * so it gets a noise, or a temperature, of its own: the likeliest on the training rows, and never a smaller one.
 */
import type { Device } from '../../engine/device.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { maximise } from '../../numeric/search.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Examples } from '../../particles/rows.ts';
import { RAW_CLASSES, temper } from '../../predictive/class-calibration.ts';
import type { ClassMixture } from '../../predictive/mixture.ts';
import { classLogDensities } from '../../predictive/per-row.ts';
import type { Posterior } from '../contract.ts';
import { loadQuantizedWeights } from './answers.ts';
import { inMode, type QuantizedArrays, type QuantizedSettings } from './posterior.ts';

const MOST_ROWS = 1000;

export async function fitMapScales(
  posterior: Posterior<QuantizedSettings>,
  examples: Examples,
  random: Random,
  device: Device,
): Promise<Float32Array> {
  const { width, head } = posterior.settings.network;
  const { mapScales: scales } = posterior.arrays as QuantizedArrays;
  const chosen = drawSubset(random, examples.rows, MOST_ROWS);
  const observed = takeRows(examples.observed, scales.length, chosen);
  const loaded = await loadQuantizedWeights(inMode(posterior, 'map'), device);
  const inputs = { rows: chosen.length, width, values: takeRows(examples.inputs, width, chosen) };
  const mixture = await loaded.predict(inputs).finally(loaded.dispose);
  if (mixture.task === 'classification')
    return scales.map((scale) => scale * flattening(mixture, new Int32Array(observed)));
  return scales.map((noise, target) => {
    const { centre, scale } = (head as Extract<typeof head, { task: 'regression' }>).scalings[target];
    const [{ location }] = mixture.targets[target];
    const errors = location.map((value, row) => (value - centre) / scale - observed[row * scales.length + target]);
    return Math.max(noise, Math.sqrt(mean(errors.map((error) => error * error))));
  });
}

function flattening(mixture: ClassMixture, labels: Int32Array): number {
  const noRates = new Array(mixture.classes).fill(0);
  const logScore = ([logFactor]: number[]): number =>
    mean(classLogDensities(temper(mixture, { ...RAW_CLASSES, sharpness: Math.exp(-logFactor) }, noRates), labels));
  return Math.exp(maximise(logScore, [{ start: 0, step: 0.5, lowest: 0, highest: 5 }])[0]);
}
