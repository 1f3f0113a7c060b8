import type { Block, Expression, Index, Statement } from './tree.ts';

export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'call':
    case 'distribution':
      return expression.args;
    case 'and':
    case 'or':
      return [expression.left, expression.right];
    case 'conditional':
      return [expression.condition, expression.ifTrue, expression.ifFalse];
    case 'index':
      return [expression.indexed, ...expression.indices.flatMap(expressionsIn)];
    case 'stack':
      return expression.items;
    default:
      return [];
  }
}

function expressionsIn(index: Index): Expression[] {
  return index.kind === 'range' ? [index.from, index.to].filter((end) => end !== undefined) : [index.index];
}

/** The first part of an expression, itself included, that passes the test. */
export function findPart(expression: Expression, test: (part: Expression) => boolean): Expression | undefined {
  if (test(expression)) return expression;
  for (const operand of operandsOf(expression)) {
    const found = findPart(operand, test);
    if (found) return found;
  }
  return undefined;
}

export function isDraw(expression: Expression): boolean {
  return expression.kind === 'distribution' && expression.form === 'rng';
}

/** Visits a statement and all those inside it. */
export function eachStatement(statement: Statement, visit: (statement: Statement) => void): void {
  visit(statement);
  for (const inner of statementsIn(statement)) eachStatement(inner, visit);
}

/** All of a block's statements, at any depth. */
export function statementsOf({ statements }: Block): Statement[] {
  const all: Statement[] = [];
  for (const outer of statements) eachStatement(outer, (statement) => all.push(statement));
  return all;
}

function statementsIn(statement: Statement): Statement[] {
  if (statement.kind === 'sequence') return statement.statements;
  if (statement.kind === 'if') return statement.ifFalse ? [statement.ifTrue, statement.ifFalse] : [statement.ifTrue];
  return 'body' in statement ? [statement.body] : [];
}
