export const DEFAULT_LOCALE = {
  language: 'en-GB',
};

/** Every string that the widgets show. */
export type Locale = typeof DEFAULT_LOCALE;
