import type { ReactNode } from 'react';
import type { Decomposition } from '../../decompose/decomposition.ts';
import { MAX_MASKS } from '../../decompose/rules.ts';
import { shapeCount } from '../../geometry/shapes.ts';
import { layerNames } from '../../processes/table.ts';
import { OVERLAY_COMMANDS } from '../canvas/commands.ts';
import { HeatSwatch, MaskSwatch, OverlaySwatch } from '../canvas/swatches.tsx';
import { tipOf } from '../commands/key-label.ts';
import { useCanvasMode } from '../model/canvas-mode.ts';
import { toggleMask, useDisplay, type Overlay } from '../model/display.ts';
import { useDocument } from '../model/document.ts';
import { countAllErrors } from '../model/findings.ts';
import { useProcess } from '../model/process.ts';
import { useSolving } from '../model/solving.ts';
import { formatCompact } from '../ui/format.ts';

interface Entry {
  meaning: string;
  count: (of: Decomposition) => number;
  /** Whether its row is left out while there is nothing to draw. */
  rare?: boolean;
}

const OVERLAYS: Record<Overlay, Entry> = {
  errors: {
    meaning: 'Spacing errors, mask-rule errors and stitches in keep-outs',
    count: countAllErrors,
    rare: true,
  },
  conflicts: {
    meaning: 'Near shapes on one mask',
    count: ({ report }) => report.conflicts.count,
  },
  stitches: {
    meaning: 'Where a feature changes mask',
    count: ({ report }) => report.stitches.count,
  },
  keepOuts: {
    meaning: 'Where no stitch may go. They are drawn once you zoom in.',
    count: ({ keepOut, rules }) => (keepOut && rules.stitches ? shapeCount(keepOut) : 0),
    rare: true,
  },
  conflictEdges: {
    meaning:
      'Cross the gap between near pieces, whatever their masks. They are drawn once you zoom in.',
    count: ({ graph }) => (graph.conflictEdges.length + graph.selfEdges.length) / 2,
  },
  stitchEdges: {
    meaning: 'Join the two pieces at a candidate. They are drawn once you zoom in.',
    count: ({ graph }) => graph.stitchEdges.length / 2,
  },
  candidates: {
    meaning: 'Cuts where a stitch may go',
    count: ({ cuts }) => cuts.length / 4,
  },
};

/** Says what each mark on the canvas is, and shows or hides it. */
export function Legend(): ReactNode {
  const masks = useDocument(({ mode, layers, settings }) =>
    mode === 'check' ? Math.min(layers.length, MAX_MASKS) : settings.masks,
  );
  const checking = useDocument((state) => state.mode === 'check');
  const process = useProcess();
  const cutMasks = useDocument((state) => state.settings.cutMasks);
  const hidden = useDisplay((state) => state.hiddenMasks);
  const hidesMasks = useCanvasMode((state) => state.hidesMasks);
  const hidesMarkers = useCanvasMode((state) => state.hidesMarkers);
  return (
    <>
      <section hidden={hidesMasks}>
        <h2>Masks</h2>
        {layerNames(
          { name: process, cutMasks: checking ? masks - 1 : cutMasks },
          checking && process !== 'masks' ? masks - 1 : masks,
        )
          .slice(0, MAX_MASKS)
          .map((name, mask) => (
            <label key={mask} className="row">
              <input
                type="checkbox"
                checked={!hidden.includes(mask)}
                onChange={() => toggleMask(mask)}
              />
              <MaskSwatch mask={mask} />
              {name}
            </label>
          ))}
      </section>
      <section hidden={hidesMasks && hidesMarkers}>
        <h2>Overlays</h2>
        {(Object.keys(OVERLAYS) as Overlay[]).map((overlay) => (
          <OverlayRow key={overlay} overlay={overlay} />
        ))}
        <HeatMapRow />
      </section>
    </>
  );
}

function HeatMapRow(): ReactNode {
  const command = OVERLAY_COMMANDS.heatMap;
  const shown = useDisplay((state) => state.heatMap);
  return (
    <label className="row" title={`${tipOf(command)}\nHow unevenly the masks share each window`}>
      <input type="checkbox" checked={shown} onChange={command.run} />
      <HeatSwatch />
      <span className="clipped">{command.label}</span>
    </label>
  );
}

function OverlayRow({ overlay }: { overlay: Overlay }): ReactNode {
  const command = OVERLAY_COMMANDS[overlay];
  const { meaning, count, rare } = OVERLAYS[overlay];
  const shown = useDisplay((state) => state.overlays[overlay]);
  const total = useSolving(({ decomposition }) => decomposition && count(decomposition));
  if (rare && !total) return null;
  return (
    <label className="row" title={`${tipOf(command)}\n${meaning}`}>
      <input type="checkbox" aria-label={command.label} checked={shown} onChange={command.run} />
      <OverlaySwatch overlay={overlay} />
      <span className="clipped">{command.label}</span>
      {total !== null && <span className="hint end">{formatCompact(total)}</span>}
    </label>
  );
}
