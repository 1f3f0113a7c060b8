/** What a row's cells would be if they were drawn again from its code, in the form that a user gets. */

import type { Reconstruction } from '../../../../shared/contracts/autoencoding.ts';
import type { Field } from '../../../../shared/contracts/columns.ts';
import { cellLabel, displayCell } from '../../../../shared/tables/cells.ts';
import { sigmoid } from '../../../numeric/logarithms.ts';
import { rowsWhere } from '../../../numeric/rows.ts';
import { argMax, clamp, sum } from '../../../numeric/statistics.ts';
import { findQuantile } from '../../../predictive/quantile.ts';
import type { Codec, Decoded } from './codec.ts';
import { decodeNumber } from './measures.ts';

/** The decoder's outputs at draws of a row's code, [draws, outputs], and the draws' importance weights. */
export type Weighted = Record<'outputs' | 'shares', Float32Array>;

/** The draws that are passed over hold less than this share of the weight. */
const NEGLIGIBLE = 1e-3;
const LOGISTIC_VARIANCE = Math.PI ** 2 / 3;
/** The furthest that a JavaScript date can lie from 1970. */
const LAST_DATE = 8.64e15;

export function reconstruct(
  codec: Codec,
  fields: Field[],
  { outputs, shares }: Weighted,
  level: number,
): Record<string, Reconstruction> {
  const draws = Array.from(rowsWhere(shares.length, (draw) => shares[draw] * shares.length >= NEGLIGIBLE));
  const total = sum(draws.map((draw) => shares[draw]));
  const weights = draws.map((draw) => shares[draw] / total);
  const outputAt = (place: number): number[] => draws.map((draw) => outputs[draw * codec.outputs + place]);

  function reconstructColumn(field: Field, place: number): Reconstruction {
    const [column, start] = [codec.columns[place], codec.starts[place]];
    if ('measures' in column) {
      const quantiles = column.measures.map((measure, index) => {
        const quantileAt = logisticMixture(
          weights,
          outputAt(start + index),
          outputAt(codec.layout.numbers + start + index),
        );
        return [0.5, (1 - level) / 2, (1 + level) / 2].map((share) => decodeNumber(quantileAt(share), measure));
      });
      const [value, lower, upper] = [0, 1, 2].map((which) =>
        display(
          quantiles.map((own) => own[which]),
          field,
        ),
      );
      return { value, predictiveInterval: { lower, upper } };
    }
    const masses = column.common.map((_, own) =>
      sum(outputAt(start + own).map((log, draw) => weights[draw] * Math.exp(log))),
    );
    const whole = column.rare.length > 0 ? 1 : sum(masses);
    const probabilities = column.common.map((value, own) => [cellLabel(value, field), masses[own] / whole]);
    return { value: column.common[argMax(masses)], probabilities: Object.fromEntries(probabilities) };
  }

  return Object.fromEntries(fields.map((field, place) => [field.name, reconstructColumn(field, place)]));
}

/** A cell as JSON: a date is written out, and an array is nested to its shape. */
export function display(decoded: Decoded, field: Field): unknown {
  if (!Array.isArray(decoded)) return decoded;
  if (field.type === 'date') return displayCell(Math.round(clamp(decoded[0], -LAST_DATE, LAST_DATE)), field);
  const nest = (values: number[], [length, ...inner]: number[]): unknown => {
    if (length === undefined) return values[0];
    const size = values.length / length;
    return Array.from({ length }, (_, index) => nest(values.slice(index * size, (index + 1) * size), inner));
  };
  return nest(decoded, field.shape ?? []);
}

/** Its quantile function. */
function logisticMixture(weights: number[], locations: number[], scales: number[]): (probability: number) => number {
  const average = (term: (part: number) => number): number => {
    let total = 0;
    for (let part = 0; part < weights.length; part++) total += weights[part] * term(part);
    return total;
  };
  const mean = average((part) => locations[part]);
  const std = Math.sqrt(average((part) => (locations[part] - mean) ** 2 + LOGISTIC_VARIANCE * scales[part] ** 2));
  const shareBelow = (score: number, part: number): number => sigmoid((score - locations[part]) / scales[part]);
  const curve = {
    below: (score: number): number => average((part) => shareBelow(score, part)),
    density: (score: number): number =>
      average((part) => {
        const share = shareBelow(score, part);
        return (share * (1 - share)) / scales[part];
      }),
  };
  return (probability) => findQuantile(curve, probability, mean, std);
}
