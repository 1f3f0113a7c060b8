// Gets a fresh clone ready to run. This file is plain JavaScript because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE_FOLDERS = ['api', 'cli', 'dashboard', 'shared', 'workers'];
const BUILD_STAMP = 'dist/.built';

/** @param {string} path @returns {number} 0 for what does not exist */
function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** @param {string} line @returns {boolean} whether it succeeded */
function run(line) {
  // The native runtime's install script would download CUDA libraries, which the CPU does not need.
  const env = { ONNXRUNTIME_NODE_INSTALL: 'skip', ...process.env };
  return spawnSync(line, { shell: true, stdio: ['inherit', process.stderr, 'inherit'], env }).status === 0;
}

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @returns {void} */
function install() {
  if (
    changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json') &&
    changedAt('node_modules/.bin/tsc')
  )
    return;
  console.error('Installing the dependencies…');
  const command = changedAt('node_modules') ? 'install --no-save' : 'ci';
  if (!run(`npm ${command} --include=dev --no-audit --no-fund`)) fail('The dependencies could not be installed.');
}

/** @returns {void} */
function build() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  if (changedAt(BUILD_STAMP) > Math.max(...sources.map(changedAt))) return;
  if (!run('npm run --silent build')) fail('The build failed.');
  writeFileSync(BUILD_STAMP, '');
}

/** @returns {Promise<void>} */
async function provideRedis() {
  const { findRedisServer, missingRedisAdvice, redisInstallLine } = await import('../../dist/cli/redis-binary.js');
  if (findRedisServer()) return;
  const line = redisInstallLine();
  if (line) {
    console.error(`Redis is not installed. Installing it with: ${line}`);
    // With no terminal, nobody can type a password.
    run(process.stdin.isTTY ? line : line.replaceAll('sudo ', 'sudo -n '));
  }
  if (!findRedisServer()) fail(missingRedisAdvice());
}

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
install();
build();
if (!(process.env.REDIS_URL && process.argv.includes('--allow-outside-redis'))) await provideRedis();
