import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Settings under which `@tensorflow/tfjs-node-gpu` is the mock. */
export const MOCK_TENSORFLOW = { NODE_PATH: resolve('test/support/mocks') };

const CHROMIUM = '/usr/lib/chromium';

/** Settings under which `webgpu` runs on the software Vulkan driver of Debian's chromium. */
export const SOFTWARE_VULKAN = { VK_ICD_FILENAMES: `${CHROMIUM}/vk_swiftshader_icd.json`, LD_LIBRARY_PATH: CHROMIUM };

/** .ci/run sets the variable, so that there a missing driver fails the tests that need it. */
export const lacksVulkan = !existsSync(SOFTWARE_VULKAN.VK_ICD_FILENAMES) && !process.env.TEST_REQUIRES_VULKAN;
