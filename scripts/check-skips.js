// Reads Vitest's JSON report. Where the reference data is at hand, a skipped test is a failure.
import { existsSync, readFileSync } from 'node:fs';
import { DATA_FOLDER } from './data-folder.js';

const { testResults } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const tests = testResults.flatMap(({ assertionResults }) => assertionResults);
const count = (wanted) => tests.filter(({ status }) => status === wanted).length;
const skipped = tests.filter(({ status }) => status !== 'passed' && status !== 'failed');

console.log(`${count('passed')} passed, ${count('failed')} failed, ${skipped.length} skipped`);
if (skipped.length > 0 && existsSync(DATA_FOLDER)) {
  console.error(`Skipped although ${DATA_FOLDER} exists:\n${skipped.map(({ fullName }) => fullName).join('\n')}`);
  process.exitCode = 1;
}
