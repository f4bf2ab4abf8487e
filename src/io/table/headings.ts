import { isZoneName } from '../time/zone.ts';
import type { Field } from '../types.ts';

/** A column's name, taken apart. */
export interface Heading {
  /** All its words in lower case without accents, those in brackets too. */
  words: string[];
  /** The words outside brackets, joined. */
  whole: string;
  /** The same without units, zones and filler. */
  stem: string;
}

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})$`);

const FILLER = anyOf(`
  event[oi]? origin[e]? origen preferred pref def final value decimal dec epicent[a-z]* hypocent[a-z]* focal geo[a-z]*
  earthquake quake eq ev sismo seisme terremoto of the in de del della du d en and et und
  utc gmt ut tu z local[e]? lokal[e]? italia(na)? iso \\d+ wgs\\d* deg(rees?)? grad[io]?s? degres? km kilomet[a-z]* string str`);
/** Filler only after another word, since each is a name by itself. */
const SUFFIX = anyOf('[nsewmy] ms met(er|re|ro)s? metri mi(les)? ft feet north south east west dd');
const NOT_A_VALUE = anyOf('err(or|ore|eur)?s? unc[a-z]* sigma std type tipo typ fehler');

const MAGNITUDE = '(?:mag|magn|magnitud[eo]?|magnitudine)';
const scale = (names: string): string => `${MAGNITUDE}?(?:${names})${MAGNITUDE}?`;

/** For each field, its names from the most to the least certain. */
const NAMES = {
  latitude: [
    'lat latitude latitudine latitud breite breitengrad (geo[a-z]*)breite enlem evla 緯度 纬度',
    'lati lats latit',
  ],
  longitude: [
    'lon long lng longitude longitudine longitud (geo[a-z]*)?(la|lae)nge(ngrad)? boylam evlo 経度 经度 經度',
    'longi lons longit',
  ],
  x: ['x', 'easting xcoord(inate)? coordx utmx utme(ast(ing)?)?'],
  y: ['y', 'northing ycoord(inate)? coordy utmy utmn(orth(ing)?)?'],
  depth: [
    'depths? dep prof profondita profundidade? profondeur (herd)?tiefe derinlik der evdp 深さ 深度 震源深度',
    'centroiddepth cd h',
  ],
  magnitude: [
    `${MAGNITUDE}s? magnitudenwert (erdbeben)?sta(e)?rke buyukluk xm 震级 規模`,
    scale('mw[a-z]{0,2}') + ` moment${MAGNITUDE}`,
    'm',
    scale('ml[a-z]{0,2}') + ` (local|lokal|richter)${MAGNITUDE} richter`,
    scale('ms(20|z)?'),
    scale('mb(lg)?'),
    scale('m[dcjnhe]|mjma|mv'),
  ],
  id: [
    '(event|ev|eq|quake|earthquake|public)id id(event[o]?|evenement|sismo) ereignisid unid depremkodu',
    'id identifier identifi(cativo|cador|ant) kennung',
    'evento? event(no|number|code) cuspid',
  ],
  type: ['(event|ev|e)type et typeofevent tipo(di|de)?evento typed?evenement ereignis(typ|art)', 'type tipo typ tip'],
  time: [
    `(origin|event)(date)?(time)? otime ot (tempo|ora|data)origine (hora|fecha|tiempo)(de)?origen (heure|temps|date)d?origine
     herdzeit ursprungszeit olus(tarihi|zamani) 地震の発生(日|時刻) 发震(时刻|时间|日期)`,
    `date(and)?time time(stamp)? times date datae?ora data ora(rio)? tempo fechay?hora fecha hora tiempo date(et)?heure
     heure temps datum(und)?(uhr)?zeit datum (uhr|orts)?zeit(punkt|stempel)? tarih saat zaman 日時 日付 時刻 时间 日期
     (iso|utc|unix|epoch)(date)?time(stamp)? (y{2,4}mm?dd?|dd?mm?y{2,4}|mm?dd?y{2,4})t?(hhmm(ss+)?)? hhmm(s*)`,
    't dt epoch(time)? unix mjd jd datenum (decimal|dec)(year|yr) year(dec|decimal|frac)',
    '(?!.*(updat|modif|creat|load|zone|travel|process|aggiorn|actualiz))(.*(date|time)|(date|time|fecha|data).*) days? year',
  ],
} satisfies Record<Field | 'x' | 'y', string[]>;

export type Role = keyof typeof NAMES;

const PATTERNS = new Map(Object.entries(NAMES).map(([role, ranks]) => [role, ranks.map(anyOf)]));

function wordsOf(text: string): string[] {
  const plain = text.replace(/[°º]/g, ' ').normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('ı', 'i');
  const spaced = plain.replace(/(\p{Ll})(?=\p{Lu})/gu, '$1 ');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

export function headingOf(name: string): Heading {
  // R puts "X." in place of a leading "#".
  const short = name.slice(0, 100).replace(/^X\.(?=[A-Z][a-z]{3})/, '');
  const outside = wordsOf(short.replace(/[([（].*?([)\]）]|$)/gs, ' '));
  const stem = outside
    .filter((word) => !FILLER.test(word))
    .filter((word, i) => i === 0 || !(SUFFIX.test(word) || isZoneName(word)));
  return { words: wordsOf(short), whole: outside.join(''), stem: stem.join('') };
}

/** How surely a heading names a role: 0 is the surest, and Infinity means that it does not. */
export function rankOf({ words, whole, stem }: Heading, role: Role): number {
  const patterns = PATTERNS.get(role)!;
  const rank = (text: string): number => (patterns.findIndex((pattern) => pattern.test(text)) + 1 || Infinity) - 1;
  if (role === 'id' || role === 'type') return rank(whole);
  if (words.some((word) => NOT_A_VALUE.test(word))) return Infinity;
  if (words.some((word) => /^(pref|preferred|def)$/.test(word)) && rank(stem) < Infinity) return rank(stem) / 10 - 1;
  // A magnitude's scale may be anywhere in its name: "Magnitude (ML)", "M_s", "local magnitude".
  const exact = role === 'magnitude' ? [words.join(''), whole].map(rank).find(Number.isFinite) : undefined;
  return exact ?? Math.min(rank(whole), rank(stem) + 0.5);
}

export const hasWord = ({ words }: Heading, pattern: RegExp): boolean => words.some((word) => pattern.test(word));
