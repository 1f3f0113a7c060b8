import { fork } from 'node:child_process';
import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { completeOptions, faultIn } from '../api/plugins/validation.ts';
import { SetupError } from '../shared/config.ts';
import { entryOf, MethodDescription } from '../shared/contracts/methods/added.ts';
import { METHODS } from '../shared/contracts/methods/catalogue.ts';
import type { MethodEntry } from '../shared/contracts/methods/entry.ts';
import { quote } from '../shared/errors.ts';
import type { ModuleReport } from './describe-module.ts';

const DESCRIBER = new URL(`describe-module${extname(import.meta.url)}`, import.meta.url);
const MOST_LOADING_SECONDS = 60;

/** The built-in methods, and then those of the modules at `paths`. A module that cannot be used stops the start. */
export async function loadCatalogue(paths: string[]): Promise<MethodEntry[]> {
  const catalogue = [...METHODS];
  const owners = new Map(METHODS.map(({ name }) => [name, 'Credence']));
  for (const path of paths) {
    try {
      for (const entry of (await describe(path)).map(checkedEntry)) {
        const owner = owners.get(entry.name);
        if (owner) throw new Error(`${owner} has a method ${quote(entry.name)} already. Choose another name.`);
        owners.set(entry.name, path);
        catalogue.push(entry);
      }
    } catch (error) {
      throw new SetupError(`CREDENCE_METHOD_MODULES has ${path}, which cannot be used. ${(error as Error).message}`);
    }
  }
  return catalogue;
}

async function describe(path: string): Promise<unknown[]> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error('There is no such file.');
  const child = fork(DESCRIBER, [path], { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  const report = await new Promise<ModuleReport>((resolve, reject) => {
    const late = { fault: `It was still loading after ${MOST_LOADING_SECONDS} seconds.` };
    setTimeout(resolve, MOST_LOADING_SECONDS * 1000, late).unref();
    child.once('message', resolve).once('error', reject);
    child.once('close', (code, signal) =>
      resolve({ fault: `Loading it ended the process, with ${signal ?? `code ${code}`}.` }),
    );
  }).finally(() => child.kill('SIGKILL'));
  if ('fault' in report) throw new Error(report.fault);
  return report.descriptions;
}

function checkedEntry(description: unknown): MethodEntry {
  const fault = faultIn(MethodDescription, description);
  if (fault) throw new Error(fault);
  const entry = entryOf(description as MethodDescription);
  try {
    completeOptions(entry, {});
  } catch (error) {
    throw new Error(`A default breaks its own schema: ${(error as Error).message}`);
  }
  return entry;
}
