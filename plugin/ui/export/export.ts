import type { Context } from '../context.ts';
import { div, element, setText, span } from '../dom.ts';
import { icon } from '../icons.ts';
import { button } from '../inputs.ts';
import { download } from './download.ts';

export function exports(context: Context): HTMLElement {
  const { actions, t } = context;
  const status = element('p', 'hint', { role: 'status' });
  const save = (): void =>
    void actions.snapshot().then(
      (blob) => download(blob, 'map.png'),
      (error: Error) => setText(status, t('exportFailed', { name: 'map.png', message: error.message })),
    );
  return div('scroll stack', button('file', save, span('', t('export.image')), icon('download')), status);
}
