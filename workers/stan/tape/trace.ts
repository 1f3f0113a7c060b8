import { enforce } from '../limits.ts';
import type { Block, Domain, Kernel } from './operations.ts';

/** A number, or one that is traced because it depends on an input. Stan's integers are Reals too. */
export type Real = number | Node;

export type Operation =
  | { kind: 'input' }
  | { kind: 'linear'; weights: number[]; offset: number }
  | { kind: 'kernel'; kernel: Kernel }
  | { kind: 'block'; block: Block }
  /** One element of the result of a block, which is its only operand. */
  | { kind: 'output'; index: number };

/** What a node depends on, as bits. */
export const ON_POSITION = 1;
export const ON_OBSERVATION = 2;

export class Node {
  readonly trace: Trace;
  /** Its place in the trace, which is after that of each operand. */
  readonly id: number;
  readonly operation: Operation;
  readonly operands: readonly Real[];
  /** At the inputs that are being traced. */
  readonly value: number;
  depends = 0;
  /** The domain that it was last required to lie in. */
  checked: Domain | undefined = undefined;

  constructor(trace: Trace, operation: Operation, operands: readonly Real[], value: number) {
    this.trace = trace;
    this.id = trace.nodes.length;
    this.operation = operation;
    this.operands = operands;
    this.value = value;
    for (const operand of operands) if (typeof operand !== 'number') this.depends |= operand.depends;
    trace.nodes.push(this);
    trace.operands += operands.length;
    enforce('operations', trace.nodes.length);
    enforce('operands', trace.operands);
  }
}

/** Outside its domain, the density is 0. */
export interface Check {
  node: Node;
  domain: Domain;
  /** If given, it applies only where this is nonzero. */
  predicate: Node | undefined;
}

/** The record of one run of a program. */
export class Trace {
  readonly nodes: Node[] = [];
  readonly inputs: Node[] = [];
  readonly checks: Check[] = [];
  /** Nodes whose values steered the run. The trace holds wherever they have those values again. */
  readonly guards = new Set<Node>();
  /** Kernel nodes by a hash of their operands, so that equal ones are shared. */
  readonly shared = new Map<Kernel, Map<number, Node>>();
  operands = 0;
  /** While both sides of a branch are traced: nonzero where the present side is the one taken. */
  predicate: Node | undefined = undefined;
  /** The first check that fails at the traced inputs. */
  failed: Check | undefined = undefined;
  /** A guard on the observation that steers the present statement. */
  influence: Node | undefined = undefined;

  input(value: number, depends: number): Node {
    const node = new Node(this, { kind: 'input' }, [], value);
    node.depends = depends;
    this.inputs.push(node);
    return node;
  }
}

/** The present value, for a message or for a choice that does not change the result. To branch on it, use `settle`. */
export function peek(real: Real): number {
  return typeof real === 'number' ? real : real.value;
}
