import type { Catalog, Detection } from 'epicluster';
import type { ControlState, EpiclusterControl } from 'epicluster/maplibre';
import { byId } from './dom.ts';
import { DEFAULT_SOURCE, readSource, readView, writeLink, type Source } from './link.ts';
import { hideNotice, showError, showNotice } from './notice.ts';
import { datasetOf, type Dataset } from './sources.ts';
import { STRINGS } from './strings.ts';

type Opened = Dataset & { source: Source; isRestored: boolean };

/** Safari refuses more than 100 changes of address in 10 seconds. */
const ADDRESS_INTERVAL_MS = 250;

/** Joins the control to the page: which catalogue is open, its title, and the address that reproduces the view. */
export class Explorer {
  readonly #control: EpiclusterControl;
  #requested?: Opened;
  #shown?: Opened;
  /** The view of a link to a file, until the visitor brings that file. */
  #awaited?: { name: string; view: unknown };
  #turn = 0;
  #addressTimer?: number;

  constructor(control: EpiclusterControl) {
    this.#control = control;
    control.on('detect', ({ catalog, detection }) => this.#show(catalog, detection));
    control.on('statechange', () => {
      this.#addressTimer ??= window.setTimeout(() => this.#writeAddress(), ADDRESS_INTERVAL_MS);
    });
  }

  /** Shows what the address names. A part of it that cannot be read is reported, and the rest still opens. */
  openAddress(): void {
    const read = <T>(reader: (link: URL) => T): T | undefined => {
      try {
        return reader(new URL(location.href));
      } catch (error) {
        showError(error);
      }
    };
    const source = read(readSource) ?? DEFAULT_SOURCE;
    const view = read(readView);
    if (source.kind !== 'file') return void this.#load(source, view).catch(showError);
    if (this.#shown?.source.kind === 'file' && this.#shown.source.name === source.name) return void this.#restore(view);
    this.#awaited = { name: source.name, view };
    showNotice(STRINGS.fileNeeded(source.name));
  }

  open(source: Source): void {
    const view = source.kind === 'file' && source.name === this.#awaited?.name ? this.#awaited.view : undefined;
    this.#awaited = undefined;
    hideNotice();
    this.#load(source, view).catch(showError);
  }

  async copyLink(): Promise<void> {
    this.#writeAddress();
    const source = this.#shown?.source;
    try {
      await navigator.clipboard.writeText(location.href);
      if (source?.kind === 'file') showNotice(STRINGS.copiedWithoutFile(source.name));
      else showNotice(STRINGS.copied, { brief: true });
    } catch {
      showNotice(STRINGS.notCopied);
    }
  }

  async #load(source: Source, view: unknown): Promise<void> {
    const turn = ++this.#turn;
    const dataset = await datasetOf(source);
    if (turn !== this.#turn) return;
    const loading = this.#control.setData(dataset.data);
    this.#requested = { ...dataset, source, isRestored: this.#restore(view) };
    // The control shows its own failures, and keeps what was on screen.
    await loading.catch(() => {});
  }

  #restore(view: unknown): boolean {
    if (view === undefined) return false;
    try {
      void this.#control.setState(view as ControlState);
      return true;
    } catch (error) {
      showError(error);
      return false;
    }
  }

  #show(catalog: Catalog, detection: Detection): void {
    const requested = this.#requested;
    if (requested && requested.data === this.#control.getData()) {
      this.#requested = undefined;
      this.#shown = requested;
      if (!requested.isRestored) this.#frame();
    }
    if (!this.#shown) return;
    const { title, caption } = this.#shown;
    document.title = STRINGS.pageTitle(title);
    byId('title').textContent = title;
    byId('caption').textContent = caption(catalog, detection);
    this.#writeAddress();
  }

  /** The last catalogue's filter, such as a map area, would hide this one's events. */
  #frame(): void {
    const control = this.#control;
    if (Object.keys(control.getState().filter).length === 0) return control.fitBounds();
    control.setFilter({}).then(
      () => control.fitBounds(),
      () => {},
    );
  }

  #writeAddress(): void {
    clearTimeout(this.#addressTimer);
    this.#addressTimer = undefined;
    if (!this.#shown || this.#awaited) return;
    history.replaceState(null, '', writeLink(new URL(location.href), this.#shown.source, this.#control.getState()));
  }
}
