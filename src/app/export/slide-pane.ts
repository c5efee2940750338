import { outlineOf, shapeCount, type Box, type Shapes } from '../../geometry/shapes.ts';
import type { HeatMap } from '../../inspect/heat-map.ts';
import type { Highlight } from '../../inspect/highlight.ts';
import type { Label } from '../../layout/layout.ts';
import { detailIn } from '../../picture/detail.ts';
import { itemsIn } from '../../geometry/items.ts';
import { CUT_KINDS, type LineKind, type Scene } from '../../picture/scene.ts';
import { crossedBox } from '../canvas/keep-outs.ts';
import { legibleEdges } from '../canvas/legible-edges.ts';
import { LINE_STYLES } from '../canvas/line-styles.ts';
import type { Marker } from '../canvas/markers.ts';
import { showsMask, type MaskPane } from '../canvas/panes.ts';
import { toScreen, visibleBox, worldPoint, type Camera, type Size } from '../model/camera.ts';
import type { Display } from '../model/display.ts';
import { isError } from '../model/findings.ts';
import { formatCompact } from '../ui/format.ts';
import type { Palette } from '../ui/palette.ts';
import { HEAT_OPACITY, pictureOf } from '../workspaces/masks/balance/draw.ts';
import { placeGapLabels } from '../workspaces/masks/inspect/gap-labels.ts';
import { round, tag, text } from './svg.ts';

export interface Slide {
  title: string;
  caption: string;
  scene: Scene;
  camera: Camera;
  size: Size;
  panes: readonly MaskPane[];
  display: Display;
  palette: Palette;
  nmPerUnit: number;
  hasErrors: boolean;
  highlight: Highlight | null;
  heatMap: HeatMap | null;
  labels: readonly Label[];
  markersIn: (pane: MaskPane) => Marker[];
  keepOutsIn: (pane: MaskPane) => Box[];
  /** A data address of a picture of the pane, for one too crowded to draw as paths. */
  paint: (pane: MaskPane) => string;
}

/** Shapes get outlines and hatches once they are this many pixels wide. */
const FINE_GRAIN = 3;

type Place = (x: number, y: number) => { x: number; y: number };

export function paneSvg(slide: Slide, pane: MaskPane, index: number): string {
  const { camera, palette } = slide;
  const box = { x: pane.left, y: pane.top, width: pane.width, height: pane.height };
  const place: Place = (x, y) => toScreen(camera, pane, worldPoint(x, y));
  const markers = slide.markersIn(pane).map(({ kind, count, ...point }) => {
    const { x, y } = place(point.x, point.y);
    if (kind === 'stitches') return stitchMark(palette, x, y);
    if (count === 1)
      return isError(kind) ? errorMark(palette, x, y, 11) : conflictMark(palette, x, y, 8);
    const r = 9 + 2.2 * Math.log10(count);
    const body = { x: x - r, y: y - r, width: 2 * r, height: 2 * r, rx: isError(kind) ? 0 : r };
    const label = { x, y: y + 4, 'text-anchor': 'middle', 'font-size': 11, 'font-weight': 600 };
    return (
      tag('rect', { ...body, fill: palette.conflict }) +
      text(formatCompact(count), { ...label, fill: palette.onConflict })
    );
  });
  return (
    tag('clipPath', { id: `pane${index}` }, tag('rect', box)) +
    tag(
      'g',
      { 'clip-path': `url(#pane${index})` },
      layoutSvg(slide, pane, place) ?? tag('image', { ...box, 'xlink:href': slide.paint(pane) }),
      heatSvg(slide, place),
      keepOutSvg(slide, pane, place),
      labelsSvg(slide, place),
      highlightSvg(slide, place),
      ...markers,
      pane.mask === null
        ? ''
        : text(slide.scene.names?.[pane.mask] ?? `Mask ${pane.mask + 1}`, {
            x: box.x + 20,
            y: box.y + 18,
            'font-weight': 600,
          }),
    )
  );
}

function heatSvg({ heatMap, scene, camera, palette }: Slide, place: Place): string {
  if (!heatMap || !scene.bounds) return '';
  const { left, bottom, size, columns, rows } = heatMap;
  const [, , right, top] = scene.bounds;
  const [width, height] = [right - left, top - bottom].map((length) => length * camera.scale);
  const side = size * camera.scale;
  // The inner picture crops the windows to the layout.
  return tag(
    'svg',
    { ...place(left, top), width, height, opacity: HEAT_OPACITY },
    tag('image', {
      y: height - rows * side,
      width: columns * side,
      height: rows * side,
      style: 'image-rendering: pixelated',
      'xlink:href': pictureOf(heatMap, palette).toDataURL(),
    }),
  );
}

function labelsSvg({ labels, palette }: Slide, place: Place): string {
  const style = { 'text-anchor': 'middle', 'font-size': 11, fill: palette.ink };
  const rim = {
    stroke: palette.background,
    'stroke-width': 3,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  };
  const texts = labels.map((label) => {
    const { x, y } = place(label.x, label.y);
    return text(label.text, { x, y: y + 4 });
  });
  return texts.length > 0 ? tag('g', { ...style, ...rim }, ...texts) : '';
}

