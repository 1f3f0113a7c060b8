// Prints one of the generated tables that the manual's examples use, as JSON: `npm run -s table NAME`.
import { makeTable, TABLE_NAMES } from './make-table.ts';

const name = process.argv[2];
if (TABLE_NAMES.includes(name)) {
  console.log(JSON.stringify(await makeTable(name)));
} else {
  console.error(`Name one of these tables: ${TABLE_NAMES.join(', ')}.`);
  process.exitCode = 1;
}
