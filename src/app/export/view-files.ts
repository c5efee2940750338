import { isClean } from '../../decompose/check.ts';
import { toNanometres } from '../../layout/units.ts';
import { TILE_SIZE, TilePainter } from '../../picture/tile.ts';
import { keepOutsIn } from '../canvas/keep-outs.ts';
import { shownLabels } from '../canvas/labels.ts';
import { markersIn } from '../canvas/markers.ts';
import type { MaskPane } from '../canvas/panes.ts';
import { tileStyleOf } from '../canvas/tile-style.ts';
import { useView } from '../canvas/view.ts';
import { nameErrors, nameProof } from '../model/describe-findings.ts';
import { useDisplay } from '../model/display.ts';
import { useDocument } from '../model/document.ts';
import { countAllErrors } from '../model/findings.ts';
import { useSolving } from '../model/solving.ts';
import { nameFurtherRules } from '../rules/name-rules.ts';
import { formatLength, formatNumber, plural } from '../ui/format.ts';
import { PALETTES } from '../ui/palette.ts';
import { useTheme } from '../ui/theme.ts';
import { useHeatMap } from '../workspaces/masks/balance/heat-map.ts';
import { useInspection } from '../workspaces/masks/inspect/store.ts';
import { pictureSize } from './picture-size.ts';
import type { Slide } from './slide-pane.ts';
import { drawSlide } from './slide.ts';

/** Picture pixels per pixel of the view. */
const SHARPNESS = 3;
/** The same for a crowded pane, which is painted on this thread. */
const PAINTED_SHARPNESS = 2;

export function viewAsSvg(): Blob {
  return svgFile(drawSlide(currentSlide()).svg);
}

export async function viewAsPng(): Promise<Blob> {
  const { svg, width, height } = drawSlide(currentSlide());
  const image = new Image();
  image.src = URL.createObjectURL(svgFile(svg));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(...pictureSize(width, height, SHARPNESS));
    canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

function svgFile(svg: string): Blob {
  return new Blob([svg], { type: 'image/svg+xml' });
}

function currentSlide(): Slide {
  const { source, layout, mode, settings } = useDocument.getState();
  const { scene, decomposition, limits } = useSolving.getState();
  if (!source || !scene || !decomposition) throw new Error('There is no result to draw yet.');
  const { camera, panes, size } = useView.getState();
  const { finding, picked } = useInspection.getState();
  const { masks, rules, report, cost } = decomposition;
  const verdict = {
    decompose: `cost ${formatNumber(cost)}, ${nameProof(decomposition)}`,
    manual: `cost ${formatNumber(cost)}, coloured by hand`,
    check: 'masks as given',
  }[mode];
  const distance = formatLength(toNanometres(rules.distance, layout.nmPerUnit));
  const further = nameFurtherRules(settings, limits?.layers.length ?? 0);
  const slide: Slide = {
    title: source.title,
    caption: [
      plural(masks.length, 'mask') + (rules.distance > 0 ? ` at ${distance}` : ''),
      ...(further.length > 0 ? [further.join(', ')] : []),
      ...nameErrors(decomposition),
      plural(report.conflicts.count, 'conflict'),
      plural(report.stitches.count, 'stitch', 'stitches'),
      verdict,
      ...(isClean(report) ? ['clean'] : []),
    ].join(' · '),
    scene,
    camera,
    size,
    panes,
    display: useDisplay.getState(),
    palette: PALETTES[useTheme.getState().theme],
    nmPerUnit: layout.nmPerUnit,
    hasErrors: countAllErrors(decomposition) > 0,
    highlight: (finding ?? picked)?.highlight ?? null,
    labels: shownLabels(),
    heatMap: useHeatMap.getState().map,
    markersIn: (pane) => markersIn(decomposition, camera, pane, slide.display),
    keepOutsIn: (pane) => keepOutsIn(decomposition, camera, pane, slide.display),
    paint: (pane) => paint(slide, pane),
  };
  return slide;
}

function paint(slide: Slide, pane: MaskPane): string {
  const { camera, scene } = slide;
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = pictureSize(pane.width, pane.height, PAINTED_SHARPNESS);
  const context = canvas.getContext('2d')!;
  const scale = (canvas.width / pane.width) * camera.scale;
  const left = Math.round(camera.centre.x * scale - canvas.width / 2);
  const top = Math.round(-camera.centre.y * scale - canvas.height / 2);
  const [painter, style] = [new TilePainter(), tileStyleOf({ ...slide, pane }, scene, 1)];
  for (let row = Math.floor(top / TILE_SIZE); row * TILE_SIZE < top + canvas.height; row++) {
    const first = Math.floor(left / TILE_SIZE);
    for (let column = first; column * TILE_SIZE < left + canvas.width; column++) {
      const tile = new ImageData(painter.paint(scene, { column, row, scale }, style), TILE_SIZE);
      context.putImageData(tile, column * TILE_SIZE - left, row * TILE_SIZE - top);
    }
  }
  return canvas.toDataURL();
}
