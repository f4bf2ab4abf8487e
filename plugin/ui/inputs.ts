import { type Child, element, span } from './dom.ts';
import { icon, type IconName } from './icons.ts';

export function button(classes: string, onClick: () => void, ...content: Child[]): HTMLButtonElement {
  const node = element('button', `button ${classes}`.trim(), { type: 'button' }, ...content);
  node.addEventListener('click', () => onClick());
  return node;
}

export function iconButton(name: IconName, label: string, onClick: () => void, classes = ''): HTMLButtonElement {
  const node = button(`icon-button ${classes}`, onClick, icon(name));
  node.title = node.ariaLabel = label;
  return node;
}

/** Shows and hides its siblings, which the stylesheet does by its `aria-expanded`. */
export function disclosure(name: IconName, label: string): HTMLButtonElement {
  const node = iconButton(name, label, () => (node.ariaExpanded = String(node.ariaExpanded !== 'true')), 'unfold');
  node.ariaExpanded = 'false';
  return node;
}

export function select<Value extends string>(
  label: string,
  choices: readonly (readonly [value: Value, text: string])[],
  onChange: (value: Value) => void,
): HTMLSelectElement {
  const options = choices.map(([value, text]) => element('option', '', { value }, text));
  const node = element('select', 'input', { 'aria-label': label }, ...options);
  node.addEventListener('change', () => onChange(node.value as Value));
  return node;
}

export function checkbox(onChange: (checked: boolean) => void): HTMLInputElement {
  const node = element('input', '', { type: 'checkbox' });
  node.addEventListener('change', () => onChange(node.checked));
  return node;
}

/** An input with its visible label. */
export function field(label: string, input: HTMLInputElement | HTMLSelectElement): HTMLElement {
  return input.type === 'checkbox'
    ? element('label', 'check', {}, input, span('', label))
    : element('label', 'field', {}, span('', label), input);
}
