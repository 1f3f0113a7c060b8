/** From a table's rows to the decoder's cells, and from the decoder's outputs to rows. */
import type { Cell } from '../../../../shared/contracts/columns.ts';
import { type CellLayout, type Cells, packRows, widthOf } from '../../../methods/autoencoders/cells.ts';
import type { Random } from '../../../numeric/random.ts';
import { drawIndex } from '../../../numeric/sampling.ts';
import { argMax } from '../../../numeric/statistics.ts';
import { type Category, type ColumnModel, numbersIn } from './columns.ts';
import { decodeNumber, encodeNumber } from './measures.ts';

export interface Encoded {
  cells: Cells;
  /** Turns the decoder's log-likelihood into one in the columns' own units. */
  logJacobian: number;
  /** The places of the columns whose value no training row had. */
  unseen: number[];
}

/** A category's value, or the numbers of any other column. */
export type Decoded = NonNullable<Cell> | number[];

export class Codec {
  readonly columns: ColumnModel[];
  readonly layout: CellLayout = { numbers: 0, shares: [] };
  /** How many numbers the decoder gives for one code. */
  readonly outputs: number;
  /** Where each column's first location, or its first log probability, is among those. */
  readonly starts: number[];
  readonly #ranks: Map<Cell, number>[];

  constructor(columns: ColumnModel[]) {
    this.columns = columns;
    for (const column of columns) {
      if ('measures' in column) this.layout.numbers += column.measures.length;
      else this.layout.shares.push(column.shares);
    }
    let [number, level] = [0, 2 * this.layout.numbers];
    this.starts = columns.map((column) => {
      const start = 'measures' in column ? number : level;
      if ('measures' in column) number += column.measures.length;
      else level += column.shares.length;
      return start;
    });
    this.outputs = level;
    const valuesOf = (column: ColumnModel): Cell[] => ('common' in column ? [...column.common, ...column.rare] : []);
    this.#ranks = columns.map((column) => new Map(valuesOf(column).map((value, rank) => [value, rank])));
  }

  encode(row: Cell[]): Encoded {
    const encoded: Encoded = { cells: { numbers: [], levels: [] }, logJacobian: 0, unseen: [] };
    for (const [place, column] of this.columns.entries()) {
      if ('measures' in column) {
        for (const [index, value] of numbersIn(row[place], column.measures.length).entries()) {
          const cell = value === null ? null : encodeNumber(value, column.measures[index]);
          encoded.cells.numbers.push(cell);
          encoded.logJacobian += cell?.logJacobian ?? 0;
        }
        continue;
      }
      const rank = this.#ranks[place].get(row[place]);
      const level = row[place] === null ? null : Math.min(rank ?? Number.POSITIVE_INFINITY, column.common.length);
      encoded.cells.levels.push(level);
      if (level === column.common.length) encoded.logJacobian -= Math.log(column.rare.length + 1);
      if (level !== null && rank === undefined) encoded.unseen.push(place);
    }
    return encoded;
  }

  /** [rows, width] */
  pack(rows: Cell[][]): Float32Array {
    const width = widthOf(this.layout);
    const packed = new Float32Array(rows.length * width);
    for (const [index, row] of rows.entries())
      packed.set(packRows(this.layout, [this.encode(row).cells]), index * width);
    return packed;
  }

  /** A row drawn from the decoder's outputs for one code, or without `random` the most typical one. */
  decode(outputs: Float32Array, random?: Random): Decoded[] {
    return this.columns.map((column, place) => {
      const start = this.starts[place];
      if (!('measures' in column)) return chooseValue(column, outputs.subarray(start), random);
      return column.measures.map((measure, index) => {
        const uniform = random?.uniform() ?? 0.5;
        const scale = outputs[this.layout.numbers + start + index];
        return decodeNumber(outputs[start + index] + scale * Math.log(uniform / (1 - uniform)), measure);
      });
    });
  }
}

function chooseValue({ common, rare }: Category, logProbabilities: Float32Array, random?: Random): NonNullable<Cell> {
  if (!random) return common[argMax(logProbabilities.subarray(0, common.length))];
  const probabilities = Array.from(logProbabilities.subarray(0, common.length + 1), Math.exp);
  // A value that is new cannot be drawn.
  const drawable = rare.length > 0 ? 1 : 1 - probabilities[common.length];
  const level = drawIndex(
    random,
    probabilities.slice(0, common.length + Math.sign(rare.length)).map((each) => each / drawable),
  );
  return common[level] ?? rare[random.integer(rare.length)];
}
