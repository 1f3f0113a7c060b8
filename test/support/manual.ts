import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { makeTable } from '../../examples/make-table.ts';
import type { Client } from './client.ts';

const UPLOAD = /^npm run -s table (\S+) \| curl --data-binary @- localhost:3000\/datasets\b/gm;

/** The fenced blocks from a heading to the next one of its rank or above. */
function blocksUnder(page: string, heading: string) {
  const parts = [...readFileSync(page, 'utf8').matchAll(/^```(\w*)\n([\s\S]*?)^```$|^(#+) (.*)$/gm)];
  const start = parts.findIndex((part) => part[4] === heading);
  expect(start, `${page} has no heading "${heading}"`).toBeGreaterThanOrEqual(0);
  const end = parts.findIndex((part, index) => index > start && part[3]?.length <= parts[start][3].length);
  return parts.slice(start + 1, end < 0 ? undefined : end).map(([, language, text]) => ({ language, text }));
}

/**
 * Does what a section of the manual tells its reader to do, and gives the answer to each `http` block: for a job, its
 * result. In a request, `<NAME>` is the dataset of the table of that name, and `<job>` and `<model>` are the latest.
 */
export async function followManual(api: Client, page: string, heading = 'Example') {
  const ids = new Map<string, string>();
  const answers = [];

  async function send(request: string) {
    const filled = request.replace(/<([\w-]+)>/g, (written, name) => ids.get(name) ?? written);
    const [, verb, path, body] = /^(GET|POST) (\S+)\n([\s\S]*)$/.exec(filled);
    const response = await (verb === 'GET' ? api.http.get(path) : api.http.post(path).send(JSON.parse(body)));
    expect(response.ok, response.text).toBe(true);
    if (verb === 'GET' || path !== '/jobs') return response.type === 'application/json' ? response.body : response.text;
    const { id, status, error, result } = await api.ended(response.body.id);
    expect(status, error?.detail).toBe('succeeded');
    ids.set('job', id);
    if (result.model) ids.set('model', result.model);
    return result;
  }

  for (const { language, text } of blocksUnder(page, heading)) {
    if (language === 'http') answers.push(await send(text));
    if (language !== 'sh') continue;
    for (const [, name] of text.matchAll(UPLOAD))
      ids.set(name, await api.upload(JSON.stringify(await makeTable(name))));
  }
  return answers;
}
