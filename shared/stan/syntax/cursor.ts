import { type CredenceError, errorAt, quote } from '../../errors.ts';
import { enforce } from '../limits.ts';
import { BLOCKS } from '../tree.ts';
import { Scope } from '../typing/scope.ts';
import { type Token, tokenize } from './tokens.ts';

const BLOCK_OPENINGS = new Set(BLOCKS.map((name) => name.split(' ')[0]));

/**
 * A position in a program, with the variables that are known there. Stan declares every name before its use, so one
 * pass both parses a program and checks its types.
 */
export class Cursor {
  readonly scope = new Scope();
  /** The index of the next token. Setting it goes back. */
  position = 0;
  private readonly tokens: Token[];
  private depth = 0;
  private repeats = 0;

  constructor(program: string) {
    this.tokens = tokenize(program);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  /** Steps over the next token if it is this one. */
  accept(text: string): boolean {
    const found = this.peek().text === text;
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(quote(text));
  }

  expectName(wanted: string): Token {
    if (this.peek().kind !== 'name') throw this.unexpected(wanted);
    return this.next();
  }

  unexpected(wanted: string): CredenceError {
    const { kind, text, at } = this.peek();
    return errorAt(at, `Expected ${wanted}, but ${kind === 'end' ? 'the program ends' : `found ${quote(text)}`}.`);
  }

  /** Steps over the brace that ends some statements, and refuses what shows that it was left out. */
  acceptClosingBrace(): boolean {
    const { kind, text } = this.peek();
    if (kind === 'end' || BLOCK_OPENINGS.has(text)) throw this.unexpected('"}"');
    return this.accept('}');
  }

  /** One or more items with commas between them, and then `closing`. */
  listUntil<Item>(closing: string, read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(',')) items.push(read());
    if (!this.accept(closing)) throw this.unexpected(`"," or ${quote(closing)}`);
    return items;
  }

  /** Every cycle of the grammar passes through here, which keeps the stack shallow. */
  nested<Result>(read: () => Result): Result {
    enforce('depth', ++this.depth, this.peek().at);
    const result = read();
    this.depth--;
    return result;
  }

  /** Counts tokens whose nodes are put into the tree once more. */
  repeat(tokens: number): void {
    this.repeats += tokens;
    enforce('repeats', this.repeats, this.peek().at);
  }
}
