import { loadConfig, SetupError } from '../shared/config.ts';
import type { ApiKeyList, KeyRequest, NewApiKey } from '../shared/contracts/keys.ts';
import type { Problem } from '../shared/contracts/problem.ts';

interface Flags {
  url?: string;
  json?: boolean;
}

export async function createKey({ project, name, ...flags }: Flags & KeyRequest): Promise<void> {
  const made = (await (await call('POST', '/keys', flags, { project, name })).json()) as NewApiKey;
  if (flags.json) return console.log(JSON.stringify(made));
  console.error(`Made ${made.id} for project ${made.project}. Its secret is shown only this once:`);
  console.log(made.key);
}

export async function listKeys(flags: Flags): Promise<void> {
  const list = (await (await call('GET', '/keys', flags)).json()) as ApiKeyList;
  if (flags.json) return console.log(JSON.stringify(list));
  for (const { id, project, createdAt, name } of list.items) {
    console.log([id, createdAt, project, name === undefined ? '' : JSON.stringify(name)].join('  ').trimEnd());
  }
}

export async function revokeKey(id: string, flags: Flags): Promise<void> {
  await call('DELETE', `/keys/${encodeURIComponent(id)}`, flags);
  console.log(flags.json ? JSON.stringify({ id, revoked: true }) : `Revoked ${id}.`);
}

async function call(method: string, path: string, flags: Flags, body?: object): Promise<Response> {
  const { adminKey, port } = loadConfig();
  if (!adminKey) throw new SetupError("Set CREDENCE_ADMIN_KEY to the server's admin key.");
  const server = flags.url?.replace(/\/$/, '') ?? `http://127.0.0.1:${port}`;
  const response = await fetch(server + path, {
    method,
    headers: { authorization: `Bearer ${adminKey}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new SetupError(`No server answers at ${server}. Start one, or name it with --url.`);
  });
  if (response.ok) return response;
  const problem = (await response.json().catch(() => undefined)) as Problem | undefined;
  throw new SetupError(problem?.detail ?? `The server answered ${response.status}.`);
}
