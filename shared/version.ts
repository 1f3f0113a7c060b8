import { createRequire } from 'node:module';
import { dirname } from 'node:path';

// By the package's own name, which resolves alike from the source and from the build.
const MANIFEST = 'credence/package.json';
const require = createRequire(import.meta.url);

export const VERSION: string = require(MANIFEST).version;
export const PACKAGE_FOLDER: string = dirname(require.resolve(MANIFEST));
