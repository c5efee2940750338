import { boxAround } from '../../geometry/boxes.ts';
import type { Box, Shapes } from '../../geometry/shapes.ts';
import { InputError } from '../../jobs/input-error.ts';
import { countShapes } from '../../layout/flatten.ts';
import type { Layout } from '../../layout/layout.ts';
import { withoutDust } from '../../layout/units.ts';
import { MaskCover } from './mask-cover.ts';
import type { Design, Figure, Maskable, PlacedVia, ViaMasks } from './model.ts';
import { placePoints } from './placing.ts';
import { parseDesign } from './read.ts';
import {
  traceNets,
  tracePinsAndFills,
  type Resumption,
  type Segment,
  type Tracer,
} from './trace.ts';
import { colourVia } from './vias.ts';
import { applyEdits, pointText, versionEdits, viaDigits, wireHead, type Edit } from './write.ts';

const WHOLE = 1 - 1e-9;
const OLD_MASK = /(\+\s*)?MASK\s+\w+\s*/iy;
/** Of a via array, only this many copies are looked at. */
const MOST_COPIES = 10_000;

/** The DEF's names for some layers of the cell. Refuses what cannot be written as DEF. */
export function defLayersOf(
  { design }: Layout,
  cell: string,
  keys: readonly string[],
): Set<string> {
  if (!design)
    throw new InputError('DEF can be written only for a layout that was read from a DEF.');
  if (cell !== design.cell)
    throw new InputError(`DEF can be written only for the cell "${design.cell}", not "${cell}".`);
  const names = keys.flatMap((key) => design.layers[key] ?? []);
  if (names.length === 0) throw new InputError('None of the chosen layers is a layer of the DEF.');
  return new Set(names);
}

/** The layout's DEF with MASK on what lies on the layers `keys`, and notes on what DEF cannot say. */
export function writeDefMasks(
  layout: Layout,
  cell: string,
  keys: readonly string[],
  masks: readonly Shapes[],
): { text: string; notes: string[] } {
  const layers = defLayersOf(layout, cell, keys);
  const design = parseDesign(layout.design!);
  const scale = withoutDust(1000 / design.unitsPerMicron / layout.nmPerUnit);
  const cover = new MaskCover(masks, scale);
  const { text, notes } = markMasks(design, new Map([...layers].map((name) => [name, cover])));
  const inCells = countInCells(layout, cell, keys);
  if (inCells > 0) {
    notes.unshift(
      `DEF cannot give masks to shapes inside cells, and ${inCells.toLocaleString('en')} lie there. GDSII and OASIS hold them all.`,
    );
  }
  return { text, notes };
}

/** The design's DEF with MASK on what lies on the layers of `covers`, which is by name. */
export function markMasks(
  design: Design,
  covers: ReadonlyMap<string, MaskCover>,
): { text: string; notes: string[] } {
  const marker = new Marker(design, covers);
  traceNets(design, marker);
  tracePinsAndFills(design, marker);
  const notes: string[] = [];
  if (marker.inexact > 0) {
    notes.push(
      `DEF cannot put a stitch inside a via, pin, patch or wire end, nor colour the parts of an array or fill apart. Such shapes take the mask that prints most of them, which can add conflicts. Here: ${marker.inexact.toLocaleString('en')}.`,
    );
  }
  if (marker.unmarked > 0)
    notes.push(
      `Shapes left as they were, being on no mask or in a "+ VIA" statement: ${marker.unmarked.toLocaleString('en')}.`,
    );
  const lacking = [...covers].filter(
    ([name, { count }]) => (design.library.layers.get(name)?.masks ?? 1) < count,
  );
  if (lacking.length > 0)
    notes.push(
      `Other tools need "MASK ${lacking[0][1].count} ;" in the LEF's layer ${lacking.map(([name]) => name).join(', ')}.`,
    );
  const version = versionEdits(design.text);
  if (version.length > 0) notes.push('The VERSION is raised to 5.8, the first with MASK.');
  return { text: applyEdits(design.text, [...version, ...marker.edits.values()]), notes };
}

function countInCells(layout: Layout, cell: string, keys: readonly string[]): number {
  const cells = layout.cells.map((each) =>
    each.name === cell || each.name.startsWith('VIA_') ? { ...each, shapes: new Map() } : each,
  );
  const counts = countShapes({ ...layout, cells }, cell);
  return keys.reduce((sum, key) => sum + (counts.get(key) ?? 0), 0);
}

/** Starts a NEW wire. After a via that is needed too: KLayout 0.28 drops a MASK that follows one. */
function restart(at?: Resumption): string {
  if (!at) return '';
  return `NEW ${wireHead(at.wire, at.layer)} ${pointText(at.from.x, at.from.y, at.from.extension)} `;
}

class Marker implements Tracer {
  /** By where they start. */
  readonly edits = new Map<number, Edit>();
  inexact = 0;
  unmarked = 0;
  private readonly design: Design;
  private readonly layers: ReadonlyMap<string, MaskCover>;

