import type { Cell, Column, Field } from '../../contracts/columns.ts';
import { quote } from '../../errors.ts';
import { counted, invalidData } from '../formats/source.ts';
import { type ColumnReader, columnReader, type PackedRows, rawCell } from '../packed-rows.ts';
import { describeShape } from '../spellings/arrays.ts';
import { example, type FileContext } from './context.ts';
import { DistinctCounter, MOST_DISTINCT } from './distinct.ts';
import { Tally, Vocabulary } from './survey.ts';

/** Reads a column's cells once its field is chosen, and keeps the statistics of what it read. */
export class Summary {
  private readonly position: number;
  private readonly read: ColumnReader;
  private readonly field: Field;
  private readonly distinct = new DistinctCounter();
  private readonly strays = new Tally();
  private readonly strayTexts = new Vocabulary();
  private present = 0;
  private characters = 0;
  private min = Number.POSITIVE_INFINITY;
  private max = Number.NEGATIVE_INFINITY;
  private integer = true;

  /** @param position the column's index in the raw rows */
  constructor(position: number, field: Field) {
    this.position = position;
    this.read = columnReader(position, field);
    this.field = field;
  }

  add(rows: PackedRows): void {
    for (let row = 0; row < rows.lines.length; row++) {
      const cell = this.read(rows, row);
      if (cell === undefined) this.addStray(String(rawCell(rows, row, this.position)), rows.lines[row]);
      else if (cell !== null) this.addValue(cell);
    }
  }

  private addStray(text: string, line: number): void {
    this.strays.add(text, line);
    this.strayTexts.add(text, line);
  }

  private addValue(cell: NonNullable<Cell>): void {
    this.present++;
    this.distinct.add(cell);
    if (typeof cell === 'string') this.characters += cell.length;
    if (typeof cell !== 'number') return;
    this.min = Math.min(this.min, cell);
    this.max = Math.max(this.max, cell);
    this.integer &&= Number.isInteger(cell);
  }

  /** @param isForced whether the user set the column's type */
  toColumn(rows: number, isForced: boolean, context: FileContext): Column {
    const { field, min, max, integer } = this;
    return {
      ...field,
      ...(this.strays.count > 0 && this.acceptStrays(context)),
      ...(field.type === 'category' && !isForced && this.isText() && { type: 'text' }),
      missing: rows - this.present,
      distinct: this.distinct.count,
      ...(field.type === 'number' && this.present > 0 && { min, max, integer }),
    };
  }

  /** Warns of the values that did not fit, and records them so that they are missing in a prediction too. */
  private acceptStrays(context: FileContext): Pick<Field, 'format'> {
    const { name, type, format, shape } = this.field;
    const kind = type !== 'array' ? `a ${type}` : shape ? describeShape(shape) : 'a list of numbers';
    const first = example(this.strays, context);
    if (this.present === 0) {
      throw invalidData(`No value of column ${quote(name)} is ${kind}: the first is ${first}. Check columnType.`);
    }
    context.warnings.push(
      `In column ${quote(name)}, ${counted(this.strays.count, 'value')} that could not be read as ${kind} became ` +
        `missing, first ${first}. Correct the file, or set columnType=${name}:category to keep every value.`,
    );
    return { format: { ...format, missing: [...(format?.missing ?? []), ...this.strayTexts.texts] } };
  }

  /** Values that seldom repeat are names, ids or prose, and not levels of a category. */
  private isText(): boolean {
    const { present, characters } = this;
    const distinct = this.distinct.count;
    if (present === 0 || distinct >= MOST_DISTINCT) return true;
    if (distinct === present && present >= 10) return true;
    return distinct > present / 2 && (distinct > 50 || characters / present > 40);
  }
}
