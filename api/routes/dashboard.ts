import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { digest } from '../../shared/ids.ts';
import { PACKAGE_FOLDER } from '../../shared/version.ts';
import type { App } from '../context.ts';
import { PUBLIC } from './describe.ts';

/** What `npm run build` bundles from `dashboard/`. */
const FILES = [
  { path: '/', name: 'index.html', type: 'text/html' },
  { path: '/dashboard/main.js', name: 'main.js', type: 'text/javascript' },
  { path: '/dashboard/main.css', name: 'main.css', type: 'text/css' },
  { path: '/dashboard/icon.svg', name: 'icon.svg', type: 'image/svg+xml' },
];

const HEADERS = {
  'cache-control': 'no-cache',
  'content-security-policy': "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
};

export function dashboardRoutes(app: App): void {
  for (const { path, name, type } of FILES) {
    app.get(path, { config: PUBLIC, schema: { hide: true } }, async (request, reply) => {
      const text = await readFile(join(PACKAGE_FOLDER, 'dist', 'dashboard', name), 'utf8');
      const etag = `"${digest(text)}"`;
      reply.headers({ ...HEADERS, etag });
      if (request.headers['if-none-match'] === etag) return reply.code(304).send();
      return reply.type(`${type}; charset=utf-8`).send(text);
    });
  }
}
