// Stands in for a package that downloads its native library. It has that package's backend and no kernel but those in
// kernels.txt, and computes with plain TensorFlow.js. It claims a GPU for as long as the file MOCK_GPU exists.
const { existsSync, readFileSync } = require('node:fs');
const util = require('node:util');
const tf = require('@tensorflow/tfjs');

if (process.env.MOCK_DRIVER === 'crash') process.kill(process.pid, 'SIGKILL');

const registered = readFileSync(`${__dirname}/kernels.txt`, 'utf8').split('\n');
for (const kernel of tf.getKernelsForBackend('cpu')) {
  if (!registered.includes(kernel.kernelName)) continue;
  const isFaulty = process.env.MOCK_DRIVER === 'inexact' && kernel.kernelName === 'Sigmoid';
  const { kernelFunc } = isFaulty ? tf.getKernel('Tanh', 'cpu') : kernel;
  tf.registerKernel({ ...kernel, kernelFunc, backendName: 'tensorflow' });
}

tf.registerBackend(
  'tensorflow',
  () => {
    const backend = tf.findBackendFactory('cpu')();
    backend.isUsingGpuDevice = !util.isNullOrUndefined(process.env.MOCK_GPU) && existsSync(process.env.MOCK_GPU);
    return backend;
  },
  3,
);
tf.setBackend('tensorflow');
