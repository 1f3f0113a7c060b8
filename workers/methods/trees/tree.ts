import { concatenate } from '../../numeric/rows.ts';

/** One or more binary trees, end to end. */
export type Trees = {
  /** The first node of each tree. */
  roots: Int32Array;
  /** [nodes, 2]: the input and the lower child, which the upper child follows; or `LEAF` and a position in `leaves`. */
  links: Int32Array;
  /** [nodes]: an input at or above this goes to the upper child. */
  thresholds: Float32Array;
  /** What the leaves hold, in a form that the model chooses. */
  leaves: Float32Array;
};

export const LEAF = -1;

/** The position in `leaves` of the leaf for the row whose inputs begin at `start`. */
export function findLeaf({ links, thresholds }: Trees, root: number, inputs: Float32Array, start: number): number {
  let node = root;
  for (let input = links[2 * node]; input !== LEAF; input = links[2 * node]) {
    node = links[2 * node + 1] + +(inputs[start + input] >= thresholds[node]);
  }
  return links[2 * node + 1];
}

/** Takes single trees. */
export function joinTrees(trees: Trees[]): Trees {
  const links = concatenate([new Int32Array(), ...trees.map((tree) => tree.links)]);
  const roots = new Int32Array(trees.length);
  for (let index = 0, node = 0, leaf = 0; index < trees.length; leaf += trees[index++].leaves.length) {
    roots[index] = node;
    for (const end = node + trees[index].thresholds.length; node < end; node++) {
      links[2 * node + 1] += links[2 * node] === LEAF ? leaf : roots[index];
    }
  }
  const joined = (name: 'thresholds' | 'leaves'): Float32Array =>
    concatenate([new Float32Array(), ...trees.map((tree) => tree[name])]);
  return { roots, links, thresholds: joined('thresholds'), leaves: joined('leaves') };
}
