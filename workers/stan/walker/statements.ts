import { quote } from '../../../shared/errors.ts';
import type { Statement } from '../../../shared/stan/tree.ts';
import { Mistake, Rejection } from '../faults.ts';
import { spend } from '../limits.ts';
import { subtract, sum } from '../tape/arithmetic.ts';
import { peek, type Real } from '../tape/trace.ts';
import { Container, itemsOf, type Value } from '../values.ts';
import { compileAssignment, compileDeclaration } from './assignment.ts';
import { branch, type Execute, holds, type Jump } from './branches.ts';
import { compileExpression, compileScalar, evaluateAll } from './expressions.ts';
import { lawFunction } from './laws.ts';
import { compileFor, compileForeach, compileWhile } from './loops.ts';
import type { Run } from './run.ts';
import { logTruncatedMass } from './truncation.ts';

type Of<Kind> = Statement & { kind: Kind };

const MOST_SHOWN_ITEMS = 10;

export function compileSequence(statements: readonly Statement[]): Execute {
  const steps = statements.map(compileStatement);
  return (run) => {
    for (let index = 0; index < steps.length; index++) {
      const jump = steps[index](run);
      if (jump) return jump;
    }
    return undefined;
  };
}

function compileStatement(statement: Statement): Execute {
  const execute = compileAction(statement);
  const { at } = statement;
  const isLoop = 'body' in statement;
  return (run) => {
    const { exitInfluence } = run;
    const { influence } = run.trace;
    run.at = at;
    spend(1);
    const jump = execute(run);
    if (isLoop) run.exitInfluence = exitInfluence;
    run.trace.influence = influence ?? run.exitInfluence;
    return jump;
  };
}

function compileAction(statement: Statement): Execute {
  switch (statement.kind) {
    case 'declare':
      return compileDeclaration(statement);
    case 'assign':
      return compileAssignment(statement);
    case 'tilde':
      return compileTilde(statement);
    case 'increment':
      return compileIncrement(statement);
    case 'for':
      return compileFor(statement, compileStatement(statement.body));
    case 'foreach':
      return compileForeach(statement, compileStatement(statement.body));
    case 'while':
      return compileWhile(statement, compileStatement(statement.body));
    case 'if':
      return compileIf(statement);
    case 'sequence':
      return compileSequence(statement.statements);
    case 'break':
      return leaveLoop;
    case 'continue':
      return () => 'continue';
    case 'reject':
      return compileReject(statement);
  }
}

/** Under a predicate it takes a guard, since a loop that waits for its `break` could otherwise be very long. */
function leaveLoop(run: Run): Jump {
  const isTaken = holds(run);
  run.exitInfluence = run.trace.influence;
  return isTaken ? 'break' : undefined;
}

function compileTilde({ name, args, truncation, at }: Of<'tilde'>): Execute {
  const evaluators = args.map(compileExpression);
  const logDensity = lawFunction(name, 'density');
  const [lower, upper] = [truncation?.lower, truncation?.upper].map((limit) => limit && compileScalar(limit));
  return (run) => {
    const values = evaluateAll(run, evaluators);
    const limits = truncation && { lower: lower?.(run), upper: upper?.(run) };
    run.at = at;
    const term = logDensity(values, run) as Real;
    run.increment(limits ? subtract(term, logTruncatedMass(name, values, limits)) : term);
    return undefined;
  };
}

function compileIncrement({ value, at }: Of<'increment'>): Execute {
  const evaluate = compileExpression(value);
  return (run) => {
    const terms = itemsOf(evaluate(run));
    run.at = at;
    spend(terms.length);
    run.increment(sum(terms));
    return undefined;
  };
}

function compileIf({ condition, ifTrue, ifFalse }: Of<'if'>): Execute {
  const evaluate = compileScalar(condition);
  const sides: [Execute, Execute] = [compileStatement(ifTrue), ifFalse ? compileStatement(ifFalse) : () => undefined];
  return (run) => {
    const value = evaluate(run);
    return typeof value === 'number' ? sides[value !== 0 ? 0 : 1](run) : branch(run, value, sides);
  };
}

function compileReject({ fatal, parts, at }: Of<'reject'>): Execute {
  const evaluators = parts.map((part) => (typeof part === 'string' ? () => part : compileExpression(part)));
  return (run) => {
    const message = evaluateAll<string | Value>(run, evaluators).map(show).join('');
    run.at = at;
    spend(message.length);
    if (fatal) throw new Mistake(`The program stops with ${quote(message)}.`, 'invalid-data');
    throw new Rejection(`The program rejects with ${quote(message)}.`);
  };
}

function show(part: string | Value): string {
  if (!(part instanceof Container)) return typeof part === 'string' ? part : String(peek(part));
  const shown = part.items.slice(0, MOST_SHOWN_ITEMS).map(peek).join(', ');
  return `[${shown}${part.items.length > MOST_SHOWN_ITEMS ? ', …' : ''}]`;
}
