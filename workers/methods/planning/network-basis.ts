/**
 * The last hidden layer of a network that is trained by squared error (Fan and Ming, "Model-based Reinforcement Learning
 * for Continuous Control with Posterior Sampling"). It runs in plain loops, as a planner asks for one row at a time.
 */
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import { type Evaluated, minimise, type Work } from '../../numeric/minimise.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { Basis } from './basis.ts';

export interface NetworkShape {
  inputs: number;
  hidden: number[];
  outputs: number;
}

/** It reads `fanIn` activations from `from` on, and writes `units` from `to` on. A unit's last weight is its bias. */
interface Layer {
  offset: number;
  from: number;
  fanIn: number;
  to: number;
  units: number;
}

/** A unit prior on the weights, against noise of a tenth of an output's standard deviation. */
const WEIGHT_DECAY = 0.01;

function layersOf({ inputs, hidden, outputs }: NetworkShape): Layer[] {
  let next = { offset: 0, from: 0, fanIn: inputs };
  return [...hidden, outputs].map((units) => {
    const layer = { ...next, to: next.from + next.fanIn, units };
    next = { offset: layer.offset + units * (layer.fanIn + 1), from: layer.to, fanIn: units };
    return layer;
  });
}

function applyLayer(
  { offset, from, fanIn, to, units }: Layer,
  weights: Float64Array,
  activations: Float64Array,
  isHidden: boolean,
): void {
  for (let unit = 0, at = offset; unit < units; unit++, at += fanIn + 1) {
    let total = weights[at + fanIn];
    for (let input = 0; input < fanIn; input++) total += weights[at + input] * activations[from + input];
    activations[to + unit] = isHidden ? total / Math.sqrt(1 + total * total) : total;
  }
}

/** Adds to `gradient`, and to the `slopes` of the layer's inputs. A slope is the loss's, by an activation. */
function backPropagate(
  { offset, from, fanIn, to, units }: Layer,
  { weights, activations, slopes, gradient }: Record<'weights' | 'activations' | 'slopes' | 'gradient', Float64Array>,
  isHidden: boolean,
): void {
  for (let unit = 0, at = offset; unit < units; unit++, at += fanIn + 1) {
    const slack = isHidden ? 1 - activations[to + unit] ** 2 : 1;
    const slope = slopes[to + unit] * slack * Math.sqrt(slack);
    gradient[at + fanIn] += slope;
    for (let input = 0; input < fanIn; input++) {
      gradient[at + input] += slope * activations[from + input];
      slopes[from + input] += slope * weights[at + input];
    }
  }
}

/** Half the squared error, with the decay. */
export function* networkLoss(
  shape: NetworkShape,
  weights: Float64Array,
  inputs: Float64Array,
  targets: Float64Array,
): Work<Evaluated> {
  const layers = layersOf(shape);
  const last = layers.length - 1;
  const answers = layers[last].to;
  const [activations, slopes] = [0, 1].map(() => new Float64Array(answers + shape.outputs));
  const pass = { weights, activations, slopes, gradient: weights.map((weight) => WEIGHT_DECAY * weight) };
  let value = 0.5 * dot(pass.gradient, weights);
  for (let row = 0; row < inputs.length / shape.inputs; row++) {
    activations.set(rowOf(inputs, shape.inputs, row));
    for (let layer = 0; layer <= last; layer++) applyLayer(layers[layer], weights, activations, layer < last);
    slopes.fill(0);
    for (let output = 0; output < shape.outputs; output++) {
      slopes[answers + output] = activations[answers + output] - targets[row * shape.outputs + output];
      value += 0.5 * slopes[answers + output] ** 2;
    }
    for (let layer = last; layer >= 0; layer--) backPropagate(layers[layer], pass, layer < last);
    if (row % 64 === 0) yield 64 * 3 * weights.length;
  }
  return { value, gradient: pass.gradient };
}

export function networkBasis(shape: NetworkShape, steps: number): Basis {
  const layers = layersOf(shape);
  const body = layers.slice(0, -1);
  const { from, fanIn: width } = layers[body.length];
  const activations = new Float64Array(from + width);
  return {
    size: shape.inputs + width + 1,
    groups: Int32Array.of(...new Int32Array(shape.inputs), ...new Int32Array(width).fill(1), 0),
    start: (random) =>
      Float64Array.from(
        concatenate(layers.map(({ fanIn, units }) => random.normals(units * (fanIn + 1), fanIn ** -0.5))),
      ),
    expansion: (weights) => (features) => {
      for (let input = 0; input < shape.inputs; input++) activations[input] = features[input];
      for (const layer of body) applyLayer(layer, weights, activations, true);
      for (let unit = 0; unit < width; unit++) features[shape.inputs + unit] = activations[from + unit];
    },
    train: (weights, inputs, targets) =>
      minimise((point) => networkLoss(shape, point, inputs, targets), weights, { evaluations: steps, tolerance: 1e-5 }),
    describe: (weights) => ({
      layers: body.map(({ offset, fanIn, units }) =>
        Array.from({ length: units }, (_, unit) => [...rowOf(weights.subarray(offset), fanIn + 1, unit)]),
      ),
    }),
  };
}
