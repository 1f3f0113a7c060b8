import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
// The built file, as it forks a process that cannot read TypeScript.
import { loadCatalogue } from '../../dist/cli/method-modules.js';
import { loadConfig } from '../../shared/config.ts';
import { launch, temporaryFolder } from '../support/platform.ts';

function moduleWith(text: string) {
  const path = join(temporaryFolder(), 'my method.mjs');
  writeFileSync(path, text);
  return path;
}

const exporting = (fields: string) => `export default { name: 'mine', summary: 'Mine.', train() {}, ${fields} };`;
const withOption = (schema: string) => exporting(`options: { rate: { description: 'How fast.', ${schema} } }`);

it.each([
  ['\nthrow new Error("no licence");', 'Loading it failed at line 2: Error: no licence'],
  ['export default {', 'Loading it failed: SyntaxError'],
  ['process.exit(3);', 'Loading it ended the process, with code 3.'],
  ['export const method = {};', 'Its default export must be a method, with a function "train"'],
  [exporting('name: "My Method"'), '"name" cannot be "My Method". Use lower-case'],
  [exporting('name: "svgd"'), 'Credence has a method "svgd" already.'],
  [exporting('networks: ["mpl"]'), '"networks[0]" cannot be "mpl". Did you mean "mlp"?'],
  [withOption('type: "numbr"'), '"options.rate.type" cannot be "numbr". Did you mean "number"?'],
  [withOption('type: "number", minimun: 0'), 'There is no field "options.rate.minimun". Did you mean "minimum"?'],
  [withOption('type: "number", minimum: 1, default: 0'), 'own schema: "options.rate" must be at least 1, not 0.'],
])('refuses the module %j', async (text, fault) => {
  const path = moduleWith(text);
  const { message } = await loadCatalogue([path]).catch((error) => error);
  expect(message).toContain(`CREDENCE_METHOD_MODULES has ${path}, which cannot be used.`);
  expect(message).toContain(fault);
});

it('names the other module when two have a method of one name', async () => {
  // A timer that is left running must not hold the start up.
  const paths = [moduleWith(`setInterval(() => {}, 1000); ${exporting('')}`), moduleWith(exporting(''))];
  const { methodModules } = loadConfig({ CREDENCE_METHOD_MODULES: paths.join(', ') });
  await expect(loadCatalogue(methodModules)).rejects.toThrow(`${paths[0]} has a method "mine" already.`);
});

it('stops the start, with no stack trace', async () => {
  const path = join(temporaryFolder(), 'absent.mjs');
  const { message } = await launch('worker', { CREDENCE_METHOD_MODULES: path }).catch((error) => error);
  expect(message).toContain(
    `credence: CREDENCE_METHOD_MODULES has ${path}, which cannot be used. There is no such file.`,
  );
  expect(message).not.toMatch(/^\s+at /m);
});
