import { errorAt, quote, suggest } from '../errors.ts';
import { outside } from './outside.ts';
import { Cursor } from './syntax/cursor.ts';
import { readDeclarations } from './syntax/declarations.ts';
import { readStatements } from './syntax/statements.ts';
import { BLOCKS, type Block, type BlockName, type CheckedProgram, type Statement } from './tree.ts';

export type { CheckedProgram };

/** Parses and checks a Stan program. Its first fault is thrown as a `CredenceError` with the line and column. */
export function readProgram(text: string): CheckedProgram {
  const cursor = new Cursor(text);
  skipEmptyFunctions(cursor);
  const blocks = Object.fromEntries(BLOCKS.map((name) => [name, blockOf([])])) as Record<BlockName, Block>;
  let previous: BlockName | undefined;
  do {
    const name = readBlockName(cursor, previous);
    blocks[name] = blockOf(readBlock(cursor, name));
    previous = name;
  } while (cursor.peek().kind !== 'end');
  return { blocks, slots: cursor.scope.slots };
}

/** The names of a block's own variables, in order. */
export function declaredIn(program: CheckedProgram, block: BlockName): string[] {
  return program.blocks[block].declarations.map(({ variable }) => variable.name);
}

function blockOf(statements: Statement[]): Block {
  const declarations = statements.filter((statement) => statement.kind === 'declare');
  return { statements, declarations: declarations.filter(({ variable }) => variable.role === 'block') };
}

/** Generated programs, such as those of brms, begin with this block even when they define no function. */
function skipEmptyFunctions(cursor: Cursor): void {
  const isEmpty = ['functions', '{', '}'].every((text, ahead) => cursor.peek(ahead).text === text);
  if (isEmpty && cursor.peek(3).kind !== 'end') cursor.position += 3;
}

function readBlockName(cursor: Cursor, previous: BlockName | undefined): BlockName {
  const { text, at } = cursor.expectName('a block, such as "parameters" or "model"');
  if (text === 'functions')
    throw outside(at, 'The "functions" block', 'Write the body of each function where it is called.');
  const written = cursor.peek().kind === 'name' ? `${text} ${cursor.next().text}` : text;
  const name = BLOCKS.find((block) => block === written);
  if (!name) throw errorAt(at, `${quote(written)} is not a block. ${suggest(written, BLOCKS)}`);
  if (name === previous) throw errorAt(at, `There are two "${name}" blocks. Join them.`);
  if (previous && BLOCKS.indexOf(name) < BLOCKS.indexOf(previous))
    throw errorAt(at, `The "${name}" block must come before "${previous}".`);
  return name;
}

function readBlock(cursor: Cursor, name: BlockName): Statement[] {
  cursor.expect('{');
  cursor.scope.block = name;
  if (name === 'model') return cursor.scope.within('braces', () => readStatements(cursor));
  return name === 'data' || name === 'parameters' ? readOnlyDeclarations(cursor, name) : readStatements(cursor);
}

function readOnlyDeclarations(cursor: Cursor, name: BlockName): Statement[] {
  const groups: Statement[][] = [];
  while (!cursor.acceptClosingBrace()) {
    if (cursor.accept(';')) continue;
    const { kind, text } = cursor.peek();
    if (kind !== 'name' || cursor.scope.has(text) || cursor.sees('for', 'if', 'while', 'target', 'print', 'reject'))
      throw cursor.unexpected(`a declaration or "}", since "${name}" holds no statements`);
    groups.push(readDeclarations(cursor));
  }
  return groups.flat();
}
