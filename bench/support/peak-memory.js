// Run as a process of its own: reads a catalogue, detects, and prints the most memory that the process ever held.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const [bundle, file, options] = process.argv.slice(2);
const { detect, parseCatalog } = await import(pathToFileURL(bundle));
await detect(await parseCatalog(readFileSync(file)), JSON.parse(options));
console.log(Math.round(process.resourceUsage().maxRSS / 1024));
