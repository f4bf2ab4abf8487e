import { atlasFeatures, type Atlas } from './atlas.ts';

/** Takes the address of an atlas, and answers with its GeoJSON as a Blob, or with null if it cannot be had. */
async function convert(url: string): Promise<Blob> {
  const atlas = (await (await fetch(url)).json()) as Atlas;
  return new Blob([JSON.stringify(atlasFeatures(atlas))], { type: 'application/json' });
}

addEventListener('message', ({ data }: MessageEvent<string>) => {
  convert(data).then(postMessage, () => postMessage(null));
});
