import { bar, duration, percent, printable, widthOf } from './text.ts';

export interface Activity {
  label: string;
  /** Absent while it is not known. */
  fraction?: number;
  detail?: string;
}

export interface Screen {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\u001b[2K';
/** In a log, an activity gets at most this many lines. */
const MILESTONES = 4;

/** Says what is going on: in one moving line on a terminal, and elsewhere in a few plain ones. */
export class Progress {
  readonly #screen: Screen;
  readonly #isQuiet: boolean;
  readonly #animates: boolean;
  #activity?: Activity;
  #startedAt = 0;
  #timer?: NodeJS.Timeout;

  constructor(screen: Screen, { quiet = false, terminal = process.env.TERM } = {}) {
    this.#screen = screen;
    this.#isQuiet = quiet;
    this.#animates = Boolean(screen.isTTY) && terminal !== 'dumb';
  }

  update(activity: Activity): void {
    if (this.#isQuiet) return;
    const before = this.#activity;
    this.#activity = activity;
    const isNew = activity.label !== before?.label;
    if (isNew) this.#startedAt = Date.now();
    if (this.#animates) {
      this.#timer ??= setInterval(() => this.#draw(), FRAME_MS).unref();
      if (isNew) this.#draw();
    } else if (isNew || milestoneOf(activity) > milestoneOf(before)) {
      const { label, fraction } = activity;
      this.#screen.write(`${printable(label)}${fraction ? ` ${percent(fraction, 0)}` : ''}\n`);
    }
  }

  note(line: string): void {
    if (!this.#isQuiet) this.warn(line);
  }

  /** Shown even when quiet. */
  warn(line: string): void {
    this.#screen.write(`${this.#timer ? ERASE_LINE : ''}${printable(line)}\n`);
  }

  clear(): void {
    if (this.#timer) this.#screen.write(ERASE_LINE);
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#activity = undefined;
  }

  #draw(): void {
    const { label, fraction, detail } = this.#activity as Activity;
    const elapsed = Date.now() - this.#startedAt;
    const parts = [
      `${SPINNER[Math.floor(elapsed / FRAME_MS) % SPINNER.length]} ${label}`,
      fraction !== undefined && `${bar(fraction, BAR_WIDTH)} ${percent(fraction, 0).padStart(4)}`,
      duration(elapsed),
      detail,
    ];
    // A line that wraps could not be erased.
    this.#screen.write(ERASE_LINE + cut(printable(parts.filter(Boolean).join('  ')), (this.#screen.columns || 80) - 1));
  }
}

function milestoneOf({ fraction = 0 }: Partial<Activity> = {}): number {
  return Math.min(MILESTONES - 1, Math.floor(MILESTONES * fraction));
}

function cut(line: string, width: number): string {
  const characters = [...line].slice(0, width);
  while (widthOf(characters.join('')) > width) characters.pop();
  return characters.join('');
}
