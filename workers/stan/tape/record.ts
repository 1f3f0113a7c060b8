import { spend } from '../limits.ts';
import type { Block, Kernel } from './operations.ts';
import { Node, peek, type Real, type Trace } from './trace.ts';

// Each function here computes at once if all its arguments are numbers, and otherwise adds to their trace.

export const MOST_KERNEL_ARGUMENTS = 8;

const x = new Float64Array(MOST_KERNEL_ARGUMENTS);
const slopes = new Float64Array(MOST_KERNEL_ARGUMENTS);
const words = new Int32Array(x.buffer);

export function apply(kernel: Kernel, operands: readonly Real[]): Real {
  let trace: Trace | undefined;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    if (typeof operand === 'number') x[index] = operand;
    else {
      x[index] = operand.value;
      trace = operand.trace;
    }
  }
  return trace ? recordKernel(trace, kernel, operands) : kernel.evaluate(x, slopes, 0);
}

function recordKernel(trace: Trace, kernel: Kernel, operands: readonly Real[]): Node {
  let hash = 0;
  for (const [index, operand] of operands.entries()) {
    const word = typeof operand === 'number' ? words[2 * index] ^ words[2 * index + 1] : operand.id;
    hash = Math.imul(hash ^ word, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  const known = trace.shared.get(kernel) ?? new Map<number, Node>();
  if (known.size === 0) trace.shared.set(kernel, known);
  const twin = known.get(hash);
  if (twin?.operands.every((operand, index) => Object.is(operand, operands[index]))) return twin;
  const node = new Node(trace, { kind: 'kernel', kernel }, operands.slice(), kernel.evaluate(x, slopes, 0));
  known.set(hash, node);
  return node;
}

/** Make a new block for each call if it has scratch space. */
export function applyBlock(block: Block, operands: readonly Real[]): Real[] {
  spend(block.operations / 8 + operands.length);
  const inputs = new Float64Array(operands.length);
  for (let index = 0; index < inputs.length; index++) inputs[index] = peek(operands[index]);
  const outputs = new Float64Array(block.outputs);
  block.forward(inputs, outputs);
  const trace = operands.find((operand) => typeof operand !== 'number')?.trace;
  const whole = trace && [new Node(trace, { kind: 'block', block }, operands.slice(), 0)];
  const results: Real[] = [];
  for (let index = 0; index < outputs.length; index++) {
    results.push(whole ? new Node(whole[0].trace, { kind: 'output', index }, whole, outputs[index]) : outputs[index]);
  }
  return results;
}

/** offset + Σ weights[i] · terms[i], for finite weights. Chains of these become one when the tape is made. */
export function linear(terms: readonly Real[], weights: readonly number[], offset = 0): Real {
  const operands: Node[] = [];
  const kept: number[] = [];
  let constant = offset;
  let value = 0;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index];
    if (typeof term === 'number') constant += weights[index] * term;
    else {
      operands.push(term);
      kept.push(weights[index]);
      value += weights[index] * term.value;
    }
  }
  if (operands.length === 0) return constant;
  if (operands.length === 1 && kept[0] === 1 && constant === 0) return operands[0];
  return new Node(operands[0].trace, { kind: 'linear', weights: kept, offset: constant }, operands, constant + value);
}
