import { quote } from '../../errors.ts';
import { invalidData } from '../formats/source.ts';

const LONGEST_NAME = 1000;

export function checkedName(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  throw invalidData(`The column name ${quote(name)} is over ${LONGEST_NAME} characters long. Shorten it.`);
}

/**
 * Gives every column a name of its own. A name that the file uses once is never changed, beyond its padding.
 * @param columns each column's position in the file, from 0, and its name there
 */
export function uniqueNames(columns: { position: number; name: string }[], warnings: string[]): string[] {
  const written = columns.map(({ name }) => checkedName(name.trim()).replace(/\s*\n\s*/g, ' '));
  const reserved = new Set(written);
  const lastSuffix = new Map<string, number>();
  const renamed: string[] = [];

  const names = written.map((name, index) => {
    const number = columns[index].position + 1;
    if (name !== '' && !lastSuffix.has(name)) {
      lastSuffix.set(name, 1);
      return name;
    }
    const stem = name || `column${number}`;
    let suffix = lastSuffix.get(stem) ?? 1;
    let unique = stem;
    while (reserved.has(unique)) unique = `${stem}_${++suffix}`;
    if (name !== '') lastSuffix.set(name, suffix);
    reserved.add(unique);
    renamed.push(`column ${number} is ${quote(unique)}`);
    return unique;
  });

  if (renamed.length > 0) {
    const more = renamed.length > 5 ? `, and ${renamed.length - 5} more likewise` : '';
    warnings.push(`Empty or repeated names were replaced: ${renamed.slice(0, 5).join(', ')}${more}.`);
  }
  return names;
}
