import { EpiclusterControl } from 'epicluster/maplibre';
import 'epicluster/style.css';
import { Map, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import 'maplibre-gl/dist/maplibre-gl.css';
import { StrictMode, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

setWorkerUrl(workerUrl);

function ClusterMap({ data, onDetect }) {
  const container = useRef(null);
  const [control] = useState(() => new EpiclusterControl());

  useEffect(() => {
    const map = new Map({ container: container.current, style: 'https://tiles.openfreemap.org/styles/positron' });
    map.addControl(control);
    return () => map.remove();
  }, [control]);

  useEffect(() => void control.setData(data), [control, data]);

  useEffect(() => {
    control.on('detect', onDetect);
    return () => void control.off('detect', onDetect);
  }, [control, onDetect]);

  return <div id="map" ref={container} />;
}

const data = new URL('../quakes.csv', import.meta.url);
const showCount = ({ detection }) => (document.title = `${detection.clusters.length} clusters`);

createRoot(document.getElementById('app')).render(
  <StrictMode>
    <ClusterMap data={data} onDetect={showCount} />
  </StrictMode>,
);
