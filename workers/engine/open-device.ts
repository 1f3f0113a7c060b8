import { CredenceError } from '../../shared/errors.ts';
import type { Device, DeviceName } from './device.ts';
import { openReferenceDevice } from './eager-executor.ts';
import { openOnnxDevice } from './onnx-executor.ts';
import { tf } from './tensorflow.ts';

const GPU_REMEDIES = {
  cuda: "It needs an NVIDIA GPU, CUDA 12, cuDNN 9, and the CUDA provider that onnxruntime-node's install script downloads.",
  webgpu: 'It needs onnxruntime-node and a GPU with a Vulkan, Metal or Direct3D 12 driver.',
};

export async function openDevice(setting: 'auto' | DeviceName): Promise<Device> {
  if (setting === 'reference') return openReferenceDevice();
  if (setting === 'cuda' || setting === 'webgpu') return openGpu(setting);
  try {
    return openOnnxDevice('native');
  } catch {
    // The native package is optional, and has no build for some platforms. The device's `runtime` tells the user.
    return openOnnxDevice('wasm');
  }
}

/** A provider is loaded only when a program first needs it, so a small one is run to find out now. */
async function openGpu(name: keyof typeof GPU_REMEDIES): Promise<Device> {
  try {
    const device = openOnnxDevice('native', name);
    const program = await device.compile(({ x }) => ({ square: tf.matMul(x, x) }), { x: [1, 1] });
    const { square } = await program.run({ x: Float32Array.of(3) }).finally(program.dispose);
    if (square[0] !== 9) throw new Error(`It gave ${square[0]} as the square of 3`);
    return device;
  } catch (cause) {
    const reason = (cause as Error).message.trim().split('\n')[0];
    const remedy = `${GPU_REMEDIES[name]} Set CREDENCE_DEVICE=cpu to do without.`;
    throw new CredenceError('unavailable', `The device "${name}" cannot be used. ${remedy} The cause: ${reason}`, {
      cause,
    });
  }
}
