/** From a table to weighted rotations. */
import type { Cell, Field } from '../../../../shared/contracts/columns.ts';
import { FEWEST_ROTATIONS, type RowOptions } from '../../../../shared/contracts/methods/rotations.ts';
import { isNumeric, type RotationColumns, rotationColumns } from '../../../../shared/contracts/rotations.ts';
import { CredenceError, quote } from '../../../../shared/errors.ts';
import { type Cloud, effectiveCount } from '../../../methods/rotations/group.ts';
import type { Random } from '../../../numeric/random.ts';
import { concatenate } from '../../../numeric/rows.ts';
import { drawSubset } from '../../../numeric/sampling.ts';
import { sum } from '../../../numeric/statistics.ts';
import type { Sample } from '../contract.ts';
import { checkRotation, isQuaternion, type Notation, numbersIn, radiansPer, rotationOf } from './notation.ts';

export interface Rotations {
  cloud: Cloud;
  fields: Field[];
  notation: Notation;
  warnings: string[];
}

interface WrittenRow {
  numbers: number[];
  weight: number;
}

/** 2π, as a table may round it. */
const MOST_RADIANS = 6.3;

/** Every row is checked, though only `maxRows` are kept. */
export async function readRotations(
  { table, columns }: Sample,
  options: RowOptions,
  random: Random,
): Promise<Rotations> {
  const found = rotationColumns(columns, options) as RotationColumns;
  const { fields, representation, size } = found;
  const { tolerance, weightColumn, maxRows } = options;
  const names = table.columns.map(({ name }) => name);
  const places = fields.map(({ name }) => names.indexOf(name));
  const chosen = new Set(drawSubset(random, table.rows, maxRows));
  const rows: WrittenRow[] = [];
  let index = 0;
  for await (const batch of table.batches()) {
    for (const cells of batch) {
      const place = `Row ${index + 1}`;
      const numbers = numbersIn(
        places.map((own) => cells[own]),
        fields,
      );
      checkRotation(numbers, { representation, size, tolerance }, place);
      const weight = weightColumn === undefined ? 1 : weightIn(cells[names.indexOf(weightColumn)], place);
      if (chosen.has(index++) && weight > 0) rows.push({ numbers, weight });
    }
  }

  const weights = sharesOf(rows);
  const notation = notationOf(rows, found, options);
  const points = concatenate(rows.map(({ numbers }) => rotationOf(numbers, notation)));
  const others = columns.filter((column) => !isNumeric(column)).map(({ name }) => quote(name));
  const warnings = [
    others.length > 0 && `Columns that hold no numbers were left out: ${others.join(', ')}.`,
    table.rows > maxRows && `${maxRows} of the ${table.rows} rows were drawn and fitted. options.maxRows sets that.`,
    found.isGuess &&
      `The columns were read as "${representation}". If their order is another, set options.representation.`,
    holdsAngles(found) &&
      !options.angleUnit &&
      notation.angleUnit === 'radians' &&
      'No angle is beyond ±2π, so they were read as radians. If they are degrees, set options.angleUnit.',
  ];
  return { cloud: { size, points, weights }, fields, notation, warnings: warnings.filter((each) => each !== false) };
}

function weightIn(cell: Cell, place: string): number {
  if (typeof cell === 'number' && cell >= 0) return cell;
  throw new CredenceError('invalid-data', `${place}: The weight is ${cell ?? 'missing'}. Give a number from 0 up.`);
}

function sharesOf(rows: WrittenRow[]): Float64Array {
  const largest = rows.reduce((most, { weight }) => Math.max(most, weight), 0);
  const scaled = Float64Array.from(rows, ({ weight }) => weight / largest);
  const total = sum(scaled);
  const shares = scaled.map((weight) => weight / total);
  if (total > 0 && Math.round(effectiveCount(shares)) >= FEWEST_ROTATIONS) return shares;
  throw new CredenceError(
    'invalid-data',
    `The weights leave the worth of fewer than ${FEWEST_ROTATIONS} rows. Add rows, or make the weights more even.`,
  );
}

function holdsAngles({ representation }: RotationColumns): boolean {
  return representation !== 'matrix' && !isQuaternion(representation);
}

function notationOf(rows: WrittenRow[], found: RotationColumns, options: RowOptions): Notation {
  const { representation, size } = found;
  const isLarge = rows.some(({ numbers }) => numbers.some((value) => Math.abs(value) > MOST_RADIANS));
  const { angleUnit = isLarge ? 'degrees' : 'radians', tolerance } = options;
  // Angles that are never negative run from 0 to a whole turn, and a quaternion's scalar is not negative.
  const near = rows[0].numbers.map((_, place) => {
    if (!holdsAngles(found)) return Number(representation[place] === 'w');
    const isPitch = place === 1;
    return !isPitch && rows.every(({ numbers }) => numbers[place] >= 0) ? Math.PI / radiansPer({ angleUnit }) : 0;
  });
  return { representation, size, angleUnit, tolerance, near };
}
