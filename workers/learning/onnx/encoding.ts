/** What `features/` does to a row's cells, as operators. */
import type { Cell, Field } from '../../../shared/contracts/columns.ts';
import { sizeOfShape } from '../../../shared/tables/spellings/arrays.ts';
import { Expression, type Operand } from '../../engine/expression.ts';
import type { ArrayEncoding, PixelEncoding } from '../../features/arrays.ts';
import type { CategoryEncoding } from '../../features/categories.ts';
import { DAY, type DateEncoding } from '../../features/dates.ts';
import { Encoder, type Encoding } from '../../features/encoder.ts';
import type { NumberEncoding } from '../../features/numbers.ts';
import { LARGEST_INPUT, LINEAR_UNTIL, type Scaling } from '../../features/scaling.ts';

/** Each is [rows, columns], with the features of its kind in the model's order. */
export type Cells = Record<'numbers' | 'categories', Expression>;

export interface Encoded {
  /** [rows, width] */
  inputs: Expression;
  /** [rows, features]: 1 where the model has nothing but the column's average. */
  unknown: Expression;
}

type ScalarEncoding = NumberEncoding | PixelEncoding;

/** Some features, encoded together. */
interface Part extends Encoded {
  features: number[];
  /** For each of the features, which of `inputs` are its own, in order. */
  columns: number[][];
}

export function inputOf({ type }: Field): keyof Cells {
  return type === 'category' || type === 'text' ? 'categories' : 'numbers';
}

/** How many columns of its input a feature takes: an array lies flat. */
export function columnCount({ shape = [] }: Field): number {
  return sizeOfShape(shape);
}

export function encode(cells: Cells, fields: Field[], encodings: Encoding[]): Encoded {
  const taken = { numbers: 0, categories: 0 };
  const places = fields.map((field) => range(columnCount(field)).map(() => taken[inputOf(field)]++));
  const parts = encodings.flatMap((encoding, feature): Part[] => {
    if (isScalar(encoding)) return [];
    const encoded = encodeAlone(cells[inputOf(fields[feature])].pick(1, places[feature]), encoding);
    return [{ ...encoded, features: [feature], columns: [range(new Encoder([encoding]).width)] }];
  });
  // A table can have thousands of numbers, so they share their operators.
  const scalars = range(fields.length).filter((feature) => isScalar(encodings[feature]));
  if (scalars.length > 0) {
    const own = <Item>(items: Item[]): Item[] => scalars.map((feature) => items[feature]);
    const values = cells.numbers.pick(1, own(places).flat());
    parts.push({ ...encodeScalars(values, own(encodings).filter(isScalar)), features: scalars });
  }
  return inOrder(parts);
}

function isScalar(encoding: Encoding): encoding is ScalarEncoding {
  return encoding.kind === 'number' || encoding.kind === 'pixel';
}

function encodeAlone(cell: Expression, encoding: Exclude<Encoding, ScalarEncoding>): Encoded {
  if (encoding.kind === 'array') return encodeArray(cell, encoding);
  return encoding.kind === 'date' ? encodeDate(cell, encoding) : encodeCategory(cell, encoding);
}

function inOrder(parts: Part[]): Encoded {
  const columnsOf: number[][] = [];
  const positionOf: number[] = [];
  let start = 0;
  let position = 0;
  for (const { features, columns, inputs } of parts) {
    for (const [index, feature] of features.entries()) {
      columnsOf[feature] = columns[index].map((column) => start + column);
      positionOf[feature] = position++;
    }
    start += inputs.shape[1];
  }
  return {
    inputs: Expression.concat(parts.map(({ inputs }) => inputs)).pick(1, columnsOf.flat()),
    unknown: Expression.concat(parts.map(({ unknown }) => unknown)).pick(1, positionOf),
  };
}

const UNSCALED: Scaling = { centre: 0, scale: 1 };

