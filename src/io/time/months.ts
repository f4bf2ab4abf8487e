/** In English, Italian, Spanish, French and German, without accents. */
const MONTHS = [
  'january gennaio enero janvier januar janner',
  'february febbraio febrero fevrier februar',
  'march marzo mars marz maerz mrz',
  'april aprile abril avril',
  'may maggio mayo mai',
  'june giugno junio juin juni',
  'july luglio julio juillet juli',
  'august agosto aout',
  'september settembre septiembre setiembre septembre',
  'october ottobre octubre octobre oktober',
  'november novembre noviembre',
  'december dicembre diciembre decembre dezember',
].map((names) => names.split(' '));

const WEEKDAYS =
  `monday tuesday wednesday thursday friday saturday sunday lunedi martedi mercoledi giovedi venerdi sabato
  domenica lunes martes miercoles jueves viernes sabado domingo lundi mardi mercredi jeudi vendredi samedi dimanche
  montag dienstag mittwoch donnerstag freitag samstag sonntag`.split(/\s+/);

const FILLER = /^(t|st|nd|rd|th|er|of|at|de|del|a|las?|le|il|alle|ore|um|den)$/;

/** From 1, for a month's name or its first three or more letters. Otherwise 0. */
export function monthNamed(word: string): number {
  if (word.length < 3) return 0;
  const isMeant = (names: string[]): boolean => names.some((name) => name.startsWith(word));
  const month = MONTHS.findIndex(isMeant);
  return month === MONTHS.findLastIndex(isMeant) ? month + 1 : 0;
}

/** Whether a word in a date adds nothing to it. */
export function isIdleWord(word: string): boolean {
  return FILLER.test(word) || (word.length >= 2 && WEEKDAYS.some((name) => name.startsWith(word)));
}

export const withoutAccents = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
