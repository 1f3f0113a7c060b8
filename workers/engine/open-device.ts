import { CredenceError } from '../../shared/errors.ts';
import type { Device, DeviceName } from './device.ts';
import { openEagerDevice } from './eager-executor.ts';
import { barSoftwareDrivers, isWebGpuReal } from './hardware.ts';
import { openOnnxDevice } from './onnx-executor.ts';
import { tf } from './tensorflow.ts';
import { openTensorFlowDevice } from './tensorflow-device.ts';

interface Accelerator {
  needs: string;
  /** Runs a first program, as a provider is loaded only when one needs it. */
  open(): Promise<Device>;
}

export const ACCELERATORS = {
  cuda: {
    needs:
      "It needs an NVIDIA GPU, CUDA 12, cuDNN 9, and the CUDA provider that onnxruntime-node's install script downloads.",
    async open(): Promise<Device> {
      return { ...(await tried(openOnnxDevice('native', 'cuda'))), gpu: true };
    },
  },
  webgpu: {
    needs: 'It needs onnxruntime-node and a GPU with a Vulkan or Metal driver.',
    async open(): Promise<Device> {
      barSoftwareDrivers();
      return { ...(await tried(openOnnxDevice('native', 'webgpu'))), gpu: isWebGpuReal() };
    },
  },
  tensorflow: {
    needs: 'It needs `npm install @tensorflow/tfjs-node-gpu@4.22.0`, an NVIDIA GPU, CUDA 11 and cuDNN 8.',
    open: async (): Promise<Device> => tried(openTensorFlowDevice()),
  },
} satisfies Record<string, Accelerator>;

/** `auto` is the processor. Only for a job that requires a GPU does a pool look for one. */
export async function openDevice(setting: 'auto' | DeviceName): Promise<Device> {
  if (setting === 'auto' || setting === 'cpu') return openProcessor();
  if (setting === 'reference') return openEagerDevice('reference');
  // Recent NVIDIA GPUs would otherwise multiply matrices with 10 bits of precision.
  process.env.NVIDIA_TF32_OVERRIDE ??= '0';
  const { open, needs } = ACCELERATORS[setting];
  return open().catch((cause: Error) => {
    const remedy = `${needs} Set CREDENCE_DEVICE=cpu to do without.`;
    const detail = `The device "${setting}" cannot be used. ${remedy} The cause: ${gistOf(cause)}`;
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

async function tried(device: Device): Promise<Device> {
  const program = await device.compile(({ x }) => ({ square: tf.matMul(x, x) }), { x: [1, 1] });
  const { square } = await program.run({ x: Float32Array.of(3) }).finally(program.dispose);
  if (square[0] !== 9) throw new Error(`It gave ${square[0]} as the square of 3`);
  return device;
}

/** ONNX Runtime starts its messages with the place in its source, and the condition that failed. */
export function gistOf({ message }: Error): string {
  const [line] = message.trim().split('\n');
  return line.replace(/^.*(was false\.|: FAIL :) /, '');
}
