import { CredenceError, quote } from '../../errors.ts';
import { isCode } from '../spellings/numbers.ts';
import { invalidData, LONGEST_ROW } from './source.ts';

export interface JsonRecord {
  line: number;
  value: object;
}

const DEEPEST_NESTING = 32;
const [LINE_FEED, QUOTE, BACKSLASH, OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = Buffer.from('\n"\\{}[]');

export const JSON_SHAPES = 'Send an array of objects, {"rows": [...]}, or one object on each line.';

/** Cuts a stream of JSON objects or arrays apart at their brackets, so that `JSON.parse` sees one row at a time. */
export class RecordSplitter {
  /** The text after the bracket that closes the array of rows, once that has been seen. */
  rest: string | undefined;
  line: number;
  private unfinished = '';
  private recordLine = 0;
  private depth = 0;
  private inString = false;
  private isEscaped = false;

  constructor(firstLine: number) {
    this.line = firstLine;
  }

  get isInsideRecord(): boolean {
    return this.depth > 0;
  }

  push(chunk: string): JsonRecord[] {
    const records: JsonRecord[] = [];
    let at = 0;
    while (at < chunk.length && this.rest === undefined) {
      if (this.depth === 0 && !this.startsRecord(chunk, at)) {
        at++;
        continue;
      }
      const end = this.scanRecord(chunk, at);
      this.unfinished += chunk.slice(at, end);
      at = end;
      if (this.depth > 0) break;
      records.push({ line: this.recordLine, value: parseJson(this.unfinished, this.recordLine) });
      this.unfinished = '';
    }
    if (this.rest !== undefined) this.rest += chunk.slice(at);
    if (this.unfinished.length > LONGEST_ROW || (this.rest?.length ?? 0) > LONGEST_ROW) {
      throw invalidData(
        `The JSON value near line ${this.line} is longer than ${LONGEST_ROW} characters. ${JSON_SHAPES}`,
      );
    }
    return records;
  }

  private startsRecord(chunk: string, at: number): boolean {
    const character = chunk[at];
    if (character === '{' || character === '[') {
      this.recordLine = this.line;
      return true;
    }
    if (character === '\n') this.line++;
    else if (character === ']') this.rest = '';
    else if (character !== ' ' && character !== ',' && character !== '\t') {
      const [found] = chunk.slice(at, at + 40).split('\n');
      throw invalidData(`Line ${this.line} has ${quote(found)} where a row should start. ${JSON_SHAPES}`);
    }
    return false;
  }

  /** The index after the end of the current record, or the length of the chunk if the record goes on. */
  private scanRecord(chunk: string, start: number): number {
    let { depth, inString, isEscaped } = this;
    let at = start;
    do {
      const code = chunk.charCodeAt(at++);
      if (inString) {
        if (code === LINE_FEED) throw malformed(this.line, 'a string is not closed');
        inString = isEscaped || code !== QUOTE;
        isEscaped = !isEscaped && code === BACKSLASH;
      } else if (code === QUOTE) inString = true;
      else if (code === LINE_FEED) this.line++;
      else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) depth--;
      else if ((code === OPEN_BRACE || code === OPEN_BRACKET) && ++depth > DEEPEST_NESTING) throw tooDeep(this.line);
    } while (depth > 0 && at < chunk.length);
    Object.assign(this, { depth, inString, isEscaped });
    return at;
  }

  /** The refusal for a file that ends before its last bracket. */
  cutShort(): Error {
    return malformed(this.isInsideRecord ? this.recordLine : this.line, 'a bracket is never closed');
  }
}

const MAY_BE_INEXACT = /[:,[]\s*-?(?:\d{16}|NaN|Infinity)|\d[eE]\+?\d{3}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|-?\d[\d.eE+-]*/g;

/** `JSON.parse`, except that Python's NaN and Infinity, and numbers that a double cannot hold, arrive as text. */
export function parseJson(text: string, line: number): object {
  const keepAsText = (token: string): string =>
    token[0] !== '"' && (isCode(token) || !Number.isFinite(Number(token))) ? `"${token}"` : token;
  try {
    return JSON.parse(MAY_BE_INEXACT.test(text) ? text.replace(STRING_OR_NUMBER, keepAsText) : text);
  } catch (error) {
    throw malformed(line, (error as Error).message.replace(/ in JSON at.*|, (?:\.\.\.)?".*/s, ''));
  }
}

function malformed(line: number, reason: string): Error {
  return invalidData(`The JSON that starts on line ${line} is not valid: ${reason}. Correct it and upload it again.`);
}

function tooDeep(line: number): Error {
  return new CredenceError(
    'limit-exceeded',
    `The JSON on line ${line} is nested more than ${DEEPEST_NESTING} levels deep. Send rows of plain values.`,
  );
}
