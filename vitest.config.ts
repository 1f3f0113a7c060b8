import { defineConfig } from 'vitest/config';

/** These can share what they load: they start no server, mock no module, and import no second engine from `dist`. */
const IN_PROCESS = [
  'test/shared/tables/**/*.test.ts',
  'test/workers/{features,learning,methods,networks,numeric,particles,predictive}/**/!(library).test.ts',
];

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Many tests wait for a lock to lapse, and leave their core idle meanwhile.
    maxWorkers: 3,
    projects: [
      { extends: true, test: { name: 'in-process', include: IN_PROCESS, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ['test/**/*.test.ts'], exclude: IN_PROCESS } },
    ],
  },
});