function encodeScalars(values: Expression, encodings: ScalarEncoding[]): Omit<Part, 'features'> {
  const { missing, orZero } = presenceOf(values);
  const plans: Omit<NumberEncoding, 'kind' | 'isBinary'>[] = encodings.map((encoding) =>
    encoding.kind === 'pixel' ? { linear: encoding.scaling, hasMissing: false } : encoding,
  );
  const linears = plans.map(({ linear }) => linear);
  const knees = plans.map(({ compressed }) => compressed?.knee ?? UNSCALED);
  const bentScalings = plans.map(({ compressed }) => compressed?.scaling ?? UNSCALED);
  const bent = standardise(scored(values, knees).asinh(), bentScalings);
  return {
    inputs: Expression.concat([orZero(standardise(values, linears)), orZero(bent), missing]),
    unknown: missing.times(encodings.map(({ hasMissing }) => Number(!hasMissing))),
    columns: plans.map(({ compressed, hasMissing }, index) =>
      [true, compressed, hasMissing].flatMap((isUsed, kind) => (isUsed ? [kind * plans.length + index] : [])),
    ),
  };
}

function encodeArray(values: Expression, { size, scalings, hasMissing }: ArrayEncoding): Encoded {
  const { missing, orZero } = presenceOf(values);
  const rotated = range(size).map((index) => scalings[index % scalings.length]);
  return { inputs: orZero(standardise(values, rotated)), unknown: missing.reduce('Max', 1).times(Number(!hasMissing)) };
}

function encodeDate(time: Expression, { trend, periods, hasWeekdays, hasMissing }: DateEncoding): Encoded {
  const { missing, orZero } = presenceOf(time);
  const phase = (value: Expression, period: number): Expression =>
    value.over(period).minus(value.over(period).map('Floor'));
  // A cosine is a sine a quarter of a turn on.
  const waves = periods.map((period) =>
    phase(time, period)
      .plus([0, 0.25])
      .times(2 * Math.PI)
      .map('Sin'),
  );
  const weekday = phase(time.over(DAY).map('Floor').plus(0.5), 7).times(7).map('Floor');
  const weekdays = hasWeekdays ? [weekday.equals(range(7)).as('float64')] : [];
  const known = orZero(Expression.concat([standardise(time, [trend]), ...waves, ...weekdays]));
  return { inputs: Expression.concat([known, missing]), unknown: missing.times(Number(!hasMissing)) };
}

/** Looks a cell up in a table of what the encoder makes of an unseen value, and then of each level. */
function encodeCategory(cell: Expression, encoding: CategoryEncoding): Encoded {
  const cases: Cell[] = [Number.NaN, ...encoding.levels];
  const { inputs, surprises } = new Encoder([encoding]).encode(cases.map((level) => [level]));
  const ranks = matches(cell, encoding.levels).as('float64').times(range(cases.length).slice(1)).reduce('Sum', 1);
  const table = Expression.of(inputs.values, [inputs.rows, inputs.width], 'float32');
  const isUnseen = ranks.equals(0).as('float64');
  return {
    inputs: table.pick(0, ranks.reshape(cell.shape[0])).as('float64'),
    unknown: isUnseen.times(Number(surprises[0].standing === 'unknown')),
  };
}

/** [rows, levels]. A missing cell is "" among strings, and NaN among the numbers that stand for booleans. */
function matches(cell: Expression, levels: Cell[]): Expression {
  if (cell.node.dtype === 'string') return cell.equals(Expression.ofTexts(levels.map((level) => String(level ?? ''))));
  const code = cell.equals(cell).choose(cell, -1);
  return code.equals(levels.map((level) => Number(level ?? -1)));
}

function presenceOf(values: Expression): { missing: Expression; orZero(encoded: Expression): Expression } {
  const isPresent = values.equals(values);
  return { missing: isPresent.as('float64').times(-1).plus(1), orZero: (encoded) => isPresent.choose(encoded, 0) };
}

function scored(values: Expression, scalings: Scaling[]): Expression {
  const each = (field: keyof Scaling): Operand => scalings.map((scaling) => scaling[field]);
  return values.minus(each('centre')).over(each('scale'));
}

function standardise(values: Expression, scalings: Scaling[]): Expression {
  const scores = scored(values, scalings);
  const sizes = scores.map('Abs');
  const beyond = sizes.minus(LINEAR_UNTIL).atLeast(0).plus(1).map('Log');
  return sizes.atMost(LINEAR_UNTIL).plus(beyond).atMost(LARGEST_INPUT).times(scores.map('Sign'));
}

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
