import type { Theme } from 'epicluster/deck';
import type { EpiclusterControl } from 'epicluster/maplibre';
import { byId } from './dom.ts';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export const systemTheme = (): Theme => (systemIsDark.matches ? 'dark' : 'light');

/** The control holds the choice of theme, so that links carry it, and the page follows. */
export function followTheme(control: EpiclusterControl, onChange: (theme: Theme) => void): void {
  const apply = (): void => {
    const { theme: choice } = control.getState();
    const theme = choice === 'auto' ? systemTheme() : choice;
    if (document.body.dataset.theme === theme) return;
    document.body.dataset.theme = theme;
    byId('theme').ariaPressed = String(theme === 'dark');
    onChange(theme);
  };
  byId('theme').onclick = () => {
    const other = document.body.dataset.theme === 'dark' ? 'light' : 'dark';
    control.setTheme(other === systemTheme() ? 'auto' : other);
    apply();
  };
  systemIsDark.addEventListener('change', apply);
  control.on('statechange', apply);
  apply();
}
