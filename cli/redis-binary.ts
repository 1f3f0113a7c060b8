import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

const SERVERS = ['redis-server', 'valkey-server'];

/** The first package manager found is used. Homebrew refuses to run as root; the others need it. */
const INSTALLERS = [
  { tool: 'apt-get', needsRoot: true, steps: ['apt-get update', 'apt-get install -y redis-server'] },
  { tool: 'dnf', needsRoot: true, steps: ['dnf install -y redis'] },
  { tool: 'brew', needsRoot: false, steps: ['brew install redis'] },
];

export function findRedisServer(): string | undefined {
  return SERVERS.map(findOnPath).find(Boolean);
}

/** The line that installs Redis on this machine, if it has a package manager that we know. */
export function redisInstallLine(): string | undefined {
  const installer = INSTALLERS.find(({ tool }) => findOnPath(tool));
  const prefix = installer?.needsRoot && process.getuid?.() !== 0 ? 'sudo ' : '';
  return installer?.steps.map((step) => prefix + step).join(' && ');
}

export function missingRedisAdvice(): string {
  const line = redisInstallLine() ?? 'sudo apt-get install -y redis-server   # or the same with dnf or brew';
  return `Neither redis-server nor valkey-server is installed. Set REDIS_URL to a running one, or run:\n  ${line}`;
}

function findOnPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, name))
    .find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
