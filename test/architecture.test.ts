import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const MAY_IMPORT: Record<string, string[]> = {
  cli: ['api', 'workers', 'shared'],
  api: ['shared'],
  dashboard: ['shared'],
  workers: ['shared'],
  shared: [],
};
const WORKER_LAYERS = [
  'main.ts',
  'pool',
  'jobs',
  'learning',
  'features',
  'methods',
  'particles',
  'networks',
  'predictive',
  'stan',
  'engine',
  'numeric',
];

const imports = Object.keys(MAY_IMPORT)
  .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:from |import |import\(|require\()'([^']+)'/g)].map(([, name]) => ({
      file,
      target: name.startsWith('.') ? join(dirname(file), name) : name,
      isOurs: name.startsWith('.'),
    })),
  );

it('has imports that point one way', () => {
  const layerOf = (path: string) => WORKER_LAYERS.indexOf(path.split('/')[1]);
  const backwards = imports.filter(({ file, target, isOurs }) => {
    const [from, to] = [file, target].map((path) => path.split('/')[0]);
    if (!isOurs) return false;
    if (from !== to) return !MAY_IMPORT[from].includes(to);
    return from === 'workers' && (layerOf(file) < 0 || layerOf(target) < layerOf(file));
  });
  expect(imports.length).toBeGreaterThan(500);
  expect(backwards).toEqual([]);
});

it('keeps tensors inside workers, and their runtimes inside the engine', () => {
  const outside = (folder: string, library: RegExp) =>
    imports.filter(({ file, target }) => library.test(target) && !file.startsWith(folder));
  expect(outside('workers/', /^@tensorflow/)).toEqual([]);
  expect(outside('workers/engine/', /^onnxruntime|tfjs-backend/)).toEqual([]);
});

it('lets the dashboard use only the public client', () => {
  const shared = imports.filter(({ file, target }) => file.startsWith('dashboard/') && target.startsWith('shared/'));
  expect(new Set(shared.map(({ target }) => target))).toEqual(new Set(['shared/client/index.ts']));
});

it('leaves TypeBox, which is slow to load, to the file that stands in for it', () => {
  const importers = imports.filter(({ target }) => target === 'typebox').map(({ file }) => file);
  expect(new Set(importers)).toEqual(new Set(['shared/contracts/typebox.ts']));
});

it('documents every setting', () => {
  const settings = readFileSync('shared/config.ts', 'utf8').match(/\bCREDENCE_[A-Z_]+/g) ?? [];
  const page = readFileSync('docs/settings.md', 'utf8');
  expect(settings.length).toBeGreaterThan(20);
  expect(settings.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
