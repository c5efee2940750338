import { useEffect, type ReactNode } from 'react';
import { addDrawing } from '../../canvas/drawings.ts';
import { setCanvasMode } from '../../model/canvas-mode.ts';
import { useSolving } from '../../model/solving.ts';
import OpticsNotice from '../../rules/optics/OpticsNotice.tsx';
import { Switch } from '../../ui/Switch.tsx';
import { Fold, Segments } from '../../ui/panel.tsx';
import { ConditionSliders } from './ConditionSliders.tsx';
import { CorrectForm, OutdatedCorrection } from './CorrectForm.tsx';
import { CUT_INPUT } from './CutLine.tsx';
import { GuideForm } from './GuideForm.tsx';
import { HotspotForm } from './HotspotForm.tsx';
import { OpticsForm, OpticsSelect } from './OpticsForm.tsx';
import { PrintFigures } from './PrintFigures.tsx';
import { drawPrint, drawPrintMarkers, LIGHT } from './draw.ts';
import { subscribePrint } from './simulate.ts';
import { changePrint, SIDE_TITLES, useOutcomes, usePrint, usePrinted } from './store.ts';
import { zoomToWindow } from './subject.ts';
import './print.css';

const EXPOSURES = {
  one: { title: 'One exposure', summary: 'Expose the whole layer at once.' },
  several: {
    title: 'Per mask',
    summary: 'Expose each mask on its own, and follow the steps of the process.',
  },
  both: { title: 'Both', summary: 'Show the two side by side.' },
};

const LAYERS = {
  print: { title: 'Print', summary: 'What prints, inside the outline of what was drawn.' },
  aerial: { title: 'Aerial', summary: 'The light on the wafer. White lines mark the threshold.' },
  band: { title: 'Band', summary: 'Purple prints at one process corner and not at the other.' },
  epe: { title: 'EPE', summary: 'Edge-placement errors. Red ones are past the limit.' },
  mask: { title: 'Mask', summary: 'The shapes exposed, under the outline of their print.' },
};

export function PrintPanel(): ReactNode {
  const exposures = usePrint((state) => state.exposures);
  const layer = usePrint((state) => state.layer);
  const quickOpc = usePrint((state) => state.quickOpc);
  const cutting = usePrint((state) => state.cutting);
  useEffect(
    () =>
      setCanvasMode({
        hidesMarkers: true,
        panes: exposures === 'both' ? Object.values(SIDE_TITLES) : undefined,
        ...(cutting && {
          input: CUT_INPUT,
          hint: 'Drag to draw the cut line. Click to leave it as it is.',
        }),
      }),
    [exposures, cutting],
  );
  const solved = useSolving((state) => state.decomposition !== null);
  useEffect(zoomToWindow, [solved]);
  useEffect(subscribePrint, []);
  useEffect(() => addDrawing(drawPrint, [usePrinted], 'still'), []);
  useEffect(() => addDrawing(drawPrintMarkers, [usePrinted, usePrint, useOutcomes]), []);

  return (
    <div className="work-panel printing">
      <section className="stack">
        <OpticsSelect />
        <Segments
          label="Exposures"
          options={EXPOSURES}
          value={exposures}
          onChange={(chosen) => changePrint({ exposures: chosen })}
        />
        <Segments
          label="Show"
          options={LAYERS}
          value={layer}
          onChange={(chosen) => changePrint({ layer: chosen })}
        />
        <p className="hint key">
          {LAYERS[layer].summary}
          {layer === 'aerial' && (
            <i
              style={{ background: `linear-gradient(90deg, ${LIGHT})` }}
              title="From dark to 2.5 times the threshold"
            />
          )}
        </p>
        <Switch
          label="Quick correction (OPC)"
          help="Corrects both ways of exposing with a quick OPC-lite, as you edit. Off, shapes are exposed as drawn."
          on={quickOpc}
          onChange={(on) => changePrint({ quickOpc: on })}
        />
        <ConditionSliders />
      </section>
      <PrintFigures />
      <OpticsNotice />
      <OutdatedCorrection />
      <Fold title="Correct the masks">
        <CorrectForm />
      </Fold>
      <Fold title="Decompose for print">
        <GuideForm />
      </Fold>
      <Fold title="Hotspots">
        <HotspotForm />
      </Fold>
      <Fold title="Optics and resist">
        <OpticsForm />
      </Fold>
    </div>
  );
}
