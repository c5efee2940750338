import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { nameLayer } from '../../layout/edit-layers.ts';
import { countShapes } from '../../layout/flatten.ts';
import { layerKey } from '../../layout/layout.ts';
import { readLayerNumber, renumberLayer } from '../../layout/renumber-layer.ts';
import { changeDocument, useDocument } from '../model/document.ts';
import { useEditor } from '../model/editor.ts';
import { showToast } from '../ui/notices.ts';

const MAX_NAME_LENGTH = 80;

/** Why the layer cannot have that key, or null. */
function faultOf(from: string, to: string | null): string | null {
  const { layers, design } = useDocument.getState().layout;
  if (to === null) return 'Enter a number up to 65535, as in 5 or 5/0.';
  if (to === from) return null;
  if (design?.layers[from]) return 'A layer of a DEF keeps its number.';
  return layers.some((layer) => layerKey(layer) === to) ? `There is a layer ${to} already.` : null;
}

/** The rules and the layer lists follow the layer to its new key. */
function change(from: string, to: string, name: string): void {
  const { layout: before, cell, layers, outlinedLayers, settings } = useDocument.getState();
  const named = nameLayer(before, from, name);
  if (to === from) return changeDocument({ layout: named, edited: true });
  const keyOf = (key: string): string => (key === from ? to : key);
  const layout = renumberLayer(named, from, to);
  const { keepOut, checkedTarget } = settings;
  changeDocument({
    layout,
    counts: countShapes(layout, cell),
    layers: layers.map((choice) => ({ ...choice, key: keyOf(choice.key) })),
    outlinedLayers: outlinedLayers.map(keyOf),
    settings: {
      ...settings,
      ...(keepOut && { keepOut: keepOut.map(keyOf) }),
      ...(checkedTarget && { checkedTarget: keyOf(checkedTarget) }),
    },
    edited: true,
  });
  useEditor.setState(({ layer }) => ({ layer: layer && keyOf(layer) }));
}

/** A row of the layer list while its number and name are typed. Leaving it takes them. */
export function LayerForm({
  layer,
  name,
  onDone,
}: {
  layer: string;
  name: string;
  onDone: () => void;
}): ReactNode {
  const [number, setNumber] = useState(layer);
  const [text, setText] = useState(name);
  const cancelled = useRef(false);
  const key = readLayerNumber(number);
  const fault = faultOf(layer, key);
  const finish = (): void => {
    onDone();
    if (cancelled.current) return;
    if (fault) showToast(`The layer's number was not changed. ${fault}`);
    const to = fault ? layer : key!;
    if (to !== layer || text.trim() !== name) change(layer, to, text.trim());
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    cancelled.current = event.key === 'Escape';
    if (cancelled.current || (event.key === 'Enter' && !fault)) event.currentTarget.blur();
  };
  return (
    <li
      className="row layer-form"
      onBlur={({ currentTarget, relatedTarget }) =>
        !currentTarget.contains(relatedTarget) && finish()
      }
    >
      <input
        type="text"
        aria-label={`Number of layer ${layer}`}
        aria-invalid={fault !== null}
        title="Its number and datatype"
        value={number}
        onChange={({ target }) => setNumber(target.value)}
        onKeyDown={onKeyDown}
      />
      <input
        type="text"
        aria-label={`Name of layer ${layer}`}
        placeholder="Name"
        value={text}
        maxLength={MAX_NAME_LENGTH}
        autoFocus
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
      />
      {fault && <p className="hint warning">{fault}</p>}
    </li>
  );
}
