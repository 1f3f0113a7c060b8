/** The benchmarks of the `policy` job, a file for each family: `npm run bench:policies -- [FAMILY…] [--seeds N]`. */
import { parseArgs } from 'node:util';

const FAMILIES = ['actor-critic', 'imitation', 'planning', 'tabular'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: { type: 'string', default: '5' } },
});

for (const family of positionals.length > 0 ? positionals : FAMILIES) {
  const { default: measure } = await import(`./policies/${family}.ts`);
  const before = process.cpuUsage();
  await measure(Number(values.seeds));
  const { user, system } = process.cpuUsage(before);
  console.log(`\n${family}: ${((user + system) / 1e6).toFixed(1)} processor seconds\n`);
}
