import { quote } from '../../errors.ts';
import { textLength } from '../formats/batches.ts';
import { checkColumnCount, counted, invalidData, type RawRow, type Reading, type Source } from '../formats/source.ts';
import { FooterFinder, isTotalLabel, labelOf } from './footer.ts';
import { rowText, type Shape } from './shape.ts';

interface Layout extends Pick<Source, 'names' | 'place'> {
  header?: RawRow;
  shape: Shape;
}

/** The last rows are held back until the end of the file shows which of them are the footer. */
const HELD_ROWS = 2000;
const HELD_SIZE = 2 ** 22;

/** The line that Markdown and database clients draw under a header. */
const RULE = /^[-=:+]{3,}$/;

const ODDITIES = {
  blank: (rows: string): string => `Skipped ${rows} with no value in any cell`,
  header: (rows: string): string => `Skipped ${rows} repeating the header`,
  comment: (rows: string): string => `Skipped ${rows} holding only a # comment`,
  short: (rows: string): string => `Filled ${rows} shorter than the header with missing values at the end`,
  total: (rows: string): string => `Kept ${rows} labelled as a total inside the table; remove any that is not data`,
};

/** Passes on the rows of data below the header, and accounts in the warnings for every row that it does not. */
export class Body {
  private readonly layout: Layout;
  private readonly reading: Reading;
  private readonly footer: FooterFinder;
  private readonly oddities = new Map<keyof typeof ODDITIES, { count: number; line: number }>();
  private held: RawRow[] = [];
  private heldSize = 0;
  private isWhole = true;

  constructor(layout: Layout, reading: Reading) {
    this.layout = layout;
    this.reading = reading;
    this.footer = new FooterFinder(layout.shape);
  }

  async *read(first: RawRow[], rest: AsyncGenerator<RawRow[]>): AsyncGenerator<RawRow[]> {
    try {
      yield this.take(first);
      for await (const rows of rest) yield this.take(rows);
      yield this.finish();
    } finally {
      await rest.return(undefined);
    }
  }

  private take(rows: RawRow[]): RawRow[] {
    for (const row of rows) {
      const oddity = this.reasonToSkip(row);
      if (oddity) this.note(oddity, row);
      else {
        this.held.push(row);
        this.heldSize += sizeOf(row);
      }
    }
    const fewest = Math.max(this.reading.options.footerRows ?? 0, 20);
    let count = 0;
    while (this.held.length - count > (this.heldSize > HELD_SIZE ? fewest : HELD_ROWS)) {
      this.heldSize -= sizeOf(this.held[count]);
      this.footer.observe(this.held[count++]);
      this.isWhole = false;
    }
    return this.held.splice(0, count).map((row) => this.fit(row));
  }

  private finish(): RawRow[] {
    const { options, warnings } = this.reading;
    const { place } = this.layout;
    const length = options.footerRows ?? this.footer.footerLength(this.held, this.isWhole);
    const footer = this.held.splice(Math.max(0, this.held.length - length));
    const rows = this.held.map((row) => this.fit(row));
    for (const [oddity, { count, line }] of this.oddities) {
      warnings.push(`${ODDITIES[oddity](counted(count, 'row'))} (first on ${place} ${line}).`);
    }
    if (options.footerRows === undefined && footer.length > 0) {
      warnings.push(
        `Left out ${counted(footer.length, 'row')} of notes or totals at the end, from ${place} ${footer[0].line} ` +
          `(${quote(rowText(footer[0]))}). Set footerRows=0 to keep every row.`,
      );
    }
    return rows;
  }

  private reasonToSkip({ cells }: RawRow): keyof typeof ODDITIES | undefined {
    const { header, names } = this.layout;
    if (cells.every((cell) => cell === null)) return 'blank';
    if (names.length < 2) return undefined;
    if (cells.every((cell) => cell === null || (typeof cell === 'string' && RULE.test(cell)))) return 'blank';
    if (header?.cells.every((name, column) => name === cells[column])) return 'header';
    return cells.length === 1 && /^#(?:\s|$)/.test(String(cells[0])) ? 'comment' : undefined;
  }

  private fit(row: RawRow): RawRow {
    const { names, place, header } = this.layout;
    const { cells } = row;
    if (isTotalLabel(labelOf(row)) && this.reading.options.footerRows === undefined) this.note('total', row);
    if (cells.length === names.length) return row;
    const used = cells.findLastIndex((cell) => cell !== null) + 1;
    // A sheet stores no empty cells, and its cells cannot slip into another column.
    if (place === 'row') {
      checkColumnCount(used, this.reading.limits);
      while (names.length < used) names.push('');
    } else if (used > names.length) throw this.tooLong(row, used);
    else if (cells.length < names.length && (!header || names[cells.length] !== '')) this.note('short', row);
    cells.length = Math.min(cells.length, names.length);
    return row;
  }

  private tooLong(row: RawRow, cells: number): Error {
    return invalidData(
      `Line ${row.line} (${quote(rowText(row))}) has ${cells} cells, but the table has ` +
        `${counted(this.layout.names.length, 'column')}. Put quotes around a value that holds the delimiter, ` +
        'or set delimiter, skipRows or footerRows if the table was not found correctly.',
    );
  }

  private note(oddity: keyof typeof ODDITIES, { line }: RawRow): void {
    const tally = this.oddities.get(oddity) ?? { count: 0, line };
    tally.count++;
    this.oddities.set(oddity, tally);
  }
}

/** Roughly the bytes that a row takes in memory. */
function sizeOf(row: RawRow): number {
  return 8 * row.cells.length + textLength(row);
}
