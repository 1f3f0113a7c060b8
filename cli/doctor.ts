import { type Config, SetupError } from '../shared/config.ts';
import { quote, suggest } from '../shared/errors.ts';
import type { DeviceName } from '../workers/engine/device.ts';
import { type GpuDeviceName, REQUIREMENTS } from '../workers/engine/requirements.ts';
import { examine, type Finding } from '../workers/pool/examination.ts';
import { firstRealGpu } from '../workers/pool/find-gpu.ts';

interface Report extends Finding {
  device: DeviceName;
  remedy?: string;
}

interface Flags {
  json?: boolean;
  requireGpu?: boolean;
}

const NAMES = ['cpu', ...Object.keys(REQUIREMENTS), 'reference'] as DeviceName[];
const INDENT = ' '.repeat(20);
const WITHOUT_GPU: Record<string, string> = { webgpu: 'a software driver, not a GPU', tensorflow: 'no GPU in use' };

/**
 * Tries the named devices, or all of them. It fails if one that is named cannot be used, or with none named, the one
 * that workers would use.
 */
export async function doctor(named: string[], { json, requireGpu }: Flags, { device: setting }: Config): Promise<void> {
  const chosen = named.map(checkedName);
  const reports: Report[] = [];
  for (const device of chosen.length > 0 ? chosen : NAMES) {
    const finding = await examine(device);
    const report = { device, ...finding, remedy: remedyFor(device, finding) };
    reports.push(report);
    if (!json) console.log(describe(report));
  }

  const reportOf = (name: DeviceName): Report => reports.find(({ device }) => device === name) as Report;
  const use = chosen.length > 0 ? undefined : await useUnder(setting, reportOf);
  const needed = use ? [reportOf(use.jobs)] : reports;
  const hasGpu = use ? use.gpuJobs !== undefined : reports.every(({ gpu }) => gpu);
  const ok = needed.every(({ status }) => status === 'ok') && (hasGpu || !requireGpu);
  if (json) console.log(JSON.stringify({ ok, devices: reports, use }));
  else if (use) console.log(`\n${verdict(setting, reportOf(use.jobs), use.gpuJobs)}`);
  process.exitCode = ok ? 0 : 1;
}

function checkedName(name: string): DeviceName {
  if (NAMES.includes(name as DeviceName)) return name as DeviceName;
  throw new SetupError(`There is no device ${quote(name)}. ${suggest(name, NAMES)}`);
}

/** The devices that a pool with this setting gives to ordinary jobs, and to those that require a GPU. */
async function useUnder(
  setting: Config['device'],
  reportOf: (name: DeviceName) => Report,
): Promise<{ jobs: DeviceName; gpuJobs?: DeviceName }> {
  if (setting === 'auto') return { jobs: 'cpu', gpuJobs: await firstRealGpu(async (name) => reportOf(name)) };
  return { jobs: setting, gpuJobs: reportOf(setting).gpu ? setting : undefined };
}

function remedyFor(device: DeviceName, { status, runtime, gpu }: Finding): string | undefined {
  if (runtime === 'wasm')
    return 'onnxruntime-node is several times faster. Install it with ONNXRUNTIME_NODE_INSTALL=skip.';
  if (!(device in REQUIREMENTS) || status === 'faulty' || gpu) return undefined;
  return `${status === 'ok' ? 'To use a GPU, it' : 'It'} needs ${REQUIREMENTS[device as GpuDeviceName]}.`;
}

function describe({
  device,
  status,
  runtime,
  gpu,
  comparedWith,
  difference,
  reason,
  messages = [],
  remedy,
}: Report): string {
  const facts = [
    runtime,
    gpu ? 'on a GPU' : WITHOUT_GPU[device],
    `agrees with ${comparedWith} ${difference ? `to ${difference.toExponential(0)}` : 'exactly'}`,
  ];
  const summary = reason ?? facts.filter(Boolean).join('; ');
  const notes = [...messages.map((message) => `> ${message}`), ...(remedy ? [remedy] : [])];
  return [device.padEnd(12) + status.padEnd(8) + summary, ...notes.map((note) => INDENT + note)].join('\n');
}

function verdict(setting: string, { device, status }: Report, gpu?: DeviceName): string {
  if (status !== 'ok') return `CREDENCE_DEVICE is ${setting}, and ${device} cannot be used.`;
  const gpuJobs = gpu ? `run on ${gpu}` : 'are left for another machine';
  return `CREDENCE_DEVICE is ${setting}: jobs and predictions run on ${device}. Jobs that require a GPU ${gpuJobs}.`;
}
