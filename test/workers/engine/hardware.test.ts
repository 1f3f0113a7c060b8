import { afterEach, describe, expect, it, vi } from 'vitest';
import { barSoftwareDrivers, isWebGpuReal } from '../../../workers/engine/hardware.ts';
import { firstRealGpu } from '../../../workers/pool/find-gpu.ts';

const machine = vi.hoisted(() => ({ nodes: [], libraries: '' }));
vi.mock('node:fs', () => ({
  existsSync: (path) => path === '/dev/dri',
  readdirSync: () => machine.nodes,
  readFileSync: () => machine.libraries,
}));
afterEach(() => vi.unstubAllEnvs());

describe.runIf(process.platform === 'linux')('WebGPU', () => {
  it.each([
    [['renderD128'], '/usr/lib/libvulkan_radeon.so', true],
    [['renderD128'], '/usr/lib/chromium/libvk_swiftshader.so', false],
    [['renderD128'], '/usr/lib/libvulkan_radeon.so\n/usr/lib/libvulkan_lvp.so', false],
    [['card0'], '/usr/lib/libvulkan_unheard_of.so', false],
  ])('with %j and %j loaded is on a GPU: %s', (nodes, libraries, isReal) => {
    Object.assign(machine, { nodes, libraries });
    expect(isWebGpuReal()).toBe(isReal);
  });

  it.each([
    [undefined, '*swiftshader*,*lvp*'],
    ['/usr/share/vulkan/icd.d/lvp_icd.json', undefined],
  ])('beside a GPU, with the driver named as %s, bars %s', (named, barred) => {
    machine.nodes = ['renderD128'];
    vi.stubEnv('VK_ICD_FILENAMES', undefined).stubEnv('VK_LOADER_DRIVERS_DISABLE', undefined);
    vi.stubEnv('VK_DRIVER_FILES', named);
    barSoftwareDrivers();
    expect(process.env.VK_LOADER_DRIVERS_DISABLE).toBe(barred);
  });
});

it('has auto take only a real GPU that computes correctly', async () => {
  const choice = (findings) => firstRealGpu(async (device) => findings[device] ?? { status: 'absent' });
  const real = { status: 'ok', gpu: true };
  expect(await choice({ cuda: real, webgpu: real })).toBe('cuda');
  expect(await choice({ cuda: { status: 'faulty', gpu: true }, webgpu: real })).toBe('webgpu');
  expect(await choice({ webgpu: { status: 'ok', gpu: false }, tensorflow: real })).toBeUndefined();
});
