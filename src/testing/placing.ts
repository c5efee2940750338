import type { PlaceOptions, Replacement } from '../cells/place.ts';
import { place } from '../cells/place.ts';
import type { Rules } from '../decompose/rules.ts';
import { parseDesign, readLefDef } from '../formats/lefdef/read.ts';
import type { Layout } from '../layout/layout.ts';
import { Random } from '../optimize/random.ts';

/** For the example library. */
export const RULES: Rules = {
  masks: 3,
  distance: 80,
  stitches: false,
  stitchWeight: 0.1,
  minPiece: 32,
  overlap: 10,
};

export function keysOf({ design }: Layout, layer: string): string[] {
  return Object.keys(design!.layers).filter((key) => design!.layers[key] === layer);
}

/** Places on the design's layer of this name. */
export function placeOn(
  layout: Layout,
  layer: string,
  rules: Rules,
  options?: PlaceOptions,
): Promise<Replacement> {
  return place(layout, parseDesign(layout.design!), keysOf(layout, layer), rules, options);
}

export function readDesign(def: string, lefs: readonly string[]): Layout {
  const files = lefs.map((text) => ({ name: 'x.lef', text }));
  return readLefDef({ name: 'x.def', text: def }, files, undefined, []).layout;
}

/** The example design with one more layer, on which `draw` gives each macro its rectangles, in nm. */
export function withLayer(
  { design }: Layout,
  name: string,
  draw: (width: number, height: number) => number[][],
): Layout {
  const lef = design!.lefs[0]
    .replace('SITE core', `LAYER ${name}\nTYPE ROUTING ;\nWIDTH 0.024 ;\nEND ${name}\n$&`)
    .replaceAll(/CLASS CORE ;\nSIZE (\S+) BY (\S+) ;/g, (head, ...size: string[]) => {
      const [width, height] = size.map((microns) => Math.round(1000 * Number(microns)));
      const rects = draw(width, height).map(
        (box) => `RECT ${box.map((nm) => nm / 1000).join(' ')} ;`,
      );
      return `${head}\nOBS\nLAYER ${name} ;\n${rects.join('\n')}\nEND`;
    });
  return readDesign(design!.def, [lef]);
}

/** Adds the layer "mol": at each site of both rails a finger that crosses, one that stops short, or none. */
export function withFingers(layout: Layout, seed: number): Layout {
  const random = new Random(seed);
  return withLayer(layout, 'mol', (width, height) =>
    Array.from({ length: width / 32 }, (_, n) => {
      const [x, end] = [64 * (n >> 1) + 20, [-20, -20, 82, 82, null][random.below(5)]];
      if (end === null) return [];
      return [n % 2 ? [x, end, x + 24, 150] : [x, height - 150, x + 24, height - end]];
    }).flat(),
  );
}

/** Every way to take one item from each list. */
export function product<T>(lists: T[][]): T[][] {
  return lists.reduce<T[][]>(
    (rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])),
    [[]],
  );
}
