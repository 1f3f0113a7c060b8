import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { CREDENCE, environmentWith } from '../../infra/local-process.ts';
import { MOCK_TENSORFLOW } from '../support/devices.ts';

/** With any NVIDIA GPU hidden. */
function doctor(args: string, settings = {}) {
  const env = environmentWith({ CUDA_VISIBLE_DEVICES: -1, ...MOCK_TENSORFLOW, ...settings });
  return spawnSync(process.execPath, [CREDENCE, 'doctor', ...args.split(' ')], { env, encoding: 'utf8' });
}

it('lists every device, says why one is unusable, and outlives a driver that crashes', () => {
  const { status, stdout } = doctor('--json', { MOCK_DRIVER: 'crash' });
  expect(JSON.parse(stdout)).toMatchObject({
    ok: true,
    use: { jobs: 'cpu' },
    devices: [
      { device: 'cpu', status: 'ok', gpu: false, comparedWith: 'reference' },
      { device: 'cuda', status: 'absent', reason: expect.any(String), remedy: expect.stringContaining('CUDA 12') },
      { device: 'webgpu' },
      { device: 'tensorflow', status: 'faulty', reason: expect.stringContaining('SIGKILL') },
      { device: 'reference', status: 'ok', comparedWith: 'cpu' },
    ],
  });
  expect(status).toBe(0);
});

it('fails a device with a wrong kernel, and names the networks that show it', () => {
  const { status, stdout } = doctor('tensorflow', { MOCK_DRIVER: 'inexact' });
  expect(stdout).toMatch(
    /^tensorflow +faulty +Its gradients differ from those of reference for mlp, resnet, vit, unet/,
  );
  expect(status).toBe(1);
});

it('does not pass TensorFlow on the processor as a GPU', () => {
  const { status, stdout } = doctor('tensorflow --require-gpu');
  expect(stdout).toMatch(/^tensorflow +ok +eager; no GPU in use; agrees with reference.*\n +To use a GPU, it needs/);
  expect(status).toBe(1);
});

it('corrects a misspelt device', () => {
  expect(doctor('cude')).toMatchObject({ status: 1, stderr: expect.stringContaining('Did you mean "cuda"?') });
});
