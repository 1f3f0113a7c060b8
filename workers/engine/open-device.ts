import type { Device, DeviceName } from './device.ts';
import { openReferenceDevice } from './eager-executor.ts';
import { openOnnxDevice } from './onnx-executor.ts';

export async function openDevice(setting: 'auto' | DeviceName): Promise<Device> {
  if (setting === 'reference') return openReferenceDevice();
  try {
    return openOnnxDevice('native');
  } catch {
    // The native package is optional, and has no build for some platforms. The device's `runtime` tells the user.
    return openOnnxDevice('wasm');
  }
}
