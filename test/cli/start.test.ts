import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { environmentWith } from '../../infra/local-process.ts';
import { launch, temporaryFolder } from '../support/platform.ts';

/** Runs the set-up on a machine that has only these commands, each a shell script. */
function setUpWith(commands: Record<string, string>) {
  const PATH = temporaryFolder();
  for (const [name, script] of Object.entries({ sudo: 'shift; exec "$@"', ...commands })) {
    writeFileSync(join(PATH, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return {
    PATH,
    ...spawnSync(process.execPath, ['infra/setup/prepare.mjs'], { env: environmentWith({ PATH }), encoding: 'utf8' }),
  };
}

it('installs Redis where there is none, and says so', () => {
  const { status, stderr, PATH } = setUpWith({
    dnf: '[ "$*" = "install -y redis" ] && /bin/cp "$0" "$PATH/valkey-server"',
  });
  expect(stderr).toMatch(/Installing it with: (sudo )?dnf install -y redis/);
  expect([status, existsSync(join(PATH, 'valkey-server'))]).toEqual([0, true]);
});

it('ends with the line to run where Redis cannot be installed', async () => {
  const { status, stderr, PATH } = setUpWith({ brew: 'exit 1' });
  expect([status, stderr.trim().split('\n').at(-1)]).toEqual([1, '  brew install redis']);
  await expect(launch('serve', { PATH })).rejects.toThrow('brew install redis');
});

it('names a port that is taken', async () => {
  const { port } = new URL((await launch('api')).url);
  await expect(launch('serve', { PORT: port })).rejects.toThrow(`Port ${port} is in use`);
});

it('does not start on a device that is absent', async () => {
  const hidden = { CREDENCE_DEVICE: 'cuda', CUDA_VISIBLE_DEVICES: '-1' };
  await expect(launch('worker', hidden)).rejects.toThrow('CREDENCE_DEVICE is "cuda", which cannot be used');
});
