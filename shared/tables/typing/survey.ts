import type { Cell, DateOrder } from '../../contracts/columns.ts';
import type { ReadOptions } from '../../contracts/read-options.ts';
import { parseArray } from '../spellings/arrays.ts';
import { parseDate, type WrittenDate } from '../spellings/dates.ts';
import { isPlaceholder } from '../spellings/missing.ts';
import { couldBeThousands, isCode, parseNumber, plainValue, type WrittenNumber } from '../spellings/numbers.ts';

/** How often something occurs in a column, and its first example for messages. */
export class Tally {
  count = 0;
  text = '';
  line = 0;

  add(text: string, line: number): void {
    if (this.count++ > 0) return;
    this.text = detach(text);
    this.line = line;
  }
}

/** The first different texts of a column. */
export class Vocabulary {
  readonly tallies = new Map<string, Tally>();
  isComplete = true;

  add(text: string, line: number): void {
    const known = this.tallies.get(text);
    if (known) known.count++;
    else if (this.tallies.size >= 64 || text.length > 100) this.isComplete = false;
    else {
      const tally = new Tally();
      tally.add(text, line);
      this.tallies.set(tally.text, tally);
    }
  }

  get texts(): string[] {
    return [...this.tallies.keys()];
  }
}

/** The evidence on which a column's type and format are decided, gathered from every row in bounded memory. */
export class Survey {
  readonly numbers = new Tally();
  readonly dates = new Tally();
  readonly words = new Tally();
  readonly numberTexts = new Vocabulary();
  readonly wordTexts = new Vocabulary();
  /** The shapes of the words that are lists of numbers, such as "28,28", and the words that are not. */
  readonly arrayShapes = new Vocabulary();
  readonly otherWords = new Tally();
  /** Texts such as NA, None and "-". They count as none of the three kinds above. */
  readonly placeholders = new Vocabulary();

  /** Numbers that only one decimal mark can read, and those such as 1.234 and 1,234 that both can. */
  readonly decimals = { point: new Tally(), comma: new Tally(), eitherPoint: new Tally(), eitherComma: new Tally() };
  readonly units = new Vocabulary();
  readonly codes = new Tally();
  /** The lengths of the shortest and the longest number written as text. */
  readonly lengths = { min: Number.POSITIVE_INFINITY, max: 0 };
  readonly range = { min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY };
  hasFractions = false;

  /** Dates whose reading depends on the order, and among them those that each order cannot read. */
  readonly orderedDates = new Tally();
  readonly ruledOut: Record<DateOrder, Tally> = { dmy: new Tally(), mdy: new Tally(), ymd: new Tally() };
  readonly twoDigitYears = new Tally();

  private readonly options: ReadOptions;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  get count(): number {
    return this.numbers.count + this.dates.count + this.words.count;
  }

  add(cell: Cell, line: number): void {
    if (cell === null || this.options.missing?.includes(String(cell))) return;
    if (typeof cell === 'number') this.addValue(cell, line);
    else if (typeof cell === 'boolean') this.addWord(String(cell), line);
    else {
      const value = plainValue(cell);
      if (Number.isFinite(value)) this.addPlainNumber(value, cell, line);
      else this.addText(cell, line);
    }
  }

  private extendRange(value: number): void {
    if (value < this.range.min) this.range.min = value;
    if (value > this.range.max) this.range.max = value;
  }

  private addValue(value: number, line: number): void {
    this.extendRange(value);
    if (!Number.isInteger(value)) this.hasFractions = true;
    if (this.numberTexts.isComplete) this.addNumber(String(value), line);
    else this.numbers.count++;
  }

  private addPlainNumber(value: number, text: string, line: number): void {
    this.extendRange(value);
    this.addNumber(text, line);
    if (text.includes('.')) {
      this.hasFractions = true;
      this.decimals[couldBeThousands(text) ? 'eitherPoint' : 'point'].add(text, line);
    } else if (isCode(text)) this.codes.add(text, line);
    this.lengths.min = Math.min(this.lengths.min, text.length);
    this.lengths.max = Math.max(this.lengths.max, text.length);
  }

  private addText(text: string, line: number): void {
    if (this.wordTexts.tallies.has(text)) this.addWord(text, line);
    else if (isPlaceholder(text) && !this.options.keep?.includes(text)) this.placeholders.add(text, line);
    else {
      const number = parseNumber(text);
      const date = number ? undefined : parseDate(text);
      if (number) this.addWrittenNumber(number, text, line);
      else if (date) this.addDate(date, text, line);
      else this.addWord(text, line);
    }
  }

  private addWrittenNumber({ point, comma, unit }: WrittenNumber, text: string, line: number): void {
    // A card number in groups of digits is as much a code as one without.
    if (Math.abs(point ?? comma ?? 0) > Number.MAX_SAFE_INTEGER && !/\de/i.test(text)) this.codes.add(text, line);
    this.addNumber(text, line);
    this.extendRange(point ?? comma ?? 0);
    if (unit) this.units.add(unit, line);
    if (point === comma) return;
    if (!Number.isInteger(point ?? comma)) this.hasFractions = true;
    if (point === undefined) this.decimals.comma.add(text, line);
    else if (comma === undefined) this.decimals.point.add(text, line);
    else this.decimals[text.includes(',') ? 'eitherComma' : 'eitherPoint'].add(text, line);
  }

  private addNumber(text: string, line: number): void {
    this.numbers.add(text, line);
    if (this.numberTexts.isComplete) this.numberTexts.add(text, line);
  }

  private addDate(date: WrittenDate, text: string, line: number): void {
    this.dates.add(text, line);
    if (date.twoDigitYear) this.twoDigitYears.add(text, line);
    if (date.certain !== undefined) return;
    this.orderedDates.add(text, line);
    for (const order of ['dmy', 'mdy', 'ymd'] as const)
      if (date[order] === undefined) this.ruledOut[order].add(text, line);
  }

  private addWord(text: string, line: number): void {
    this.words.add(text, line);
    this.wordTexts.add(text, line);
    const array = parseArray(text);
    if (array) this.arrayShapes.add(array.shape.join(), line);
    else this.otherWords.add(text, line);
  }
}

/** A copy of the start of the text. V8 keeps a whole chunk of the file alive for as long as a slice of it lives. */
function detach(text: string): string {
  return structuredClone(text.slice(0, 100));
}
