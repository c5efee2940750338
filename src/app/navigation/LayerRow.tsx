import { Anchor, Eye, EyeOff, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { layerKey } from '../../layout/layout.ts';
import type { LayerChoice } from '../../workers/engine.worker.ts';
import { styleOfLayer } from '../canvas/layer-style.ts';
import { chooseLayers, withItsMasks } from '../model/choices.ts';
import { useDisplay } from '../model/display.ts';
import { changeDocument, useDocument } from '../model/document.ts';
import { formatCompact, plural } from '../ui/format.ts';

/** Hiding a ticked layer unticks it: the masks never hold shapes that cannot be seen. */
function setShown(key: string, shown: boolean): void {
  const { layers, outlinedLayers } = useDocument.getState();
  const others = outlinedLayers.filter((other) => other !== key);
  const ticked = layers.filter((layer) => layer.key !== key);
  if (shown) useDisplay.setState({ masksOnly: false });
  changeDocument({
    outlinedLayers: shown ? [...others, key] : others,
    layers: ticked.length < layers.length ? ticked : layers,
  });
}

interface RowProps {
  layer: string;
  name?: string;
  count: number;
  onRename: () => void;
}

export function LayerRow({ layer, name, count, onRename }: RowProps): ReactNode {
  const chosen = useDocument((state) => state.layers);
  const masks = useDocument((state) => state.settings.masks);
  const checking = useDocument((state) => state.mode === 'check');
  const outlined = useDocument((state) => state.outlinedLayers.includes(layer));
  const othersShown = useDocument(({ outlinedLayers, counts }) =>
    outlinedLayers.some((key) => key !== layer && counts.has(key)),
  );
  const choice = chosen.find(({ key }) => key === layer);
  const others = chosen.filter(({ key }) => key !== layer);
  const shown = outlined || choice !== undefined;
  const layout = useDocument((state) => state.layout);
  const { pin: given } =
    useDocument((state) => state.layout.layers.find((each) => layerKey(each) === layer)) ?? {};
  const family = (): LayerChoice[] => {
    return withItsMasks(layout, useDocument.getState().counts, layer);
  };
  const setAnchor = (pin: number): void =>
    chooseLayers(chosen.map((each) => (each === choice ? { key: layer, pin } : each)));
  return (
    <li className="row">
      <LayerSwatch layer={layer} {...styleOfLayer(layout, layer)} />
      <label title={`${name ?? layer}: ${plural(count, 'shape')}`}>
        <input
          type="checkbox"
          aria-label={`Layer ${layer}${name ? ` ${name}` : ''}`}
          checked={choice !== undefined}
          onChange={() =>
            chooseLayers(
              choice
                ? others
                : [
                    ...others,
                    ...family().filter(({ key }) => !others.some((other) => other.key === key)),
                  ],
            )
          }
        />
        <span>{layer}</span>
        <span className="hint clipped">
          {name ?? `${formatCompact(count)} ${count === 1 ? 'shape' : 'shapes'}`}
          {given && `, mask ${given}`}
        </span>
      </label>
      {(others.length > 0 || othersShown) && (
        <button
          className="link only"
          aria-label={`Only ${layer}`}
          onClick={() => changeDocument({ layers: family(), outlinedLayers: [layer] })}
        >
          only
        </button>
      )}
      <button
        className="only tiny"
        aria-label={`Rename ${layer}`}
        title="Change its name or number"
        onClick={onRename}
      >
        <Pencil size={13} />
      </button>
      {choice && checking && (
        <span className="hint" title="The mask that this layer is">
          M{chosen.indexOf(choice) + 1}
        </span>
      )}
      {choice && !checking && (others.length > 0 || choice.pin > 0) && (
        <span className="anchor" data-anchored={choice.pin > 0} title="Anchor to a mask">
          <Anchor size={13} />
          {choice.pin || ''}
          <select
            aria-label={`Anchor ${layer} to a mask`}
            value={choice.pin}
            onChange={(event) => setAnchor(Number(event.target.value))}
          >
            {Array.from({ length: Math.max(masks, choice.pin) + 1 }, (_, pin) => (
              <option key={pin} value={pin}>
                {pin === 0 ? 'Not anchored' : `Mask ${pin}`}
              </option>
            ))}
          </select>
        </span>
      )}
      <button
        className="tiny"
        aria-label={`${shown ? 'Hide' : 'Show'} ${layer}`}
        title={shown ? 'Hide' : 'Show it in its colour, without decomposing it'}
        onClick={() => setShown(layer, !shown)}
      >
        {shown ? <Eye size={14} /> : <EyeOff size={14} opacity={0.55} />}
      </button>
    </li>
  );
}

/** Shows the layer's colour and hatch, and opens the browser's colour picker. */
function LayerSwatch({
  layer,
  colour,
  hatch,
}: {
  layer: string;
  colour: string;
  hatch: string;
}): ReactNode {
  const setColour = (to: string): void => {
    const { layout } = useDocument.getState();
    const layers = layout.layers.map((each) =>
      layerKey(each) === layer ? { ...each, colour: to } : each,
    );
    changeDocument({ layout: { ...layout, layers }, edited: true }, `colour ${layer}`);
  };
  return (
    <span className="layer-swatch" title="Choose its colour">
      <svg width="14" height="14" viewBox="0 0 8 8" stroke={colour} strokeWidth={0.7} aria-hidden>
        <rect width="8" height="8" fill={colour} fillOpacity={0.3} strokeWidth={1.5} />
        <path d={hatch} />
      </svg>
      <input
        type="color"
        aria-label={`Colour of ${layer}`}
        value={colour}
        onChange={({ target }) => setColour(target.value)}
      />
    </span>
  );
}
