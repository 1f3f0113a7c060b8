// How training scales with devices, workers and particles. It fails if a target is missed.
import { Option, program } from 'commander';
import { epochTimes } from './particles/epochs.ts';
import { peakMemory } from './particles/memory.ts';
import { speedUps } from './particles/speed-up.ts';

/** Each prints its figures, and tells whether they meet its target. */
const PARTS: Record<string, (rounds: number) => Promise<boolean>> = {
  ensemble: (rounds) => speedUps('deep-ensemble', rounds),
  svgd: (rounds) => speedUps('svgd', rounds),
  memory: peakMemory,
  epochs: epochTimes,
};

const { only, rounds } = program
  .addOption(new Option('--only <parts...>').choices(Object.keys(PARTS)).default(Object.keys(PARTS)))
  .option('--rounds <count>', 'how often each job is timed; the median counts', Number, 3)
  .parse()
  .opts<{ only: string[]; rounds: number }>();

for (const part of only) {
  if (await PARTS[part](rounds)) continue;
  console.error(`The target of "${part}" is missed.`);
  process.exitCode = 1;
}
