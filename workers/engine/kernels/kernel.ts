import type { Node } from '../graph.ts';

/**
 * Translates one TensorFlow.js kernel into graph nodes. Inputs and attributes have the names that TensorFlow.js gives
 * them; a kernel that takes a list of tensors gets it as a record by position.
 */
export type Kernel = (inputs: Record<string, Node>, attributes: never) => Node | Node[];
