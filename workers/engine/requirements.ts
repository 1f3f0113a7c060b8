/** What each device needs to compute on a GPU. */
export const REQUIREMENTS = {
  cuda: "an NVIDIA GPU, CUDA 12, cuDNN 9, and the CUDA provider that onnxruntime-node's install script downloads",
  webgpu: 'onnxruntime-node and a GPU with a Vulkan or Metal driver',
  tensorflow: '`npm install @tensorflow/tfjs-node-gpu@4.22.0`, an NVIDIA GPU, CUDA 11 and cuDNN 8',
};

export type GpuDeviceName = keyof typeof REQUIREMENTS;

/** The first line of a runtime's message, without the time, the place in its source and the condition that failed. */
export function gistOf(message: string): string {
  const [line] = message.trim().split('\n');
  return line.replace(/^.*(was false\.|: FAIL :|with error:|\.cc:\d+\]) /, '');
}
