import { EpiclusterError, type ErrorCode } from '../../../src/errors.ts';
import { type Context, follow } from '../context.ts';
import { div, element, fill } from '../dom.ts';
import { icon } from '../icons.ts';
import { button, iconButton } from '../inputs.ts';
import type { Locale } from '../locale.ts';
import { questionOf } from './question.ts';

/** A visitor's headline for an error that is not about reading. The engine's own message follows it. */
const HEADLINES: Partial<Record<ErrorCode, keyof Locale>> = {
  'invalid-option': 'failed.settings',
  'threshold-required': 'failed.settings',
  'unsupported-catalog': 'failed.detection',
  'gpu-unavailable': 'failed.detection',
  'gpu-failed': 'failed.detection',
  'worker-failed': 'failed.detection',
  'planar-catalog': 'failed.planar',
  'request-failed': 'failed.download',
};

/** An error, or the question that would settle it. */
export function failure(context: Context): HTMLElement {
  const { store, actions, t } = context;
  const text = element('div', 'notice-text', { role: 'alert' });
  const dismiss = iconButton('close', t('dismiss'), () => store.set({ status: { kind: 'idle' } }));
  const node = div('card notice', icon('warning'), text, div('quiet', dismiss));

  follow(context, ['status'], ({ status, result }) => {
    node.hidden = status.kind !== 'error';
    if (status.kind !== 'error') return fill(text);
    const { error } = status;
    const question = error instanceof EpiclusterError ? questionOf(context, error) : undefined;
    const headline = (error instanceof EpiclusterError && HEADLINES[error.code]) || 'failed.read';
    const retry = headline === 'failed.download' && button('', () => actions.retry(), t('retry'));
    node.dataset.kind = question ? 'question' : 'error';
    fill(
      text,
      element('strong', '', {}, question?.text ?? t(headline)),
      element('p', '', {}, question?.reason ?? error.message),
      result && !question && element('p', 'muted', {}, t('keptData')),
      div('answers', ...(question?.answers ?? [retry])),
    );
  });
  return node;
}