  constructor(design: Design, layers: ReadonlyMap<string, MaskCover>) {
    this.design = design;
    this.layers = layers;
  }

  /** A stitch ends the wire and starts a NEW one, each reaching over by half the overlap. */
  segment(segment: Segment): void {
    const { layer, xy, from, to, wire } = segment;
    if (!this.layers.has(layer)) return;
    const axis = from.y === to.y ? 0 : 1;
    const [start, end] = axis === 0 ? [from.x, to.x] : [from.y, to.y];
    const box = boxAround(xy);
    const chain = xy.length === 4 ? this.layers.get(layer)!.stretches(box, axis) : [];
    const stitches = chain.slice(1).flatMap((next, i) => {
      const at = Math.round((next.from + chain[i].to) / 2);
      const reach = Math.max(0, Math.floor(Math.min(at - next.from, chain[i].to - at)));
      const inside = (at - start) * (end - at) > 0;
      return inside ? [{ at, reach, masks: [chain[i].mask, next.mask] }] : [];
    });
    const afterVia = segment.afterVia ? segment : undefined;
    if (stitches.length === 0) return this.figure(segment, false, afterVia);
    if (stitches.length < chain.length - 1) this.inexact++;
    const [before, after] = start < end ? [0, 1] : [1, 0];
    if (start > end) stitches.reverse();
    const splits = stitches.map(({ at, reach, masks }) => {
      const [x, y] = axis === 0 ? [at, to.y] : [to.x, at];
      return `MASK ${masks[before]} ${pointText(x, y, reach)} ${restart({ wire, layer, from: { x, y, extension: reach } })}`;
    });
    this.write(
      segment,
      `${restart(afterVia)}${splits.join('')}MASK ${stitches.at(-1)!.masks[after]} `,
    );
  }

  figure(figure: Figure & Maskable, plus: boolean, afterVia?: Resumption): void {
    const box = boxAround(figure.xy);
    if (!this.layers.has(figure.layer) || box[0] === box[2] || box[1] === box[3]) return;
    const shares = this.layers.get(figure.layer)!.shares(box);
    const most = Math.max(...shares);
    if (most === 0) return void this.unmarked++;
    const divided = figure.xy.length === 4 && most < WHOLE;
    const kept = this.write(
      figure,
      `${restart(afterVia)}${plus ? '+ ' : ''}MASK ${shares.indexOf(most) + 1} `,
    );
    if (divided || !kept) this.inexact++;
  }

  via(use: PlacedVia, plus: boolean, afterVia?: Resumption): void {
    const { library } = this.design;
    const via = library.vias.get(use.via);
    if (!via?.layers.some((layer) => this.layers.has(layer))) return;
    if (use.maskAt === undefined) return void this.unmarked++;
    const shares = via.figures.map(({ layer, xy }) =>
      this.layers.has(layer)
        ? this.sharesOfCopies(layer, boxAround(placePoints(xy, use)), use)
        : null,
    );
    const masks: [...ViaMasks] = [...use.masks];
    let exact = true;
    via.layers.forEach((name, level) => {
      const own = via.figures.flatMap(({ layer }, i) => (layer === name && shares[i] ? [i] : []));
      if (own.length === 0) return;
      // A mask shifts the via's own pattern, so each is tried.
      const scores = shares[own[0]]!.map((_, m) => {
        const figures = colourVia(via, [m + 1, m + 1, m + 1], library);
        return own.reduce((sum, i) => sum + (shares[i]![figures[i].mask - 1] ?? 0) / own.length, 0);
      });
      const most = Math.max(...scores);
      if (most > 0) masks[level] = scores.indexOf(most) + 1;
      exact &&= most >= WHOLE;
    });
    if (masks.every((mask) => mask === 0)) return void this.unmarked++;
    const kept = this.write(
      use,
      `${restart(afterVia)}${plus ? '+ ' : ''}MASK ${viaDigits(masks)} `,
    );
    if (!exact || !kept) this.inexact++;
  }

  private sharesOfCopies(
    layer: string,
    [left, bottom, right, top]: Box,
    { repeat }: PlacedVia,
  ): number[] {
    const { columns = 1, rows = 1, stepX = 0, stepY = 0 } = repeat ?? {};
    const copies = Math.min(columns * rows, MOST_COPIES);
    let sums: number[] = [];
    for (let copy = 0; copy < copies; copy++) {
      const [dx, dy] = [(copy % columns) * stepX, Math.floor(copy / columns) * stepY];
      const shares = this.layers.get(layer)!.shares([left + dx, bottom + dy, right + dx, top + dy]);
      sums = shares.map((share, m) => (sums[m] ?? 0) + share / copies);
    }
    return sums;
  }

  /** Returns false if another shape of the same statement already took a different mask. */
  private write({ maskAt }: Maskable, text: string): boolean {
    const at = (OLD_MASK.lastIndex = maskAt!);
    const end = OLD_MASK.test(this.design.text) ? OLD_MASK.lastIndex : at;
    if (!this.edits.has(at)) this.edits.set(at, [at, end, text]);
    return this.edits.get(at)![2] === text;
  }
}
