/** What each of a feature's inputs stands for, so that a coefficient can be given in the user's own units. */
import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { cellLabel } from '../../shared/tables/cells.ts';
import type { CategoryEncoding } from './categories.ts';
import { DAY, type DateEncoding } from './dates.ts';
import type { Encoding } from './encoder.ts';
import type { NumberEncoding } from './numbers.ts';

export interface Term {
  name: string;
  /** How many of the term's own units move the input by 1. */
  unit: number;
}

/** The first of January 1970 was a Thursday. */
const WEEKDAYS = ['Thursday', 'Friday', 'Saturday', 'Sunday', 'Monday', 'Tuesday', 'Wednesday'];

/** In the order of the inputs. */
export function termsOf(field: Field, encoding: Encoding): Term[] {
  const { name } = field;
  if (encoding.kind === 'category') return categoryTerms(field, encoding);
  if (encoding.kind === 'pixel') return [{ name, unit: encoding.scaling.scale }];
  if (encoding.kind === 'array') {
    const { size, scalings } = encoding;
    return Array.from({ length: size }, (_, at) => ({
      name: `${name}[${at}]`,
      unit: scalings[at % scalings.length].scale,
    }));
  }
  const terms = encoding.kind === 'date' ? dateTerms(name, encoding) : numberTerms(name, encoding);
  return encoding.hasMissing ? [...terms, unscaled(`${name} is missing`)] : terms;
}

function numberTerms(name: string, { linear, compressed }: NumberEncoding): Term[] {
  const plain = { name, unit: linear.scale };
  if (!compressed) return [plain];
  const { centre, scale } = compressed.knee;
  const shifted = centre === 0 ? name : `(${name} ${centre < 0 ? '+' : '-'} ${Math.abs(centre)})`;
  return [plain, { name: `asinh(${shifted} / ${scale})`, unit: compressed.scaling.scale }];
}

function dateTerms(name: string, { trend, periods, hasWeekdays }: DateEncoding): Term[] {
  const waves = periods.flatMap((period) => ['sin', 'cos'].map((wave) => `${wave}(2π ${name} / ${period / DAY} days)`));
  const weekdays = hasWeekdays ? WEEKDAYS.map((day) => `${name} is a ${day}`) : [];
  return [{ name: `${name} in days`, unit: trend.scale / DAY }, ...[...waves, ...weekdays].map(unscaled)];
}

function categoryTerms(field: Field, { levels, common, shares, effects }: CategoryEncoding): Term[] {
  const { name } = field;
  const indicator = (level: Cell): string =>
    level === null ? `${name} is missing` : `${name} = ${cellLabel(level, field)}`;
  const indicators = [...levels.slice(0, common).map(indicator), `${name} is rare`].slice(0, shares.length);
  return [
    ...effects.map((_, index) => `effect ${index + 1} of ${name}`),
    ...indicators.slice(shares.length === 2 ? 1 : 0),
  ].map(unscaled);
}

function unscaled(name: string): Term {
  return { name, unit: 1 };
}
