import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { environmentWith } from '../../infra/local-process.ts';
import { csvOf, houses, truePrice } from '../support/client.ts';
import { launch, temporaryFolder } from '../support/platform.ts';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));
const FENCED = /^```(\w*)\n([\s\S]*?)^```$/gm;

const textOf = (page: string) => readFileSync(page, 'utf8');
const blocksOf = (page: string, language: string) =>
  [...textOf(page).matchAll(FENCED)].filter((block) => block[1] === language).map((block) => block[2]);

describe('on the server that `npm start` runs', () => {
  const commands = blocksOf('README.md', 'sh').flatMap((block) => block.match(/^[a-z].*(\n +\S.*)*/gm));
  let host: string;

  async function run(command: string, cwd = '.') {
    const npm = { npm_config_cache: temporaryFolder(), npm_config_offline: 'true', npm_config_ignore_scripts: 'true' };
    const env = environmentWith({ PORT: host.split(':')[1], CREDENCE_DATA_DIR: temporaryFolder(), ...npm });
    return (await promisify(execFile)('sh', ['-c', command.replaceAll('localhost:3000', host)], { env, cwd })).stdout;
  }

  beforeAll(async () => {
    const start = `exec ${commands[0]}`;
    ({ host } = new URL((await launch('serve', { npm_config_update_notifier: 'false' }, ['sh', '-c', start])).url));
  });

  it("the README's calls give an interval", async () => {
    const [upload, train, predict] = commands.filter((command) => command.startsWith('curl'));
    const { id } = JSON.parse(await run(upload));
    expect(JSON.parse(await run(train.replace('<that id>', id))).status).toBe('succeeded');
    const [{ lower, upper }] = JSON.parse(await run(predict)).predictions.map((each) => each.predictiveInterval);
    // Japanese cars of that weight do about 27 miles a gallon.
    expect([lower > 15 && lower < 27, upper > 27 && upper < 42]).toEqual([true, true]);
  });

  it("the README's command lines train and predict", async () => {
    const [train, predict] = commands.filter((command) => command.startsWith('npx credence'));
    expect(await run(train)).toMatch('penguins@1');
    expect((await run(predict)).split('\n', 2)).toEqual([
      expect.stringMatching('predictionSet'),
      expect.stringMatching('Adelie'),
    ]);
  });

  it("the client's example runs in another project", async () => {
    const project = temporaryFolder();
    mkdirSync(join(project, 'node_modules'));
    symlinkSync(process.cwd(), join(project, 'node_modules/credence'));
    writeFileSync(join(project, 'houses.csv'), csvOf(houses(120)));
    writeFileSync(join(project, 'example.mjs'), blocksOf('docs/client.md', 'js')[0].replace('localhost:3000', host));
    const { lower, upper } = JSON.parse(await run('node example.mjs', project));
    expect([lower < truePrice(80, 'Bath'), upper > truePrice(80, 'Bath')]).toEqual([true, true]);
  });
});

it('names only scripts that exist, and every benchmark', () => {
  const scripts = Object.keys(JSON.parse(textOf('package.json')).scripts);
  const named = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/npm run (?:-s )?([\w:-]+)/g)].map(([, name]) => name),
  );
  expect(named.filter((name) => !scripts.includes(name))).toEqual([]);
  expect(scripts.filter((name) => name.startsWith('bench:') && !named.includes(name))).toEqual([]);
});

it('links only to pages and headings that exist', () => {
  const prose = (page: string) => textOf(page).replace(FENCED, '');
  const anchorsOf = (page: string) =>
    [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});
