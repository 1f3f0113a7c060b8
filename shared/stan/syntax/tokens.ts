import { errorAt, type Place, quote } from '../../errors.ts';
import { enforce } from '../limits.ts';

export interface Token {
  kind: 'name' | 'int' | 'real' | 'string' | 'symbol' | 'end';
  /** As written, so a string has its quotes and is never taken for a keyword. */
  text: string;
  at: Place;
}

const DIGITS = String.raw`\d[\d_]*`;
const EXPONENT = `[eE][+-]?${DIGITS}`;

/** The first that matches is taken. A `#` begins a comment in older programs. */
const PATTERNS: [Token['kind'] | 'blank', RegExp][] = [
  ['blank', /\s+|\/\/.*|#(?!include\b).*|\/\*[\s\S]*?\*\//y],
  ['name', /[A-Za-z]\w*/y],
  ['real', new RegExp(`(?:${DIGITS}\\.(?:${DIGITS})?|\\.${DIGITS})(?:${EXPONENT})?|${DIGITS}${EXPONENT}`, 'y')],
  ['int', new RegExp(DIGITS, 'y')],
  ['symbol', /%\/%|\.[*/]=?|\.\^|&&|\|\||(?!\/\*)[-+*/<>=!]=?|[%\\^'?:;,|~()[\]{}]/y],
  ['string', /"[^"\n]*"/y],
];

const EXPLANATIONS: [string, string][] = [
  ['#include', '#include is outside the subset of Stan that Credence runs. Put the text of the file in its place.'],
  ['/*', 'This comment never ends. Close it with "*/".'],
  ['"', 'This string does not end on its line. Close it with a double quote.'],
  ['_', 'A name must begin with a letter.'],
  ['&', 'Write "&&" for a logical and.'],
];

/** @returns the tokens, of which the last is the `end` */
export function tokenize(program: string): Token[] {
  enforce('characters', program.length, { line: 1, column: 1 });
  const tokens: Token[] = [];
  let at: Place = { line: 1, column: 1 };
  for (let offset = 0; offset < program.length; ) {
    const { kind, text } = matchAt(program, offset, at);
    if (kind === 'name') enforce('name', text.length, at);
    if (kind !== 'blank') tokens.push({ kind, text, at });
    at = placeAfter(at, text);
    offset += text.length;
  }
  tokens.push({ kind: 'end', text: '', at });
  return tokens;
}

function matchAt(program: string, offset: number, at: Place): { kind: Token['kind'] | 'blank'; text: string } {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset;
    if (pattern.test(program)) return { kind, text: program.slice(offset, pattern.lastIndex) };
  }
  const [character] = program.slice(offset);
  const explanation = EXPLANATIONS.find(([start]) => program.startsWith(start, offset))?.[1];
  throw errorAt(at, explanation ?? `The character ${quote(character)} can stand only in a comment or a string.`);
}

function placeAfter({ line, column }: Place, text: string): Place {
  const lastBreak = text.lastIndexOf('\n');
  if (lastBreak < 0) return { line, column: column + text.length };
  return { line: line + text.split('\n').length - 1, column: text.length - lastBreak };
}