function keepOutSvg({ keepOutsIn, palette }: Slide, pane: MaskPane, place: Place): string {
  const boxes = keepOutsIn(pane).map(([left, bottom, right, top]) => {
    const [from, to] = [place(left, top), place(right, bottom)];
    return crossedBox(round(from.x), round(from.y), round(to.x), round(to.y));
  });
  return boxes.length > 0 ? keepOutMark(palette, boxes.join('')) : '';
}

export function keepOutMark(palette: Palette, d: string): string {
  return tag('path', {
    class: 'keep-out',
    d,
    fill: 'none',
    stroke: palette.conflictEdge,
    opacity: 0.7,
  });
}

export function conflictMark(palette: Palette, cx: number, cy: number, r: number): string {
  const ring = { cx, cy, r, fill: 'none' };
  return (
    tag('circle', { ...ring, stroke: palette.background, 'stroke-width': 5 }) +
    tag('circle', { ...ring, class: 'conflict', stroke: palette.conflict, 'stroke-width': 2.5 })
  );
}

export function errorMark(palette: Palette, x: number, y: number, r: number): string {
  const square = { x: x - r, y: y - r, width: 2 * r, height: 2 * r, fill: 'none' };
  return (
    tag('rect', { ...square, stroke: palette.background, 'stroke-width': 4.5 }) +
    tag('rect', { ...square, class: 'error', stroke: palette.conflict, 'stroke-width': 2 })
  );
}

export function stitchMark({ background, ink }: Palette, x: number, y: number): string {
  const d = `M${round(x)} ${round(y - 5)}l5 5-5 5-5-5z`;
  return tag('path', { class: 'stitch', d, fill: background, stroke: ink, 'stroke-width': 1.5 });
}

function layoutSvg(slide: Slide, pane: MaskPane, place: Place): string | null {
  const { scene, camera, display, palette } = slide;
  const area = visibleBox(camera, pane, 4);
  const detail = detailIn(scene, area);
  if (!detail) return null;
  const fine = scene.grain * camera.scale >= FINE_GRAIN;
  const ghosts: string[] = [];
  const masks = detail.outlines.map((loops, mask) => {
    const d = loopsPath(loops, place);
    if (showsMask(pane, display, mask)) {
      const hatched = { fill: `url(#mask${mask + 1})`, stroke: palette.maskOutlines[mask] };
      return tag('path', { d, ...(fine ? hatched : { fill: palette.masks[mask] }) });
    }
    if (pane.mask !== null) ghosts.push(tag('path', { d, fill: palette.ghost }));
    return '';
  });
  const cuts = CUT_KINDS.flatMap((kind): [LineKind, ArrayLike<number>][] => {
    const all = display.overlays[kind] && scene.lines[kind];
    return all
      ? [[kind, itemsIn(all, area).flatMap((i) => [...all.quads.subarray(4 * i, 4 * i + 4)])]]
      : [];
  });
  const lines = [...legibleEdges(scene, display, camera.scale, area), ...cuts].map(
    ([kind, quads]) => {
      const { colour, width, dash } = LINE_STYLES[kind];
      const all = Float64Array.from(quads);
      const d = Array.from({ length: all.length / 4 }, (_, i) =>
        polyline(all.subarray(4 * i, 4 * i + 4), place),
      );
      const pen = {
        stroke: palette[colour],
        'stroke-width': width,
        'stroke-dasharray': dash.join(' '),
      };
      return tag('path', { d: d.join(''), fill: 'none', ...pen });
    },
  );
  return [...ghosts, ...masks, ...lines].join('');
}

function highlightSvg({ highlight, palette, nmPerUnit }: Slide, place: Place): string {
  if (!highlight) return '';
  const pen = (clash: boolean): Record<string, string | number> => ({
    fill: 'none',
    stroke: clash ? palette.conflict : palette.ink,
    'stroke-width': 2,
  });
  const labels = placeGapLabels(highlight.gaps, nmPerUnit, place).map(
    ({ words, x, y, width, height, clash }) =>
      tag('rect', {
        x: x - width / 2,
        y: y - height / 2,
        width,
        height,
        rx: 4,
        fill: pen(clash).stroke,
      }) +
      text(words, {
        x,
        y: y + 4,
        'text-anchor': 'middle',
        'font-size': 11,
        fill: clash ? palette.onConflict : palette.background,
      }),
  );
  return [
    tag('path', { d: loopsPath(highlight.loops, place), ...pen(highlight.clash) }),
    ...highlight.gaps.map((gap) =>
      tag('path', { d: polyline(gap.segment, place), ...pen(gap.clash) }),
    ),
    ...labels,
  ].join('');
}

function loopsPath(loops: Shapes, place: Place): string {
  return Array.from(
    { length: shapeCount(loops) },
    (_, i) => `${polyline(outlineOf(loops, i), place)}z`,
  ).join('');
}

function polyline(xy: ArrayLike<number>, place: Place): string {
  let d = '';
  for (let at = 0; at < xy.length; at += 2) {
    const { x, y } = place(xy[at], xy[at + 1]);
    d += `${at === 0 ? 'M' : 'L'}${round(x)} ${round(y)}`;
  }
  return d;
}
