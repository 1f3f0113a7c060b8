import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { openOnnxDevice } from '../../../workers/engine/onnx-executor.ts';
import { openDevice } from '../../../workers/engine/open-device.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { SUPPORTED_KERNELS } from '../../../workers/engine/tracer.ts';
import { disagreements } from '../../../workers/networks/agreement.ts';
import { TINY_NETWORKS } from '../../support/devices.ts';
import { cpu, fitMethod, predict } from '../methods/harness.ts';
import { markedImages, problemOf } from '../networks/patterns.ts';
import { expectClose } from './support.ts';

const reference = await openDevice('reference');

it('compiles no kernel that tfjs-node-gpu does not register', () => {
  const { peerDependencies, peerDependenciesMeta, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const name = '@tensorflow/tfjs-node-gpu';
  const [origin, ...registered] = readFileSync(`test/support/mocks/${name}/kernels.txt`, 'utf8').split('\n');
  expect(origin).toContain(`${name}@${peerDependencies[name]} `);
  // With any other version it would bring a TensorFlow.js of its own, and register its backend there.
  expect(peerDependencies[name]).toBe(dependencies['@tensorflow/tfjs']);
  expect(peerDependenciesMeta[name].optional).toBe(true);
  // Every device refuses a function that uses another kernel, so these are all that can reach it.
  expect(SUPPORTED_KERNELS.filter((kernel) => !registered.includes(kernel))).toEqual([]);
});

it('has a tiny network of every architecture', () => {
  const { networks } = METHODS.find(({ name }) => name === 'deep-ensemble');
  expect(TINY_NETWORKS.map(({ type }) => type).sort()).toEqual([...networks].sort());
});

it.each(TINY_NETWORKS)('trains $type on reference as on cpu, and leaks no tensor', async (network) => {
  const problem = problemOf(markedImages(12, 4, 1), network);
  async function probabilitiesOn(device, learningRate = 0.03) {
    const options = { particles: 2, steps: 2, learningRate };
    const { posterior } = await fitMethod('svgd', problem, options, { device });
    return (await predict(posterior, problem.inputs, device)).probabilities;
  }
  const held = () => [tf.engine().state.numTensors, tf.findBackend('cpu').numDataIds()];
  const before = held();
  const eager = await probabilitiesOn(reference);
  expect(held()).toEqual(before);
  expectClose(eager, await probabilitiesOn(cpu), 1e-4);
  const untrained = await probabilitiesOn(cpu, 1e-9);
  expect(Math.max(...eager.map((value, index) => Math.abs(value - untrained[index])))).toBeGreaterThan(0.01);
});

it('gives the gradients of every architecture on the WebAssembly runtime', async () => {
  const found = await disagreements(openOnnxDevice('wasm'), reference);
  expect(['linear', ...Object.keys(found)]).toEqual(TINY_NETWORKS.map(({ type }) => type));
  expect(Math.max(...Object.values(found))).toBeLessThan(1e-5);
});
