import { CredenceError } from '../../shared/errors.ts';
import type { Device, DeviceName } from './device.ts';
import { openEagerDevice } from './eager-executor.ts';
import { barSoftwareDrivers, isWebGpuReal } from './hardware.ts';
import { openOnnxDevice } from './onnx-executor.ts';
import { type GpuDeviceName, gistOf, REQUIREMENTS } from './requirements.ts';
import { tf } from './tensorflow.ts';
import { openTensorFlowDevice } from './tensorflow-device.ts';

/** `auto` is the processor. Only for a job that requires a GPU does a pool look for one. */
export async function openDevice(setting: 'auto' | DeviceName): Promise<Device> {
  if (setting === 'auto' || setting === 'cpu') return openProcessor();
  if (setting === 'reference') return openEagerDevice('reference');
  return openGpu(setting).catch((cause: Error) => {
    const remedy = `It needs ${REQUIREMENTS[setting]}. Set CREDENCE_DEVICE=cpu to do without.`;
    const detail = `The device "${setting}" cannot be used. ${remedy} The cause: ${gistOf(cause.message)}`;
    throw new CredenceError('unavailable', detail, { cause });
  });
}

function openProcessor(): Device {
  try {
    return openOnnxDevice('native');
  } catch {
    // The native package is optional, and has no build for some platforms. The device's `runtime` tells the user.
    return openOnnxDevice('wasm');
  }
}

async function openGpu(name: GpuDeviceName): Promise<Device> {
  // Recent NVIDIA GPUs would otherwise multiply matrices with 10 bits of precision.
  process.env.NVIDIA_TF32_OVERRIDE ??= '0';
  if (name === 'tensorflow') return tried(openTensorFlowDevice());
  if (name === 'webgpu') barSoftwareDrivers();
  const device = await tried(openOnnxDevice('native', name));
  return { ...device, gpu: name === 'cuda' || isWebGpuReal() };
}

/** A provider is loaded only when a program first needs it, so a small one is run to find out now. */
async function tried(device: Device): Promise<Device> {
  const program = await device.compile(({ x }) => ({ square: tf.matMul(x, x) }), { x: [1, 1] });
  const { square } = await program.run({ x: Float32Array.of(3) }).finally(program.dispose);
  if (square[0] !== 9) throw new Error(`It gave ${square[0]} as the square of 3`);
  return device;
}
