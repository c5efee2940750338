import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { MaskSwatch } from '../../canvas/swatches.tsx';
import { CommandButton } from '../../commands/CommandButton.tsx';
import { useDocument, type Sizes } from '../../model/document.ts';
import { useEditor, type ToolName } from '../../model/editor.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { placeableCells } from '../cells.ts';
import { EDIT_COMMANDS } from '../commands.ts';
import { rulerLength } from '../draw-sketch.ts';
import { ParameterForm } from '../patterns/ParameterForm.tsx';
import { drawingLayer, shownKeys } from '../shown.ts';
import { currentSizes, setSize } from '../sizes.ts';
import { cellToPlace } from '../tools/place.ts';
import { MAX_SIZE } from './LengthField.tsx';

export const TOOLS_WITHOUT_OPTIONS: readonly ToolName[] = ['select', 'hand', 'force', 'forbid'];

/** The settings of the tool in hand. */
export function ToolOptions({ tool }: { tool: ToolName }): ReactNode {
  if (tool === 'brush')
    return (
      <div className="line">
        <BrushPicker />
        <PieceSwitch />
      </div>
    );
  return (
    <div className="line">
      {tool === 'ruler' ? <RulerReading /> : <DrawingOptions tool={tool} />}
      <CommandButton command={EDIT_COMMANDS.exact} />
    </div>
  );
}

function DrawingOptions({ tool }: { tool: ToolName }): ReactNode {
  return (
    <>
      {tool === 'place' ? <PlacedCellPicker /> : tool !== 'cut' && <LayerPicker />}
      {tool === 'wire' && (
        <SizeField name="wireWidth" label="Wire width" help="The width of new wires." />
      )}
      {tool === 'cut' && (
        <SizeField
          name="wireWidth"
          label="Gap"
          help="The width of a cut along a line, and of new wires."
        />
      )}
      {tool === 'contact' && (
        <SizeField name="contactSize" label="Contact size" help="The side of new contacts." />
      )}
      <SizeField name="grid" label="Grid" help="Drawing, moving and nudging go in steps of this." />
    </>
  );
}

function PlacedCellPicker(): ReactNode {
  const names = useDocument(useShallow(placeableCells));
  useEditor((state) => state.placing);
  if (names.length === 0) return <p className="field">No cell can be placed here.</p>;
  return (
    <label className="field">
      Place
      <select
        className="wide"
        value={cellToPlace()}
        onChange={({ target }) => useEditor.setState({ placing: target.value })}
      >
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}

function SizeField({
  name,
  label,
  help,
}: {
  name: keyof Sizes;
  label: string;
  help: string;
}): ReactNode {
  const value = useDocument(() => currentSizes()[name]);
  const step = useDocument((state) => state.layout.nmPerUnit);
  return (
    <NumberField
      step={step}
      label={label}
      help={help}
      unit="nm"
      positive
      max={MAX_SIZE}
      value={value}
      onChange={(nm) => setSize(name, nm)}
    />
  );
}

function LayerPicker(): ReactNode {
  const keys = useDocument(useShallow(shownKeys));
  useEditor((state) => state.layer);
  if (keys.length < 2) return null;
  return (
    <label className="field">
      Draw on
      <select
        value={drawingLayer()}
        onChange={(event) => useEditor.setState({ layer: event.target.value })}
      >
        {keys.map((key) => (
          <option key={key}>{key}</option>
        ))}
      </select>
    </label>
  );
}

function BrushPicker(): ReactNode {
  const masks = useDocument((state) => state.settings.masks);
  const brush = Math.min(
    masks,
    useEditor((state) => state.brush),
  );
  return Array.from({ length: masks }, (_, mask) => (
    <button
      key={mask}
      className="button"
      aria-label={`Brush with mask ${mask + 1}`}
      aria-pressed={brush === mask + 1}
      onClick={() => useEditor.setState({ brush: mask + 1 })}
    >
      <MaskSwatch mask={mask} /> {mask + 1}
    </button>
  ));
}

function PieceSwitch(): ReactNode {
  const on = useEditor((state) => state.brushesPiece);
  if (!useDocument((state) => state.settings.stitches)) return null;
  return (
    <label className="row" title="Colour up to the next stitch candidate, as Shift does.">
      <input
        type="checkbox"
        checked={on}
        onChange={() => useEditor.setState({ brushesPiece: !on })}
      />
      One piece
    </label>
  );
}

function RulerReading(): ReactNode {
  const ruler = useDocument(({ rulers }) => rulers.at(-1));
  const count = useDocument(({ rulers }) => rulers.length);
  if (!ruler) return <p className="field">Drag to measure</p>;
  return (
    <>
      <p className="field">Length {rulerLength(ruler.from, ruler.to)}</p>
      <ParameterForm key={count} ruler={ruler} />
    </>
  );
}
