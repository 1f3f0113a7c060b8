import { createRequire } from 'node:module';
import type * as BullMq from 'bullmq';

/** An `import` would first scan each of its modules for exports, which takes as long as loading them. */
export const bullmq: typeof BullMq = createRequire(import.meta.url)('bullmq');
