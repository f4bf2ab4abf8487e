import type { Bbox } from 'epicluster';
import { byId } from './dom.ts';
import { EXAMPLES, type Example, type ExampleId } from './examples.ts';
import { readQuery, type Source } from './link.ts';

const MONTH_MS = 30 * 86_400_000;

function exampleButton({ title, caption }: Example): HTMLButtonElement {
  const button = Object.assign(document.createElement('button'), { type: 'button', className: 'example' });
  button.append(
    Object.assign(document.createElement('strong'), { textContent: title }),
    Object.assign(document.createElement('span'), { textContent: caption }),
  );
  return button;
}

function onSubmit(id: string, handle: (fields: URLSearchParams) => void): void {
  const form = byId<HTMLFormElement>(id);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    handle(new URLSearchParams([...new FormData(form)] as [string, string][]));
  });
}

/** The dialog that chooses an example, a file, a URL or an FDSN query. */
export function setUpOpenDialog(onChoose: (source: Source) => void, mapBounds: () => Bbox): void {
  const dialog = byId<HTMLDialogElement>('open-dialog');
  const choose = (source: Source): void => {
    dialog.close();
    onChoose(source);
  };
  byId('open').onclick = () => dialog.showModal();
  byId('open-close').onclick = () => dialog.close();

  for (const [id, example] of Object.entries(EXAMPLES) as [ExampleId, Example][]) {
    const button = exampleButton(example);
    button.onclick = () => choose({ kind: 'example', id });
    byId(example.query ? 'online-examples' : 'offline-examples').append(button);
  }

  const picker = byId<HTMLInputElement>('file');
  byId('choose-file').onclick = () => picker.click();
  picker.onchange = () => {
    const [file] = picker.files!;
    // Else choosing the same file again, once it is mended, would be no change.
    picker.value = '';
    if (file) choose({ kind: 'file', name: file.name, file });
  };

  onSubmit('url-form', (fields) => choose({ kind: 'url', url: fields.get('url')!.trim() }));
  onSubmit('query-form', (fields) => choose({ kind: 'query', query: readQuery(fields) }));
  byId<HTMLInputElement>('query-start').valueAsDate = new Date(Date.now() - MONTH_MS);
  byId('query-here').onclick = () => {
    byId<HTMLInputElement>('query-bbox').value = mapBounds()
      .map((limit) => limit.toFixed(2))
      .join(', ');
  };
}
