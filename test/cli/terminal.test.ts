import { expect, it, vi } from 'vitest';
import { assignments } from '../../cli/calls/arguments.ts';
import { Progress } from '../../cli/terminal/progress.ts';
import { figure, printable, table } from '../../cli/terminal/text.ts';

function progressOn(screen: { isTTY?: boolean; columns?: number }) {
  const written: string[] = [];
  return { written, progress: new Progress({ ...screen, write: (text) => written.push(text) }, { terminal: 'xterm' }) };
}

it('spells out control characters in a way that keeps JSON as it is', () => {
  const text = 'a\u001b[2J\u009b\u007f\u202e\nü';
  expect(printable(text)).toBe('a\\u001b[2J\\u009b\\u007f\\u202e\\u000aü');
  expect(JSON.parse(printable(JSON.stringify(text)))).toBe(text);
});

it('aligns wide letters and figures, and leaves out an empty column', () => {
  const rows = [
    ['東京', undefined, 1234.56],
    ['Bath', undefined, -0.5],
  ];
  expect(table(['Town', 'Note', 'Mean'], rows)).toEqual(['Town     Mean', '東京     1235', 'Bath  -0.5000']);
  expect([1234567.8, 0.012345, 3e-7, 0].map((value) => figure(value))).toEqual(['1234568', '0.01235', '3.00e-7', '0']);
});

it('redraws one line on a terminal, within its width, and erases it', () => {
  vi.useFakeTimers();
  const { written, progress } = progressOn({ isTTY: true, columns: 56 });
  progress.update({ label: 'Training', fraction: 0 });
  progress.update({ label: 'Training', fraction: 0.5, detail: 'more detail than there is room for' });
  vi.advanceTimersByTime(2000);
  progress.clear();
  vi.advanceTimersByTime(2000);
  vi.useRealTimers();
  const erase = '\r\u001b[2K';
  expect(written.slice(-2)).toEqual([
    `${erase}⠋ Training  ${'█'.repeat(12)}${'░'.repeat(12)}  50%  2 s  more de`,
    erase,
  ]);
});

it('writes a few plain lines to a log', () => {
  const { written, progress } = progressOn({});
  for (let step = 0; step <= 100; step++) progress.update({ label: 'Training', fraction: step / 100 });
  expect(written).toEqual(['Training\n', 'Training 25%\n', 'Training 50%\n', 'Training 75%\n']);
});

it('gathers assignments into nested fields', () => {
  const written = ['network.type=mlp', 'network.hidden=[8,8]', 'calibrate=false', 'split.time=a=b'];
  expect(written.reduce((fields, each) => assignments(each, fields), {})).toEqual({
    network: { type: 'mlp', hidden: [8, 8] },
    calibrate: false,
    split: { time: 'a=b' },
  });
});
