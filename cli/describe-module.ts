// The entry point of a short-lived process that runs one module of methods, so that the API and the pools never do.
import { pathToFileURL } from 'node:url';
import { importMethods } from '../shared/method-modules/import-methods.ts';

/** The module's methods without their code, or why it cannot be used. */
export type ModuleReport = { descriptions: unknown[] } | { fault: string };

const [path] = process.argv.slice(2);

async function describe(): Promise<ModuleReport> {
  const methods = (await importMethods(path)) as { train?: unknown }[];
  if (methods.length === 0 || methods.some((method) => typeof method?.train !== 'function')) {
    return { fault: 'Its default export must be a method, with a function "train", or a list of them.' };
  }
  return { descriptions: JSON.parse(JSON.stringify(methods.map(({ train, ...description }) => description))) };
}

function faultOf(error: unknown): ModuleReport {
  const line = /^:(\d+)/.exec((error as Error)?.stack?.split(pathToFileURL(path).href)[1] ?? '')?.[1];
  return { fault: `Loading it failed${line ? ` at line ${line}` : ''}: ${error}` };
}

// Listening also keeps this process alive while a module waits, until its parent ends it.
process.on('disconnect', () => process.exit());
process.send?.(await describe().catch(faultOf));
