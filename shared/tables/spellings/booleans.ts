const TRUE = ['true', 't', 'yes', 'y', '1', '1.0', 'wahr', 'ja', 'vrai', 'oui', 'verdadero', 'sí', 'vero', 'waar'];
const FALSE = ['false', 'f', 'no', 'n', '0', '0.0', 'falsch', 'nein', 'faux', 'non', 'falso', 'onwaar', 'nee'];

const BOOLEANS = new Map([
  ...TRUE.map((word) => [word, true] as const),
  ...FALSE.map((word) => [word, false] as const),
]);

export function parseBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.toLowerCase());
}

/** Whether a column of just these words holds booleans. Letters count only in pairs: F alone may be "female". */
export function areBooleans(words: string[]): boolean {
  if (words.length === 0 || words.some((word) => parseBoolean(word) === undefined)) return false;
  if (words.every((word) => word.length > 1)) return true;
  const initials = [...new Set(words.map((word) => word[0].toLowerCase()))].sort().join('');
  return initials === 'ny' || initials === 'ft';
}
