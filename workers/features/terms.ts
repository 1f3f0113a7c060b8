/** What a feature's inputs stand for, so that a coefficient can be given in the user's own units. */
import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { cellLabel } from '../../shared/tables/cells.ts';
import type { CategoryEncoding } from './categories.ts';
import { DAY, type DateEncoding } from './dates.ts';
import type { Encoding } from './encoder.ts';
import type { NumberEncoding } from './numbers.ts';

/** `input` counts from the feature's first. */
type Move = { input: number; by: number };

export interface Term {
  name: string;
  /** For a level, the one that it is compared with. */
  reference?: string;
  /** What one of the term's own units does to the inputs. */
  moves: Move[];
}

/** In the order of the inputs, as the first of January 1970 was a Thursday. */
const WEEKDAYS = ['Thursday', 'Friday', 'Saturday', 'Sunday', 'Monday', 'Tuesday', 'Wednesday'];

export function termsOf(field: Field, encoding: Encoding): Term[] {
  const { name } = field;
  if (encoding.kind === 'category') return categoryTerms(field, encoding);
  if (encoding.kind === 'pixel') return [plain(name, 0, encoding.scaling.scale)];
  if (encoding.kind === 'array') {
    const { size, scalings } = encoding;
    return Array.from({ length: size }, (_, at) => plain(`${name}[${at}]`, at, scalings[at % scalings.length].scale));
  }
  const terms = encoding.kind === 'date' ? dateTerms(name, encoding) : numberTerms(name, encoding);
  const last = Math.max(...terms.flatMap(({ moves }) => moves.map(({ input }) => input)));
  return encoding.hasMissing ? [...terms, plain(`${name} is missing`, last + 1)] : terms;
}

function numberTerms(name: string, { linear, compressed }: NumberEncoding): Term[] {
  const own = plain(name, 0, linear.scale);
  if (!compressed) return [own];
  const { centre, scale } = compressed.knee;
  const shifted = centre === 0 ? name : `(${name} ${centre < 0 ? '+' : '-'} ${Math.abs(centre)})`;
  return [own, plain(`asinh(${shifted} / ${scale})`, 1, compressed.scaling.scale)];
}

function dateTerms(name: string, { trend, periods, hasWeekdays }: DateEncoding): Term[] {
  const waves = periods.flatMap((period) => ['sin', 'cos'].map((wave) => `${wave}(2π ${name} / ${period / DAY} days)`));
  const terms = [plain(`${name} in days`, 0, trend.scale / DAY), ...waves.map((wave, index) => plain(wave, 1 + index))];
  if (!hasWeekdays) return terms;
  const days = WEEKDAYS.map((day, index) => plain(`${name} is a ${day}`, terms.length + index));
  const monday = WEEKDAYS.indexOf('Monday');
  return [...terms, ...againstFirst([...days.slice(monday), ...days.slice(0, monday)])];
}

function categoryTerms(field: Field, { levels, common, shares, effects }: CategoryEncoding): Term[] {
  const { name } = field;
  const label = (level: Cell): string =>
    level === null ? `${name} is missing` : `${name} = ${cellLabel(level, field)}`;
  // Of two levels, the first has no indicator.
  const skipped = shares.length === 2 ? 1 : 0;
  const each = shares.map((_, rank): Term => {
    const indicator = rank < skipped ? [] : [{ input: effects.length + rank - skipped, by: 1 }];
    if (rank === common) return { name: `${name} is rare`, moves: indicator };
    const ofEffects = effects.map((ofLevel, input) => ({ input, by: ofLevel[rank] }));
    return { name: label(levels[rank]), moves: [...ofEffects, ...indicator] };
  });
  return [...effects.map((_, index) => plain(`effect ${index + 1} of ${name}`, index)), ...againstFirst(each)];
}

/** The indicators of all levels add up to the intercept's 1, so the rows determine only their differences. */
function againstFirst([first, ...others]: Term[]): Term[] {
  return others.map(({ name, moves }) => ({
    name,
    reference: first.name,
    moves: [...moves, ...first.moves.map(({ input, by }) => ({ input, by: -by }))],
  }));
}

/** @param unit how many of the term's own units move the input by 1 */
function plain(name: string, input: number, unit = 1): Term {
  return { name, moves: [{ input, by: 1 / unit }] };
}
