/** Zhang, Sun, Duvenaud and Grosse, "Noisy Natural Gradient as Variational Inference". */
import type { Tensor } from '@tensorflow/tfjs-core';
import { factorRefusal, type NoisyKfacOptions } from '../../../shared/contracts/methods/natural-gradient.ts';
import { CredenceError } from '../../../shared/errors.ts';
import { tf } from '../../engine/tensorflow.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { defaultMeanFieldHidden } from '../variational/defaults.ts';
import type { Sampler } from '../variational/fit.ts';
import { type Loop, type Named, runLoop, type Updated } from '../variational/loop.ts';
import { adamStep, withAdamSums } from '../variational/minimise.ts';
import { type SingleNetwork, setUpNetwork } from '../variational/network.ts';
import { targetVariates } from './curvature.ts';
import {
  type KfacLayer,
  kfacLayers,
  type LayerState,
  layerShapes,
  refreshScales,
  refreshSpectra,
  startLayer,
  writeMatrix,
} from './kfac-layer.ts';
import { kfacUpdate } from './kfac-update.ts';
import { drawMatrix, kroneckerDivergence } from './kronecker.ts';
import { resultOf } from './result.ts';
import { scheduleOf } from './steps.ts';

const RATE = 0.08;
const UPDATES_BETWEEN_REFRESHES = 20;

export const noisyKfac: Method<NoisyKfacOptions> = async (problem, options, context) => {
  const network = setUpNetwork(problem, options, context, { hidden: defaultMeanFieldHidden(problem.inputs.rows) });
  const layers = kfacLayers(network, options.prior);
  const refusal = factorRefusal([problem.inputs.width, ...layers.map(({ units }) => units)]);
  if (refusal) throw new CredenceError('limit-exceeded', refusal);
  const { state, losses } = await runLoop(network, kfacLoop(network, layers, options), context);
  const sampler = samplerOf(network, layers, byLayer(layers, state));
  return resultOf(network, { sampler, noise: state.noise, divergence: state.divergence[0], losses }, options, context);
};

function kfacLoop(network: SingleNetwork, layers: KfacLayer[], options: NoisyKfacOptions): Loop<string> {
  const schedule = scheduleOf(network, options, options.learningRate ?? RATE);
  const finalKlPerRow = options.klWeight / network.rows;
  const shapes = layers.map(layerShapes);
  return {
    start(random): Named<string> {
      const weights = network.initialWeights(random);
      return {
        ...flattened(layers.map((layer) => startLayer(layer, weights))),
        ...withAdamSums({ noise: network.noise.start.slice() }),
        divergence: new Float32Array(1),
        refreshes: new Float32Array(1),
      };
    },
    shapes: flattened(shapes),
    variates: { ...Object.fromEntries(shapes.map(({ mean }, layer) => [layer, mean])), ...targetVariates(network) },
    schedule,
    update(state, turn): Updated<string> {
      const { changes, misfit, noiseGradient } = kfacUpdate(network, layers, byLayer(layers, state), state.noise, turn);
      return {
        state: { ...flattened<Tensor>(changes), ...adamStep(state, 'noise', noiseGradient, turn.scheduled.noiseStep) },
        loss: tf.add(misfit, tf.mul(state.divergence, finalKlPerRow)),
      };
    },
    longestStep: UPDATES_BETWEEN_REFRESHES,
    afterStep(state, done): void {
      const states = byLayer(layers, state);
      const count = ++state.refreshes[0];
      for (const [layer, own] of states.entries()) {
        refreshSpectra(own, count, done === network.updates);
        refreshScales(layers[layer], own, { ...options, klPerRow: schedule(done).klPerRow, finalKlPerRow });
      }
      state.divergence[0] = sum(states.map((own, layer) => kroneckerDivergence(own, layers[layer].priorVariance)));
    },
  };
}

function samplerOf({ weightCount }: SingleNetwork, layers: KfacLayer[], states: LayerState[]): Sampler {
  function joined(matrixOf: (state: LayerState) => Float32Array): Float32Array {
    const weights = new Float32Array(weightCount);
    for (const [layer, state] of states.entries()) writeMatrix(layers[layer], matrixOf(state), weights);
    return weights;
  }
  return { centre: joined(({ mean }) => mean), draw: (random) => joined((state) => drawMatrix(state, random)) };
}

/** The layers' entries in one record, as a loop's state is. */
function flattened<Value>(layers: Partial<LayerState<Value>>[]): Named<string, Value> {
  const entries = layers.flatMap((own, layer) => Object.entries(own).map(([name, value]) => [name + layer, value]));
  return Object.fromEntries(entries);
}

/** The inverse of `flattened`. */
function byLayer<Value>(layers: KfacLayer[], state: Named<string, Value>): LayerState<Value>[] {
  return layers.map((own, layer) =>
    Object.fromEntries(Object.keys(layerShapes(own)).map((name) => [name, state[name + layer]])),
  ) as LayerState<Value>[];
}
