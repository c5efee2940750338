// Turns the document, the camera and the settings into what the print workers are asked.
import type { Decomposition } from '../../../decompose/decomposition.ts';
import { boxArea, contains, grown, scaled } from '../../../geometry/boxes.ts';
import type { Box, Shapes } from '../../../geometry/shapes.ts';
import { centralCorner } from '../../../litho/extent.ts';
import { roundLength } from '../../../litho/grid.ts';
import { shapesIn } from '../../../litho/rects.ts';
import type { Scanner } from '../../../litho/view/scanner.ts';
import type { Exposure, Subject } from '../../../litho/view/viewer.ts';
import { isPatterned, wantedOf } from '../../../processes/patterned.ts';
import { stepsOf } from '../../../processes/steps.ts';
import { moveTo, useView } from '../../canvas/view.ts';
import { fitted, visibleBox } from '../../model/camera.ts';
import type { Side } from '../../model/correction.ts';
import { useDocument } from '../../model/document.ts';
import { useSolving } from '../../model/solving.ts';
import { useOutcomes, usePrint, type PrintSettings } from './store.ts';

/** In pitches: the greatest side of the window, the margin round the layout, and how far light reaches. */
const WINDOW = { side: 80, margin: 2, light: 18 };
/** In pitches: the longer side of the view that Print opens on, in a large layout. */
const OPENING_SIDE = 50;
/** A window of more pixels gets coarser ones. */
const FINE_PIXELS = 250_000;

const ids = new WeakMap<object, number>();
let lastId = 0;
const samples = new Map<Side, { key: string; sample: Exposure['sample'] }>();

function idOf(value: object): number {
  if (!ids.has(value)) ids.set(value, ++lastId);
  return ids.get(value)!;
}

/** As `finestPitch`, without the kernels that only a worker computes. */
export function pitchOf(scanner: Scanner): number {
  if (!('optics' in scanner)) return scanner.nominal.tile / (scanner.nominal.band + 1);
  const { wavelength, na, sigmaOuter } = scanner.optics;
  return wavelength / (na * (1 + sigmaOuter));
}

/** The mask rule in force, in nm. Unless it is set, it is 16 at 193 nm and 4 in EUV. */
export function maskRuleOf({ maskRule, scanner }: PrintSettings): number {
  return maskRule ?? roundLength(pitchOf(scanner) / 5.5);
}

export function drawnMasks({ masks, features }: Decomposition, side: Side): Shapes[] {
  return side === 'one' ? [features.shapes] : masks;
}

export function targetOf(decomposition: Decomposition, side: Side): Shapes {
  return side === 'one' ? decomposition.features.shapes : wantedOf(decomposition);
}

/** The part of the layout to simulate, in nm: what is in sight, up to `side` pitches each way. */
export function windowInSight(
  side = WINDOW.side,
): { window: Box; limited: boolean; whole: boolean } | null {
  const bounds = useSolving.getState().scene?.bounds;
  if (!bounds) return null;
  const { nmPerUnit } = useDocument.getState().layout;
  const { camera, panes } = useView.getState();
  const pitch = pitchOf(usePrint.getState().scanner);
  const all = grown(scaled(bounds, nmPerUnit), WINDOW.margin * pitch);
  const known = useOutcomes.getState().corrected?.region ?? all;
  const sight = scaled(visibleBox(camera, panes[0]), nmPerUnit);
  // Snapping lets a short pan reuse the images.
  const step = roundLength(2 * pitch);
  let limited = false;
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const low = Math.max(known[axis], step * Math.floor(sight[axis] / step));
    const high = Math.min(known[axis + 2], step * Math.ceil(sight[axis + 2] / step));
    if (high - low <= side * pitch) return [low, high];
    limited = true;
    const middle = step * Math.round((low + high) / 2 / step);
    return [middle - (side * pitch) / 2, middle + (side * pitch) / 2];
  });
  if (left >= right || bottom >= top) return null;
  const window: Box = [left, bottom, right, top];
  return { window, limited, whole: contains(window, scaled(bounds, nmPerUnit)) };
}

/** If more is in sight than can be simulated, it goes to the shapes nearest the middle of the view. */
export function zoomToWindow(): void {
  const { decomposition } = useSolving.getState();
  if (!decomposition || !windowInSight()?.limited) return;
  const { camera, panes } = useView.getState();
  const [x, y] = centralCorner([decomposition.features.shapes], visibleBox(camera, panes[0]));
  const side =
    (OPENING_SIDE * pitchOf(usePrint.getState().scanner)) / useDocument.getState().layout.nmPerUnit;
  const { width, height } = panes[0];
  const [dx, dy] = [width, height].map((size) => (side * size) / Math.max(width, height) / 2);
  moveTo(fitted([x - dx, y - dy, x + dx, y + dy], panes[0]));
}

export function subjectOf(decomposition: Decomposition, side: Side, window: Box): Subject {
  const { scanner, threshold, dose, focus, overlay, quickOpc } = usePrint.getState();
  const { nmPerUnit } = useDocument.getState().layout;
  const { corrected } = useOutcomes.getState();
  const pitch = pitchOf(scanner);
  const lit = scaled(grown(window, WINDOW.light * pitch), 1 / nmPerUnit);
  const exposed = corrected?.side === side ? corrected.masks : drawnMasks(decomposition, side);
  const area = boxArea(window);
  const wanted = Math.max(pitch / 40, Math.min(pitch / 10, Math.sqrt(area / FINE_PIXELS)));
  return {
    scanner,
    threshold: threshold ?? (corrected?.side === side ? (corrected.threshold ?? null) : null),
    dose,
    focus,
    overlay,
    nmPerUnit,
    window,
    pixel: roundLength(wanted),
    target: {
      id: String(idOf(targetOf(decomposition, side))),
      shapes: shapesIn(targetOf(decomposition, side), lit),
    },
    exposure: {
      id: exposed.map(idOf).join(),
      masks: exposed.map((mask) => shapesIn(mask, lit)),
      steps:
        side === 'several' && isPatterned(decomposition)
          ? stepsOf(decomposition.process, exposed.length)
          : undefined,
      quickOpc: quickOpc && corrected?.side !== side,
      sample: sampleOf(decomposition, side, pitch / nmPerUnit),
    },
  };
}

function sampleOf(decomposition: Decomposition, side: Side, pitch: number): Exposure['sample'] {
  const key = `${idOf(decomposition)} ${side} ${pitch}`;
  const kept = samples.get(side);
  if (kept?.key === key) return kept.sample;
  const drawn = drawnMasks(decomposition, side);
  const [x, y] = centralCorner(drawn);
  const region: Box = [x, y, x, y];
  const sample = {
    id: key,
    region,
    masks: drawn.map((mask) => {
      // Under another process each mask is sized alone, and so on a part of it that has shapes.
      const [u, v] = isPatterned(decomposition) ? centralCorner([mask]) : [x, y];
      return shapesIn(mask, grown([u, v, u, v], 2 * WINDOW.light * pitch));
    }),
  };
  samples.set(side, { key, sample });
  return sample;
}
