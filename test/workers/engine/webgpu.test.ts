import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { CREDENCE, environmentWith } from '../../../infra/local-process.ts';
import { clientOf, houses } from '../../support/client.ts';
import { SOFTWARE_VULKAN } from '../../support/devices.ts';
import { launch } from '../../support/platform.ts';
import { train } from '../learning/harness.ts';
import { expectClose } from './support.ts';

// The driver takes most of a minute to compile the shaders, so these are left to .ci/run, where they cannot be skipped.
describe.runIf(process.env.TEST_WEBGPU)(
  "webgpu, on the software Vulkan driver of Debian's chromium",
  { timeout: 300_000 },
  () => {
    it('trains and predicts as cpu does, and does not pass as a GPU', async () => {
      const settings = { ...SOFTWARE_VULKAN, CREDENCE_DEVICE: 'webgpu', CREDENCE_PREDICT_TIMEOUT_SECONDS: 90 };
      const api = clientOf(await launch('serve', settings));
      const options = { particles: 2, steps: 16, optimizer: 'adam', learningRate: 0.1 };
      const request = {
        target: 'price',
        method: 'deep-ensemble',
        options,
        network: { type: 'mlp', hidden: [4] },
        seed: 1,
      };
      const [records, rows] = [houses(60), houses(8, 2)];
      const job = await api.ended(await api.submit({ ...request, dataset: await api.upload(records) }));
      expect(job).toMatchObject({ status: 'succeeded', device: 'webgpu', runtime: 'native', gpu: false });
      expect(job.result.validation.rmse).toBeLessThan(0.8 * job.result.validation.constant.rmse);

      const { predictions } = await api.predict(job.result.model, rows, { level: 0.9 });
      const onCpu = (await (await train(records, request)).ask(rows)).predictions;
      const figures = (answers) => answers.flatMap(({ mean, std, epistemicStd }) => [mean, std, epistemicStd]);
      expectClose(figures(predictions), figures(onCpu), 1e-4);
      const { items, pools } = await api.read('/workers');
      expect(items).toContainEqual(expect.objectContaining({ queue: 'predictions', device: 'webgpu' }));
      expect(pools).toMatchObject([{ gpu: false }]);
    });

    it('gives the gradients of every architecture', () => {
      const env = environmentWith(SOFTWARE_VULKAN);
      const report = execFileSync(process.execPath, [CREDENCE, 'doctor', 'webgpu', '--json'], {
        env,
        encoding: 'utf8',
      });
      expect(JSON.parse(report).devices).toMatchObject([{ device: 'webgpu', status: 'ok', gpu: false }]);
    });
  },
);
