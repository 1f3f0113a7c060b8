/**
 * How far to believe the noise that a network gives each row. On few rows its differences are mostly chance, and a
 * factor alone must then widen every row until the narrowest are covered. So it is blended with a noise for all rows.
 */
import type { Device } from '../../engine/device.ts';
import type { Model } from '../../networks/model.ts';
import { concatenate, takeColumn, takeRows } from '../../numeric/rows.ts';
import { argMax, mean } from '../../numeric/statistics.ts';
import type { Examples } from '../../particles/rows.ts';
import { readLastLayer } from './last-layer.ts';
import type { Scouted } from './scouted-network.ts';

/** A row's noise is `factor` times the network's own, plus `shared`. */
export interface NoiseBlend {
  factor: number;
  shared: number;
}

const SHARES = Array.from({ length: 11 }, (_, tenths) => tenths / 10);
/** In variances of the noise, so that no one row chooses the blend. */
const LARGEST_SQUARE = 50;
/** A few rows may be met almost exactly by chance. */
const LEAST_WIDENING = 0.5;
/** More of a scout's rows would cost time and change little. */
const MOST_ROWS = 4096;

/** For each target, the blend that suits the rows that the scouts left out. */
export async function heldOutBlends(
  model: Model,
  { scouts, spread }: Scouted,
  { rows, inputs, observed }: Examples,
  device: Device,
): Promise<NoiseBlend[]> {
  const [width, targets] = [inputs.length / rows, spread.length];
  const [errors, scales]: Float32Array[][] = [[], []];
  for (const scout of scouts) {
    const used = scout.rows.subarray(0, MOST_ROWS);
    const unseen = { rows: used.length, width, values: takeRows(inputs, width, used) };
    const { location, scale } = await readLastLayer(model, { weights: scout.weights, spread }, unseen, device);
    errors.push(takeRows(observed, targets, used).map((value, cell) => value - location[cell]));
    scales.push(scale);
  }
  return spread.map((_, target) => {
    const own = (parts: Float32Array[]): Float32Array => takeColumn(concatenate(parts), targets, target);
    return bestBlend(own(errors), own(scales));
  });
}

/** The blend under which Gaussian `errors` are likeliest. `scales` has the network's own noise for each. */
export function bestBlend(errors: Float32Array, scales: Float32Array): NoiseBlend {
  const typical = mean(scales);
  const candidates = SHARES.map((share) => {
    const blended = scales.map((scale) => (1 - share) * scale + share * typical);
    const size = Math.sqrt(mean(errors.map((error, row) => Math.min(LARGEST_SQUARE, (error / blended[row]) ** 2))));
    const widening = Math.max(size, LEAST_WIDENING);
    const logScore = -Math.log(widening) - mean(blended.map(Math.log));
    return { logScore, blend: { factor: widening * (1 - share), shared: widening * share * typical } };
  });
  return candidates[argMax(candidates.map(({ logScore }) => logScore))].blend;
}
