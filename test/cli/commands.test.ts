/** The commands as a user runs them. PORT is always one that this file listens on. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { answers, socketPath } from '../../cli/sockets.ts';
import { CREDENCE, environmentWith, type Settings } from '../../infra/local-process.ts';
import { Credence } from '../../shared/client/index.ts';
import { launch, temporaryFolder, until } from '../support/platform.ts';

const KEY = 'the-admin-key';
const ESCAPE = '\u001b';
const TRAIN = ['train', 'houses.csv', '--target', 'price', '--method', 'bayesian-linear', '--seed', '1'];
const AS_TERMINAL = { NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true' };

const folder = temporaryFolder();
const houses = Array.from(
  { length: 40 },
  (_, row) => `${row},${50 + row},${row % 3},${(100 + 2 * row + Math.sin(row)).toFixed(2)}`,
);
const FILES = {
  'houses.csv': [`id,area,"floor, ${ESCAPE}[2J",price`, ...houses].join('\n'),
  'new.csv': `area,"floor, ${ESCAPE}[2J",note\n60,1,=1+1\n70,2,${ESCAPE}[31mred\n80,0,plain\n`,
  'coin.stan': 'data { int n; int k; }\nparameters { real<lower=0, upper=1> p; }\nmodel { k ~ binomial(n, p); }\n',
  'coin.json': '{ "n": 20, "k": 14 }',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);

function start(args: string[], settings: Settings, input = '') {
  const child = spawn(process.execPath, [CREDENCE, ...args], { cwd: folder, env: environmentWith(settings) });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  child.stdin.end(input);
  return { child, printed, ended: once(child, 'close').then(([code]) => ({ code, ...printed })) };
}

describe('with a server on this machine', () => {
  let settings: Settings;
  let client: Credence;
  let trained: Awaited<ReturnType<typeof run>>;
  const run = (args: string[], more: Settings = {}, input?: string) =>
    start(args, { ...settings, ...more }, input).ended;
  const datasets = async () => (await client.datasets.page()).items.map(({ name }) => name);

  beforeAll(async () => {
    const limits = { CREDENCE_DEVICE: 'cpu', CREDENCE_WORKERS: 1, CREDENCE_MAX_PREDICT_ROWS: 2 };
    const { url } = await launch('serve', { CREDENCE_ADMIN_KEY: KEY, ...limits });
    settings = { PORT: new URL(url).port, CREDENCE_API_KEY: KEY };
    client = new Credence({ url, key: KEY });
    trained = await run([...TRAIN, '--ignore', 'id', '--name', 'prices']);
  });

  it("trains, and reports the model's scores with progress kept apart", async () => {
    const { id, features, validation } = await client.models.get('prices');
    expect(features.map(({ name }) => name)).toEqual(['area', `floor, ${ESCAPE}[2J`]);
    expect(trained.code, trained.stderr).toBe(0);
    expect(trained.stdout.split('\n')[0]).toBe(`prices@1 (${id})`);
    expect(Number(/RMSE +(\S+)/.exec(trained.stdout)[1])).toBeCloseTo(validation.rmse, 3);
    expect(trained.stdout).toContain('floor, \\u001b[2J');
    expect(trained.stderr).toMatch(/Read 40 rows of 4 columns.*Training.*credence predict prices@1/s);
    for (const control of [ESCAPE, '\r']) expect(trained.stdout + trained.stderr).not.toContain(control);
  });

  it('predicts more rows than /predict takes, as CSV that is safe to open, and leaves nothing behind', async () => {
    const { code, stdout, stderr } = await run(['predict', 'prices', 'new.csv', '--quiet', '--quantiles', '0.1,0.9']);
    expect([code, stderr]).toEqual([0, '']);
    const rows = Papa.parse<Record<string, string>>(stdout.trim(), { header: true }).data;
    expect(rows.map(({ note }) => note)).toEqual(["'=1+1", `${ESCAPE}[31mred`, 'plain']);
    for (const { area, mean } of rows) expect(Math.abs(Number(mean) - 2 * Number(area))).toBeLessThan(1);
    expect(Object.keys(rows[0]).filter((name) => name.startsWith('quantiles'))).toHaveLength(2);
    expect(await datasets()).toEqual(['houses.csv']);
    expect((await client.jobs.page({ type: 'predict' })).items).toEqual([]);
  });

  it("reads standard input, and spells out a cell's control characters for a terminal", async () => {
    const { stdout } = await run(['predict', 'prices', '-'], AS_TERMINAL, FILES['new.csv']);
    expect(stdout).toContain('\\u001b[31mred');
    expect(stdout).not.toContain(ESCAPE);
  });

  it('ends quietly when its reader has gone', async () => {
    const { child, ended } = start(['predict', 'prices', 'new.csv', '--json', '--quiet'], settings);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
    expect(await datasets()).toEqual(['houses.csv']);
  });

  it('samples a Stan program, and writes the draws', async () => {
    const options = ['--option', 'chains=1', '--option', 'draws=500', '--seed', '1', '-o', 'draws.csv'];
    const { stdout, stderr } = await run(['sample', 'coin.stan', '--data', 'coin.json', ...options]);
    expect(stdout, stderr).toContain('500 draws from 1 chain');
    // The posterior is Beta(15, 7).
    expect(Math.abs(Number(/^p +(\S+)/m.exec(stdout)[1]) - 15 / 22)).toBeLessThan(0.03);
    expect(readFileSync(join(folder, 'draws.csv'), 'utf8').trim().split('\n')).toHaveLength(501);
  });

  it('points at the fault in a program', async () => {
    const { code, stderr } = await run(
      ['sample', '-', '-d', 'coin.json'],
      {},
      FILES['coin.stan'].replace('binomial', 'binomal'),
    );
    expect(code).toBe(1);
    expect(stderr).toContain(`  3 | model { k ~ binomal(n, p); }\n${' '.repeat(18)}^\n`);
  });

  it('exits with 1 at a refusal, gives its problem as JSON, and takes the upload back', async () => {
    const { code, stdout, stderr } = await run(['train', 'houses.csv', '--target', 'prise', '--json']);
    expect([code, JSON.parse(stdout).error.status]).toEqual([1, 422]);
    expect(stderr).toContain('Did you mean "price"?');
    expect(await datasets()).toEqual(['houses.csv']);
  });

  it('exits with 1 when the job fails', async () => {
    const { code, stdout } = await run([...TRAIN, '--set', 'timeoutSeconds=0.001', '--json']);
    expect([code, JSON.parse(stdout).error.type]).toEqual([1, 'urn:credence:problem:deadline-exceeded']);
  });

  it('cancels the job at Ctrl-C, and exits with 130', async () => {
    const { child, printed, ended } = start(
      [...TRAIN, '--method', 'deep-ensemble', '--set', 'requireGpu=true'],
      settings,
    );
    await until(() => printed.stderr.includes('Waiting for a worker') || child.exitCode !== null);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ code: 130, stdout: '' });
    const listed = await run(['jobs', '--limit', '1']);
    expect(listed.stdout).toMatch(/^Job .*\njob-\w+ +train +canceled .*\n$/);
    expect(listed.stderr).toContain('There are more jobs');
  });

  it('says which setting a refused key is in', async () => {
    const { code, stderr } = await run(['models'], { CREDENCE_API_KEY: 'another' });
    expect([code, stderr]).toEqual([1, expect.stringContaining('Set CREDENCE_API_KEY')]);
  });
});

describe('with another program at PORT', () => {
  const requests = [];
  const settings: Settings = { CREDENCE_DATA_DIR: temporaryFolder(), CREDENCE_ADMIN_KEY: KEY, CREDENCE_DEVICE: 'cpu' };

  beforeAll(async () => {
    const other = createServer(({ method, headers }, response) => {
      requests.push([method, headers.authorization]);
      response.end('{"status":"ok"}');
    }).listen(0, '127.0.0.1');
    await once(other, 'listening');
    settings.PORT = (other.address() as AddressInfo).port;
    return () => void other.close();
  });

  it('tells it nothing, and starts a private server whose model is there for the next call', async () => {
    const trained = await start([...TRAIN, '--json'], settings).ended;
    expect(trained.code, trained.stderr).toBe(0);
    const listed = await start(['models', '--json'], { ...settings, CREDENCE_ADMIN_KEY: '' }).ended;
    expect(JSON.parse(listed.stdout).items).toMatchObject([{ id: JSON.parse(trained.stdout).model }]);
    expect(await start(['keys', 'list'], settings).ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('No Credence server'),
    });
    expect(requests).toEqual([1, 2, 3].map(() => ['GET', undefined]));
    expect(await answers(await socketPath(join(String(settings.CREDENCE_DATA_DIR), 'redis'), 'redis.sock'))).toBe(
      false,
    );
  });

  it.each([
    [['train', 'houses.csv'], "required option '-t, --target"],
    [['train', 'absent.csv', '-t', 'price'], 'Cannot read absent.csv'],
    [['predict', 'prices', 'new.csv', '-o', 'absent/out.csv'], 'Cannot write absent/out.csv'],
    [['sample', 'coin.stan', '--data', 'houses.csv'], 'houses.csv is not JSON'],
  ])('exits with 2 for %j, before it looks for a server', async (args, message) => {
    const before = requests.length;
    expect(await start(args, settings).ended).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(requests).toHaveLength(before);
  });
});
