import { errorAt } from '../../errors.ts';
import { outside } from '../outside.ts';
import type { Expression, Statement, StatementNode, Variable } from '../tree.ts';
import { INT, isScalar, REAL, type StanType } from '../types.ts';
import { requireType } from '../typing/expressions.ts';
import { readAssignmentOrTilde } from './assignments.ts';
import type { Cursor } from './cursor.ts';
import { readDeclarations, seesDeclaration } from './declarations.ts';
import { readExpression } from './expressions.ts';
import type { Token } from './tokens.ts';

/** Each reads on from after the token that selects it. */
const READERS = new Map<string, (cursor: Cursor, first: Token) => StatementNode>([
  [';', nothing],
  ['{', readSequence],
  ['if', readIf],
  ['for', readFor],
  ['while', readWhile],
  ['break', readJump],
  ['continue', readJump],
  ['print', readMessage],
  ['reject', readMessage],
  ['fatal_error', readMessage],
  ['profile', readProfile],
  ['return', refuseStray],
  ['else', refuseStray],
]);

/** From after an opening brace to after its closing one. */
export function readStatements(cursor: Cursor): Statement[] {
  const groups: Statement[][] = [];
  while (!cursor.acceptClosingBrace()) groups.push(readGroup(cursor));
  return groups.flat();
}

/** One statement, or the declarations that share a type. */
function readGroup(cursor: Cursor): Statement[] {
  const first = cursor.peek();
  const reader = READERS.get(first.text);
  if (reader) return [{ ...cursor.nested(() => reader(cursor, cursor.next())), at: first.at }];
  if (seesDeclaration(cursor)) return readDeclarations(cursor);
  const isIncrement = first.text === 'target' && cursor.peek(1).text === '+=';
  const statement = isIncrement ? readIncrement(cursor) : readAssignmentOrTilde(cursor);
  cursor.expect(';');
  return [{ ...statement, at: first.at }];
}

/** A branch or a loop's body. What it declares is local to it, even without braces. */
function readBody(cursor: Cursor): Statement {
  const statements = cursor.scope.within('braces', () => readGroup(cursor));
  const [first] = statements;
  return first.kind === 'declare' ? { kind: 'sequence', statements, at: first.at } : first;
}

function nothing(): StatementNode {
  return { kind: 'sequence', statements: [] };
}

function readSequence(cursor: Cursor): StatementNode {
  return { kind: 'sequence', statements: cursor.scope.within('braces', () => readStatements(cursor)) };
}

function readIncrement(cursor: Cursor): StatementNode {
  cursor.scope.requireBlock('"target +="', cursor.next().at, 'model');
  cursor.expect('+=');
  return { kind: 'increment', value: readExpression(cursor) };
}

function readCondition(cursor: Cursor): Expression {
  cursor.expect('(');
  const condition = requireType(readExpression(cursor), 'real', 'A condition');
  cursor.expect(')');
  return condition;
}

function readIf(cursor: Cursor): StatementNode {
  const condition = readCondition(cursor);
  const ifTrue = readBody(cursor);
  return { kind: 'if', condition, ifTrue, ifFalse: cursor.accept('else') ? readBody(cursor) : undefined };
}

function readWhile(cursor: Cursor): StatementNode {
  return { kind: 'while', condition: readCondition(cursor), body: cursor.scope.within('loop', () => readBody(cursor)) };
}

function readFor(cursor: Cursor): StatementNode {
  cursor.expect('(');
  const { text: name, at } = cursor.expectName("the name of the loop's variable");
  cursor.expect('in');
  const from = readExpression(cursor);
  const to = cursor.accept(':') ? readExpression(cursor) : undefined;
  cursor.expect(')');
  const readLoop = (type: StanType): { variable: Variable; body: Statement } =>
    cursor.scope.within('loop', () => ({
      variable: cursor.scope.declare(name, type, at, 'loop'),
      body: readBody(cursor),
    }));
  if (!to) return { kind: 'foreach', container: from, ...readLoop(elementOf(from)) };
  for (const end of [from, to]) requireType(end, 'int', 'Each end of a range');
  return { kind: 'for', from, to, ...readLoop(INT) };
}

function elementOf({ type, at }: Expression): StanType {
  if (isScalar(type)) throw errorAt(at, 'A loop runs over a range such as "1:N", an array, a vector or a matrix.');
  return type.arrays > 0 ? { base: type.base, arrays: type.arrays - 1 } : REAL;
}

function readJump(cursor: Cursor, { text, at }: Token): StatementNode {
  if (!cursor.scope.isInLoop) throw errorAt(at, `"${text}" can be used only in a loop.`);
  cursor.expect(';');
  return { kind: text === 'break' ? 'break' : 'continue' };
}

function readMessage(cursor: Cursor, { text }: Token): StatementNode {
  cursor.expect('(');
  const parts = cursor.listUntil(')', () =>
    cursor.peek().kind === 'string' ? cursor.next().text.slice(1, -1) : readExpression(cursor),
  );
  cursor.expect(';');
  return text === 'print' ? nothing() : { kind: 'reject', fatal: text === 'fatal_error', parts };
}

/** Its statements run, and nothing is timed. */
function readProfile(cursor: Cursor): StatementNode {
  cursor.expect('(');
  if (cursor.peek().kind !== 'string') throw cursor.unexpected('a name in double quotes');
  cursor.next();
  cursor.expect(')');
  cursor.expect('{');
  return readSequence(cursor);
}

function refuseStray(_cursor: Cursor, { text, at }: Token): never {
  if (text === 'return') throw outside(at, '"return"', 'It belongs to functions, which a program cannot define.');
  throw errorAt(at, 'This "else" follows no "if". Put braces around a branch of several statements.');
}
