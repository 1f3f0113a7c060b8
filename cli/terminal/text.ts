/** Text for a terminal. Names, cells and messages come from users and servers, so all pass through `printable`. */

export type Value = string | number | undefined;

/** With those that reverse the direction of what follows. */
const CONTROLS = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
const WIDTHLESS = /[\p{Mn}\p{Cf}]/gu;
const GAP = '  ';
const PROSE_WIDTH = 78;

/** Spells control characters as JSON does, so that JSON keeps its meaning. */
export function printable(line: string): string {
  return line.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** The columns of a terminal that a line takes. */
export function widthOf(line: string): number {
  return [...line.replace(WIDTHLESS, '').replace(WIDE, '  ')].length;
}

/** To `digits` significant ones, but a whole part is never rounded away. */
export function figure(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return Number.isInteger(value) || size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

export function percent(share: number, decimals = 1): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(ms: number): string {
  const seconds = Math.round(ms / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** In this machine's time zone, to the minute. */
export function localTime(timestamp: string): string {
  const time = new Date(timestamp);
  return new Date(time.getTime() - 60_000 * time.getTimezoneOffset()).toISOString().slice(0, 16).replace('T', ' ');
}

export function bar(fraction: number, width: number): string {
  const filled = Math.round(width * Math.min(1, Math.max(0, fraction)));
  return '█'.repeat(filled) + '░'.repeat(width - filled);
}

/** Aligned lines. Columns of figures stand to the right, and a column with no values is left out. */
export function table(headings: string[], rows: Value[][]): string[] {
  const columns = headings.flatMap((heading, place) => {
    const values = rows.map((row) => row[place]);
    if (values.every((value) => value === undefined)) return [];
    const cells = [heading, ...values].map((value) =>
      typeof value === 'number' ? figure(value) : printable(value ?? ''),
    );
    const isFigures = cells.slice(1).every((cell) => /^(-?\d[\d.e+-]*%?)?$/.test(cell));
    const width = cells.reduce((most, cell) => Math.max(most, widthOf(cell)), 0);
    const padding = (cell: string): string => ' '.repeat(width - widthOf(cell));
    return [cells.map((cell) => (isFigures ? padding(cell) + cell : cell + padding(cell)))];
  });
  return (columns[0] ?? []).map((_, line) =>
    columns
      .map((cells) => cells[line])
      .join(GAP)
      .trimEnd(),
  );
}

/** Breaks each paragraph between words. */
export function prose(paragraphs: string[], marker = ''): string[] {
  return paragraphs.flatMap((paragraph) => {
    const [first, ...words] = paragraph.split(' ');
    const lines = [marker + first];
    for (const word of words) {
      if (widthOf(`${lines.at(-1)} ${word}`) > PROSE_WIDTH) lines.push(' '.repeat(marker.length) + word);
      else lines[lines.length - 1] += ` ${word}`;
    }
    return lines;
  });
}

export function warningsSection(warnings: string[] = []): string[] {
  return section('Warnings', prose(warnings, '- '));
}

/** Nothing, if there are no lines. */
export function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines.map((line) => GAP + line)] : [];
}
