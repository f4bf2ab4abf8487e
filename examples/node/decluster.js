// node decluster.js FILE > declustered.csv
import { readFile } from 'node:fs/promises';
import { decluster, detect, parseCatalog, toCsv } from 'epicluster';

const catalog = await parseCatalog(await readFile(process.argv[2]));
const detection = await detect(catalog);
for (const { message } of [...catalog.warnings, ...detection.warnings]) console.error(message);
process.stdout.write(toCsv(decluster(catalog, detection)));
