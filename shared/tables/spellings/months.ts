const ENGLISH = 'january february march april may june july august september october november december'.split(' ');
const ENGLISH_MONTHS = new Map(
  ENGLISH.flatMap((name, index) => [name, name.slice(0, 3)].map((word) => [word, index + 1] as const)),
).set('sept', 9);

const OTHER_LANGUAGES = ['de', 'fr', 'es', 'it', 'pt', 'nl'];
let otherMonths: Map<string, number> | undefined;

/** The month, from 1, that a name or its abbreviation stands for. */
export function monthNumber(name: string): number | undefined {
  const word = name.toLowerCase();
  return ENGLISH_MONTHS.get(word) ?? otherLanguages().get(word);
}

/** Built on first use, since loading the locales would delay the start of every worker. */
function otherLanguages(): Map<string, number> {
  if (otherMonths) return otherMonths;
  // Excel abbreviates März in its own way.
  otherMonths = new Map([['mrz', 3]]);
  for (const language of OTHER_LANGUAGES) {
    for (const month of ['long', 'short'] as const) {
      const names = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
      for (let index = 0; index < 12; index++) {
        otherMonths.set(names.format(Date.UTC(2000, index)).toLowerCase().replace('.', ''), index + 1);
      }
    }
  }
  return otherMonths;
}
