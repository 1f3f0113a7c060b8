/** ONNX Runtime does not say which adapter WebGPU took, so this asks the operating system. It loads no runtime. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** NVIDIA's driver, and the one through which WSL reaches a GPU. All others have a render node. */
const GPU_FILES = ['/dev/nvidiactl', '/dev/dxg'];
const RENDER_NODES = '/dev/dri';
/** Vulkan drivers that compute on the processor: SwiftShader, and Mesa's lavapipe. */
const SOFTWARE_DRIVERS = ['swiftshader', 'lvp'];

/** Whether the machine shows a GPU at all. It may still lack the libraries. */
export function showsGpu(): boolean {
  if (process.platform !== 'linux') return process.platform === 'darwin';
  const nodes = existsSync(RENDER_NODES) ? readdirSync(RENDER_NODES) : [];
  return GPU_FILES.some(existsSync) || nodes.some((name) => name.startsWith('renderD'));
}

/** Keeps software drivers from being loaded beside a real one, unless the operator has named the driver. */
export function barSoftwareDrivers(): void {
  if (!showsGpu() || process.env.VK_DRIVER_FILES || process.env.VK_ICD_FILENAMES) return;
  process.env.VK_LOADER_DRIVERS_DISABLE ??= SOFTWARE_DRIVERS.map((name) => `*${name}*`).join(',');
}

/** For a process that has opened WebGPU. A software driver that is loaded at all counts as the one in use. */
export function isWebGpuReal(): boolean {
  if (!showsGpu()) return false;
  // Metal has no software driver.
  if (process.platform === 'darwin') return true;
  const loaded = readFileSync('/proc/self/maps', 'utf8');
  return !SOFTWARE_DRIVERS.some((name) => loaded.includes(`_${name}.so`));
}
