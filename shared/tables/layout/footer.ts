import type { Cell } from '../../contracts/columns.ts';
import type { RawRow } from '../formats/source.ts';
import { numberValue, parseNumber } from '../spellings/numbers.ts';
import { agreement, filledCount, kindOf, type Shape } from './shape.ts';

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|totale|totaal|sum|summe|gesamt(?:summe)?|insgesamt|合計|合计|итого)(?: ?\(.*\))?:?$/i;
const STATISTIC = /^(?:average|avg|mean|median|count|min|max|totals? .*|.* total):?$/i;
const NOTE =
  /^(?:[#*©†]|--|```|\(?\d+ (?:rows?|records?)\b|(?:sources?|notes?|generated|exported|printed|copyright|end of)\b)/i;

/** Tells the notes and totals at the end of a table from its data. */
export class FooterFinder {
  private readonly shape: Shape;
  /** Labels such as "Total" that rows of data carry, so that a last row with one is data too. */
  private readonly labels = new Set<Cell>();

  constructor(shape: Shape) {
    this.shape = shape;
  }

  /** Takes note of a row that is too far from the end to be in the footer. */
  observe(row: RawRow): void {
    if (this.labels.size < 100 && hasSummaryLabel(row)) this.labels.add(labelOf(row));
  }

  /**
   * How many of the last rows are the footer.
   * @param isWhole whether `rows` is the whole table, so that a total with no label can be checked by adding up
   */
  footerLength(rows: RawRow[], isWhole: boolean): number {
    let start = rows.length;
    for (let index = rows.length - 1; index > 0 && rows.length - index <= 20; index--) {
      const above = rows.slice(0, index);
      const row = rows[index];
      if (this.isNote(row, above) || this.isSummary(row, above) || (isWhole && isSumOf(row, above))) start = index;
      // A loose line of text is in the footer only if a sure sign of one stands above it.
      else if (!this.isLoose(row)) break;
    }
    return rows.length - start;
  }

  /** A little text, and no value that belongs in its column. */
  private isLoose(row: RawRow): boolean {
    const isSparse = filledCount(row) <= Math.max(1, this.shape.filled / 2) || NOTE.test(String(labelOf(row)));
    return this.shape.filled > 1 && isSparse && agreement(row, this.shape).fitting === 0;
  }

  private isNote(row: RawRow, above: RawRow[]): boolean {
    const label = String(labelOf(row));
    if (/^[^:]+:$/.test(label) && NOTE.test(label) && this.shape.kinds[0] !== 'word') return true;
    if (!this.isLoose(row)) return false;
    if (NOTE.test(label)) return !above.slice(0, 10).every((other) => NOTE.test(String(labelOf(other))));
    const previous = above[above.length - 1];
    const followsGap = row.line > previous.line + 1 && above.length > 1 && above[1].line === above[0].line + 1;
    const isSentence = row.cells.length === 1 && label.split(' ').length > 3;
    return followsGap || isSentence || (filledCount(row) === 1 && agreement(row, this.shape).odd === 1);
  }

  private isSummary(row: RawRow, above: RawRow[]): boolean {
    const label = labelOf(row);
    if (!hasSummaryLabel(row) || this.labels.has(label) || above.some((other) => labelOf(other) === label))
      return false;
    if (TOTAL.test(String(label))) return this.shape.kinds.includes('number');
    // "Average" may be a grade and "Max" a name, so these need a second sign.
    const lacksWords = this.shape.kinds.some(
      (kind, column) => kind === 'word' && !row.cells[column] && above.every(({ cells }) => cells[column]),
    );
    return lacksWords || agreement(row, this.shape).odd > 0 || isTotalLabel(labelOf(above[above.length - 1]));
  }
}

export function isTotalLabel(cell: Cell): boolean {
  return typeof cell === 'string' && TOTAL.test(cell);
}

export function labelOf({ cells }: RawRow): Cell {
  return cells[0] ?? cells.find((cell) => cell !== null) ?? null;
}

function hasSummaryLabel(row: RawRow): boolean {
  const label = labelOf(row);
  return typeof label === 'string' && label.length < 40 && (TOTAL.test(label) || STATISTIC.test(label));
}

/** Whether the row leaves its first cell empty or gives it to a label, and has the sums of the columns above it. */
function isSumOf(row: RawRow, above: RawRow[]): boolean {
  if (above.length < 3 || (row.cells[0] !== null && !hasSummaryLabel(row))) return false;
  const totals = [...row.cells.entries()].filter(([, cell]) => kindOf(cell) === 'number');
  const addsUp = ([column, total]: [number, Cell]): boolean => {
    const terms = above.map(({ cells }) => amount(cells[column])).filter((term) => term !== 0);
    const sum = terms.reduce((a, b) => a + b, 0);
    return terms.length > 2 && Math.abs(sum - amount(total)) < 1e-6 * Math.abs(sum);
  };
  return totals.length > 0 && totals.every(addsUp);
}

function amount(cell: Cell | undefined): number {
  const written = parseNumber(String(cell));
  return (written && numberValue(written)) ?? 0;
}
