import { Plus } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { addLayer } from '../../layout/edit-layers.ts';
import { technologyOf } from '../../layout/layer-roles.ts';
import { layerKey } from '../../layout/layout.ts';
import type { Technology } from '../../layout/technologies.ts';
import { hasLabels, useLabels } from '../canvas/labels.ts';
import { showsLayout, useCanvasMode } from '../model/canvas-mode.ts';
import { showLayers } from '../model/choices.ts';
import { useDisplay } from '../model/display.ts';
import { changeDocument, useDocument, type Document } from '../model/document.ts';
import { useEditor } from '../model/editor.ts';
import { LayerForm } from './LayerForm.tsx';
import { LayerRow } from './LayerRow.tsx';

/** The layers with shapes in the cell, and those added to it or emptied. */
function listedKeys({ layout, cell, counts }: Document): string[] {
  const own = layout.cells.find(({ name }) => name === cell)?.shapes;
  return layout.layers.map(layerKey).filter((key) => counts.has(key) || own?.has(key));
}

/** The new layer is shown, and drawn on next. It is decomposed only if no other is. */
function add(): string {
  const { layout: before, cell, layers, outlinedLayers } = useDocument.getState();
  const { layout, key } = addLayer(before, cell);
  useDisplay.setState({ masksOnly: false });
  changeDocument({
    layout,
    layers: layers.length > 0 ? layers : [{ key, pin: 0 }],
    outlinedLayers: [...outlinedLayers, key],
    edited: true,
  });
  useEditor.setState({ layer: key });
  return key;
}

export function LayerList(): ReactNode {
  const keys = useDocument(useShallow(listedKeys));
  const source = useDocument((state) => state.source);
  const counts = useDocument((state) => state.counts);
  const layers = useDocument((state) => state.layout.layers);
  const names = new Map(layers.map((layer) => [layerKey(layer), layer.name]));
  const [naming, setNaming] = useState<string | null>(null);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    if (source)
      list.current?.querySelector('li:has(input:checked)')?.scrollIntoView({ block: 'nearest' });
  }, [source]);
  return (
    <section className="layers">
      <h2>
        Layers
        <button
          className="link"
          aria-label="Add a layer"
          disabled={!source}
          onClick={() => setNaming(add())}
        >
          <Plus size={13} /> Add
        </button>
      </h2>
      {keys.length > 1 && <LayerLinks keys={keys} />}
      <ul ref={list} aria-label="Layers">
        {keys.map((key) =>
          key === naming ? (
            <LayerForm
              key={key}
              layer={key}
              name={names.get(key) ?? ''}
              onDone={() => setNaming(null)}
            />
          ) : (
            <LayerRow
              key={key}
              layer={key}
              name={names.get(key)}
              count={counts.get(key) ?? 0}
              onRename={() => setNaming(key)}
            />
          ),
        )}
      </ul>
      {keys.length === 0 && <p className="hint">This cell holds no shapes.</p>}
      <LabelsRow />
    </section>
  );
}

function LayerLinks({ keys }: { keys: string[] }): ReactNode {
  const layout = useDocument((state) => state.layout);
  const masksOnly = useDisplay((state) => state.masksOnly);
  // An edit leaves the list of layers as it is, and need not look again.
  // oxlint-disable-next-line react/exhaustive-deps
  const technology = useMemo(() => technologyOf(layout), [layout.layers]);
  const applyNames = ({ names }: Technology): void => {
    const layers = layout.layers.map((layer) => ({
      ...layer,
      name: layer.name ?? names.get(layerKey(layer)),
    }));
    changeDocument({ layout: { ...layout, layers }, edited: true });
  };
  return (
    <div className="layer-links">
      <button className="link" onClick={() => showLayers(keys)}>
        Show all
      </button>
      <button
        className="link"
        title="The ticked layers stay, as masks"
        onClick={() => showLayers([])}
      >
        Hide all
      </button>
      {masksOnly && <span className="hint">Masks only: press L for all layers.</span>}
      {technology && (
        <button className="link" onClick={() => applyNames(technology)}>
          Use {technology.title} layer names
        </button>
      )}
    </div>
  );
}

function LabelsRow(): ReactNode {
  const shown = useLabels((state) => state.shown);
  const inSight = useCanvasMode(showsLayout);
  if (!useDocument(hasLabels) || !inSight) return null;
  return (
    <label className="row labels" title="The texts of the layers shown">
      <input
        type="checkbox"
        checked={shown}
        onChange={() => useLabels.setState({ shown: !shown })}
      />
      Labels
    </label>
  );
}
