import { resolve } from 'node:path';

/** Settings under which `@tensorflow/tfjs-node-gpu` is the mock. */
export const MOCK_TENSORFLOW = { NODE_PATH: resolve('test/support/mocks') };

const CHROMIUM = '/usr/lib/chromium';

/** Settings under which `webgpu` runs on the software Vulkan driver of Debian's chromium. */
export const SOFTWARE_VULKAN = { VK_ICD_FILENAMES: `${CHROMIUM}/vk_swiftshader_icd.json`, LD_LIBRARY_PATH: CHROMIUM };

/** For 16 inputs. */
export const TINY_NETWORKS = [
  { type: 'linear' },
  { type: 'mlp', hidden: [4], embedding: 'periodic' },
  { type: 'cnn', inputShape: [4, 4], channels: [2], hidden: [], normalization: { type: 'none' } },
  { type: 'resnet', inputShape: [4, 4], channels: [2], hidden: [], normalization: { type: 'stein-batch-norm' } },
  { type: 'vit', inputShape: [4, 4], patchSize: 2, tokenSize: 4, heads: 2, blocks: 1, hidden: [] },
  { type: 'unet', inputShape: [16], channels: [2, 2], kernelSize: 3, hidden: [], normalization: { type: 'none' } },
];
