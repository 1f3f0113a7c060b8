import { UNROLLED_ARITIES } from './kernel-batches.ts';
import type { Kernel } from './operations.ts';
import type { Step } from './simplify.ts';
import { Node, type Real } from './trace.ts';

/** Like steps, which one loop computes in order. Those of a `dense` group are linear in the same operands. */
export interface Group {
  kind: 'sparse' | 'dense' | 'kernel' | 'block' | 'mixed';
  steps: Step[];
}

/** What like steps have in common: the place of their latest group. */
interface Family {
  kind: Group['kind'];
  latest: number;
}

const FEWEST_STEPS = 4;
const FEWEST_DENSE_ROWS = 12;

/**
 * Each step joins the latest group of its family, unless one of its operands comes after that. Even in a recurrence,
 * what feeds the chain and what hangs from it are then gathered in long loops.
 */
export function schedule(steps: readonly Step[], nodeCount: number): Group[] {
  const familyOf = classifier(steps);
  const groups: Group[] = [];
  const places = new Int32Array(nodeCount);
  for (const step of steps) {
    let earliest = 0;
    for (const operand of step.operands) if (operand instanceof Node) earliest = Math.max(earliest, places[operand.id]);
    const family = familyOf(step);
    if (family && family.latest < earliest) family.latest = groups.push({ kind: family.kind, steps: [] }) - 1;
    if (family) groups[family.latest].steps.push(step);
    places[step.node.id] = family?.latest ?? earliest;
  }
  return joinShort(groups);
}

/** A loop of its own costs a short group more than it saves. */
function joinShort(groups: readonly Group[]): Group[] {
  const joined: Group[] = [];
  for (const group of groups) {
    const { kind, steps } = group;
    const isUnusual = kind === 'kernel' && !UNROLLED_ARITIES.includes(steps[0].operands.length);
    const isMixed = isUnusual || (kind !== 'block' && steps.length < FEWEST_STEPS);
    if (isMixed && joined.at(-1)?.kind !== 'mixed') joined.push({ kind: 'mixed', steps: [] });
    if (isMixed) for (const step of steps) joined[joined.length - 1].steps.push(step);
    else joined.push(group);
  }
  return joined;
}

/** Bit i is set if operand i is traced. */
export function tracedBits(operands: readonly Real[]): number {
  let bits = 0;
  for (let index = 0; index < operands.length; index++) if (operands[index] instanceof Node) bits |= 1 << index;
  return bits;
}

/** Inputs, and the outputs of blocks, need no work and have no family. */
function classifier(steps: readonly Step[]): (step: Step) => Family | undefined {
  const sparse: Family = { kind: 'sparse', latest: -1 };
  const dense = denseFamilies(steps);
  const kernels = new Map<Kernel, Family[]>();
  return (step) => {
    const { operation } = step.node;
    if (operation.kind === 'linear') return dense.get(step) ?? sparse;
    if (operation.kind === 'block') return { kind: 'block', latest: -1 };
    if (operation.kind !== 'kernel') return undefined;
    const families = kernels.get(operation.kernel) ?? [];
    if (families.length === 0) kernels.set(operation.kernel, families);
    const signature = tracedBits(step.operands) | (1 << step.operands.length);
    families[signature] ??= { kind: 'kernel', latest: -1 };
    return families[signature];
  };
}

function denseFamilies(steps: readonly Step[]): Map<Step, Family> {
  const alike = new Map<number, Step[]>();
  for (const step of steps) {
    if (step.node.operation.kind !== 'linear') continue;
    let hash = 0;
    for (const operand of step.operands) hash = Math.imul(hash ^ (hash >>> 15) ^ (operand as Node).id, 0x9e3779b1) + 1;
    const rows = alike.get(hash);
    if (!rows) alike.set(hash, [step]);
    else if (areSame(rows[0].operands, step.operands)) rows.push(step);
  }
  const families = new Map<Step, Family>();
  for (const rows of alike.values()) {
    if (rows.length < FEWEST_DENSE_ROWS) continue;
    const family: Family = { kind: 'dense', latest: -1 };
    for (const row of rows) families.set(row, family);
  }
  return families;
}

function areSame(left: readonly Real[], right: readonly Real[]): boolean {
  return left.length === right.length && left.every((operand, index) => operand === right[index]);
}
