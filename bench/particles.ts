// How training scales with devices, workers and particles. It fails if a target is missed.
import { Option, program } from 'commander';
import { epochTimes } from './particles/epochs.ts';
import { peakMemory } from './particles/memory.ts';
import { type Flags, speedUps } from './particles/speed-up.ts';

/** Each prints its figures, and tells whether they meet its target. */
const PARTS: Record<string, (flags: Flags) => Promise<boolean>> = {
  ensemble: (flags) => speedUps('deep-ensemble', flags),
  svgd: (flags) => speedUps('svgd', flags),
  memory: peakMemory,
  epochs: epochTimes,
};

const { only, ...flags } = program
  .addOption(new Option('--only <parts...>').choices(Object.keys(PARTS)).default(Object.keys(PARTS)))
  .option('--rounds <count>', 'how often each job is timed; the median counts', Number, 3)
  .option('--rows <count>', 'rows of the jobs whose speed-up is measured', Number, 10_000)
  .parse()
  .opts<{ only: string[] } & Flags>();

for (const part of only) {
  if (await PARTS[part](flags)) continue;
  console.error(`The target of "${part}" is missed.`);
  process.exitCode = 1;
}
