import { DEFAULT_LOCALE, type Locale } from './locale.ts';

export type Translate = (key: keyof Locale, values?: Record<string, string | number>) => string;

/** Fills each `{name}` of a string. A `count` of 1 picks the key's singular, `…One`, where there is one. */
export function createTranslate(locale: Partial<Locale> = {}): Translate {
  const own: Record<string, string | undefined> = locale;
  const english: Record<string, string | undefined> = DEFAULT_LOCALE;
  const numbers = new Intl.NumberFormat(locale.language ?? DEFAULT_LOCALE.language);
  return (key, values = {}) => {
    const singular = values.count === 1 ? `${key}One` : key;
    const text = own[singular] ?? own[key] ?? english[singular] ?? english[key] ?? '';
    return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = Object.hasOwn(values, name) ? values[name] : placeholder;
      return typeof value === 'number' ? numbers.format(value) : value;
    });
  };
}
