import type { Cell } from '../../../contracts/columns.ts';
import { isCode, plainValue } from '../../spellings/numbers.ts';
import type { Archive } from '../archive.ts';
import { checkedLength } from '../batches.ts';
import { checkColumnCount, counted, type RawRow, type Reading, textCell } from '../source.ts';
import { columnIndex, Merges } from './merges.ts';
import { displayedCell } from './number-formats.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { type Attributes, RichText, scanXml, unescapeText, type XmlHandler } from './xml.ts';

/** The rows of a sheet that have a value, below those that `skipRows` leaves out. */
export async function* sheetRows(
  archive: Archive,
  workbook: Workbook,
  { part }: Sheet,
  reading: Reading,
): AsyncGenerator<RawRow[]> {
  const merges = await Merges.read(archive, part);
  const handler = new SheetHandler(workbook, reading);
  for await (const _ of scanXml(archive, part, handler)) {
    const rows = handler.rows.splice(0);
    for (const row of rows) {
      merges.fill(row);
      checkedLength(row);
    }
    yield rows.filter(({ line }) => line > (reading.options.skipRows ?? 0));
  }
  if (merges.firstFilled !== undefined) {
    reading.warnings.push(`A merged cell gave its value to each row that it spans (first row ${merges.firstFilled}).`);
  }
  if (handler.uncomputed.count > 0) {
    const { count, line } = handler.uncomputed;
    reading.warnings.push(
      `${counted(count, 'formula')} with no stored result became missing (first on row ${line}). ` +
        'Open the workbook in a spreadsheet program and save it again.',
    );
  }
}

class SheetHandler implements XmlHandler {
  readonly rows: RawRow[] = [];
  readonly uncomputed = { count: 0, line: 0 };
  private readonly workbook: Workbook;
  private readonly reading: Reading;
  private readonly richText = new RichText();
  private row: RawRow = { line: 0, cells: [] };
  private column = -1;
  private cell: Attributes = {};
  private stored = '';
  private hasFormula = false;

  constructor(workbook: Workbook, reading: Reading) {
    this.workbook = workbook;
    this.reading = reading;
  }

  // A row or a cell with no reference follows the one before it.
  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.column = attributes.r ? columnIndex(attributes.r) : this.column + 1;
      this.cell = attributes;
      this.stored = '';
      this.hasFormula = false;
    } else if (name === 'row') {
      this.row = { line: Number(attributes.r) || this.row.line + 1, cells: [] };
      this.column = -1;
    } else this.richText.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.stored = text;
    else if (name === 'c') this.addCell(this.value());
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'is') this.stored = this.richText.take();
    else if (name !== 'row') this.richText.close(name, text);
    else if (this.row.cells.length > 0) {
      this.rows.push(this.row);
      this.row = { line: this.row.line, cells: [] };
    }
  }

  private addCell(cell: Cell): void {
    const { cells, line } = this.row;
    if (cell === null) {
      if (this.hasFormula && this.cell.t !== 'str' && this.uncomputed.count++ === 0) this.uncomputed.line = line;
      return;
    }
    if (this.column < 0) throw new Error(`a cell of row ${line} has no column`);
    checkColumnCount(this.column + 1, this.reading.limits);
    while (cells.length < this.column) cells.push(null);
    cells[this.column] = cell;
  }

  private value(): Cell {
    const { stored, workbook } = this;
    const { t: type = 'n', s: style = '0' } = this.cell;
    if (stored === '') return null;
    if (type === 'b') return stored === '1' || stored === 'true';
    if (type === 's') {
      const shared = workbook.strings[Number(stored)];
      if (shared === undefined) throw new Error(`a cell of row ${this.row.line} refers to text that is not there`);
      return shared;
    }
    const number = type === 'n' && !isCode(stored) ? plainValue(stored) : Number.NaN;
    if (Number.isFinite(number)) return displayedCell(number, workbook.displays[Number(style)], workbook.is1904);
    return textCell(type === 'str' ? unescapeText(stored) : stored);
  }
}
