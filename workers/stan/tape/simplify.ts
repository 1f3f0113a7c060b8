import { Node, type Real } from './trace.ts';

/** A node as the tape computes it. A linear one has taken in the linear nodes that nothing else uses. */
export interface Step {
  node: Node;
  operands: readonly Real[];
  /** Of a linear step, one for each operand. */
  weights: readonly number[];
  offset: number;
  /** The most steps between it and a root. */
  height: number;
}

const NO_WEIGHTS: readonly number[] = [];

/** The steps that the roots need, each after its operands and as late as it can be. */
export function simplify(nodes: readonly Node[], roots: readonly Node[]): Step[] {
  const uses = countUses(nodes, roots);
  const heights = new Int32Array(nodes.length).fill(-1);
  const places = new Int32Array(nodes.length);
  for (const root of roots) heights[root.id] = 0;
  const steps: Step[] = [];
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (heights[id] < 0) continue;
    const node = nodes[id];
    const step = { node, operands: node.operands, weights: NO_WEIGHTS, offset: 0, height: heights[id] };
    if (node.operation.kind === 'linear') mergeChain(step, uses, places);
    for (const operand of step.operands)
      if (operand instanceof Node) heights[operand.id] = Math.max(heights[operand.id], step.height + 1);
    steps.push(step);
  }
  return steps.reverse().sort((a, b) => b.height - a.height);
}

function countUses(nodes: readonly Node[], roots: readonly Node[]): Int32Array {
  const uses = new Int32Array(nodes.length);
  for (const root of roots) uses[root.id]++;
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (uses[id] === 0) continue;
    for (const operand of nodes[id].operands) if (operand instanceof Node) uses[operand.id]++;
  }
  return uses;
}

/** @param places scratch: where each node last stood among the operands of a step, so that repeats are added up */
function mergeChain(step: Step, uses: Int32Array, places: Int32Array): void {
  const operands: Node[] = [];
  const weights: number[] = [];
  const pending = [step.node];
  const scales = [1];
  for (let node = pending.pop(); node?.operation.kind === 'linear'; node = pending.pop()) {
    const scale = scales.pop() as number;
    step.offset += scale * node.operation.offset;
    for (let index = 0; index < node.operands.length; index++) {
      const operand = node.operands[index] as Node;
      const weight = scale * node.operation.weights[index];
      if (operand.operation.kind === 'linear' && uses[operand.id] === 1 && Number.isFinite(weight)) {
        pending.push(operand);
        scales.push(weight);
      } else if (operands[places[operand.id]] === operand) weights[places[operand.id]] += weight;
      else {
        places[operand.id] = operands.push(operand) - 1;
        weights.push(weight);
      }
    }
  }
  step.operands = operands;
  step.weights = weights;
}
