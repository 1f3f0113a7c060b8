import { dirname, relative, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These mock a module, change the environment or the engine, or import a second engine from `dist`. */
const ISOLATED = [
  'test/cli/method-modules.test.ts',
  'test/shared/storage/store.test.ts',
  'test/workers/eigenpro-threads.test.ts',
  'test/workers/{engine,jobs}/**/*.test.ts',
  'test/workers/particles/library.test.ts',
];

/** These start servers, and leave their core idle while they wait for them. */
const PLATFORM = [
  'test/{api,cli,dashboard,infra}/**/*.test.ts',
  'test/shared/storage/**/*.test.ts',
  'test/workers/pool/**/*.test.ts',
];

const LONGEST = /\/(conformance|auto|outages|scaling|kills|flows)\.test\.ts$/;

/** So that no long file is left to run alone. Projects stay together, as a process is reused only within one. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONGEST.test(moduleId));
    return (await super.sort(files)).sort(
      (a, b) => a.project.name.localeCompare(b.project.name) || isLong(b) - isLong(a),
    );
  }
}

const SOURCE = /^(api|cli|shared|workers)\/.*\.ts$/;

/** Node runs the build faster than Vitest runs the source. Only `npm test` makes sure that the build is fresh. */
const fromBuild: Plugin = {
  name: 'from-build',
  enforce: 'pre',
  apply: () => process.env.npm_lifecycle_event === 'test',
  resolveId(specifier, importer): string | undefined {
    if (!importer || !specifier.startsWith('.')) return undefined;
    const path = relative('.', resolve(dirname(importer), specifier));
    return SOURCE.test(path) ? resolve('dist', path.replace(/ts$/, 'js')) : undefined;
  },
};
const BUILT = { deps: { external: [/\/dist\//] } };

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Twice the cores of a small machine, as many tests wait for a lock to lapse.
    maxWorkers: 4,
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
    sequence: { sequencer: LongestFirst },
    // Each of some 200 processes would read these certificates, and none talks to another machine.
    env: { NODE_EXTRA_CA_CERTS: '' },
    projects: [
      {
        extends: true,
        plugins: [fromBuild],
        test: {
          name: 'in-process',
          server: BUILT,
          include: ['test/**/*.test.ts'],
          exclude: [...ISOLATED, ...PLATFORM],
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED, isolate: true } },
      {
        extends: true,
        plugins: [fromBuild],
        test: { name: 'platform', server: BUILT, include: PLATFORM, exclude: ISOLATED },
      },
    ],
  },
});
