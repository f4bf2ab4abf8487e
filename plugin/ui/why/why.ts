import { type Context, follow, succession } from '../context.ts';
import { div, element, fill } from '../dom.ts';
import { catalogFigures } from './catalog.ts';
import { clutterFigures } from './clutter.ts';
import { linkFigures } from './links.ts';

const METHOD_FIGURES = { links: linkFigures, clutter: clutterFigures, window: () => [] };

/** The evidence for the split: the method's own charts, then the checks that suit every method. */
export function why(context: Context): HTMLElement {
  const { t } = context;
  const own = div('stack');
  const nextContext = succession(context);
  let shown: string | undefined;
  follow(context, ['result'], ({ result }) => {
    const method = result?.catalog.length ? result.detection.method : undefined;
    if (method === shown && own.hasChildNodes()) return;
    shown = method;
    const next = nextContext();
    if (!method) return fill(own, element('p', 'hint', {}, t('noEvents')));
    fill(own, method === 'window' && element('p', 'hint', {}, t('about.window')), ...METHOD_FIGURES[method](next));
  });
  const label = { tabindex: 0, role: 'group', 'aria-label': t('charts') };
  return element('div', 'scroll stack', label, own, ...catalogFigures(context));
}
