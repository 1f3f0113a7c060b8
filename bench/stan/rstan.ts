/** Stan itself, through R's packages rstan and jsonlite. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ReferencePosterior } from '../posteriors/posteriors.ts';

const SCRIPT = fileURLToPath(new URL('sample.R', import.meta.url));

/** In seconds. */
export interface Time {
  wall: number;
  cpu: number;
}

export interface StanRun {
  job: Time;
  /** Of all chains together, with their warm-up. */
  samplingSeconds: number;
  divergences: number;
  chains: number;
  /** By quantity, chain after chain. */
  draws: Record<string, number[]>;
}

export interface StanAnswer {
  version: string;
  compiling: Time;
  runs: StanRun[];
}

/** @param folder keeps the answer, which is used again for the same request, as compiling takes about a minute */
export function askStan({ name, program, data }: ReferencePosterior, seeds: number[], folder: string): StanAnswer {
  const [requestPath, answerPath] = ['request', 'answer'].map((part) => join(folder, `${name}.${part}.json`));
  const request = JSON.stringify({ program: inOldSyntax(program), data, seeds });
  if (!existsSync(answerPath) || readFileSync(requestPath, 'utf8') !== request) {
    mkdirSync(folder, { recursive: true });
    rmSync(answerPath, { force: true });
    writeFileSync(requestPath, request);
    execFileSync('Rscript', [SCRIPT, requestPath, answerPath], { stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return JSON.parse(readFileSync(answerPath, 'utf8'));
}

/** For Stan 2.21, which Debian has. */
function inOldSyntax(program: string): string {
  return program.replace(/array(\[.+?\]) (.+) (\w+);/g, '$2 $3$1;').replaceAll('gp_exp_quad_cov', 'cov_exp_quad');
}
