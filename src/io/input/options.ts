import { checkBoolean, checkChoice, checkKeys, invalidOption } from '../../options.ts';
import { zoneNamed } from '../time/zone.ts';
import { FIELDS, type ParseOptions } from '../types.ts';

const KEYS = ['columns', 'dateOrder', 'timeZone', 'strict', 'signal', 'onProgress'];

export function checkParseOptions(owner: string, options: ParseOptions, otherKeys: string[] = []): void {
  checkKeys(owner, options, [...KEYS, ...otherKeys]);
  const { columns = {}, dateOrder, timeZone, strict } = options;
  checkKeys('columns', columns, FIELDS);
  for (const name of Object.values(columns)) {
    if (name !== undefined && typeof name !== 'string') throw invalidOption('columns', 'names of columns', name);
  }
  if (dateOrder !== undefined) checkChoice('dateOrder', dateOrder, ['dmy', 'mdy']);
  if (timeZone !== undefined) zoneNamed(timeZone);
  if (strict !== undefined) checkBoolean('strict', strict);
}
