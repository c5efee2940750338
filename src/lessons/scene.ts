import { DEFAULT_TIME_LIMIT } from '../decompose/decompose.ts';
import { DEFAULT_STITCH_WEIGHT } from '../decompose/rules.ts';
import { SOLVERS } from '../decompose/solvers/table.ts';
import { pickShapes, shiftShapes, type Shapes } from '../geometry/shapes.ts';
import { flatten } from '../layout/flatten.ts';
import { layerKey, topCells, type Layout } from '../layout/layout.ts';
import { patchShapes } from '../layout/patch.ts';
import { shapesAt } from '../layout/pick.ts';
import type { Project } from '../project/project.ts';
import type { Lesson, Move, Options, Page, Scene } from './lesson.ts';

/** Wires 32 nm wide and 40 nm apart are near their next neighbours, diagonal ones included. */
const RULES: Project['rules'] = {
  masks: 2,
  distance: 80,
  stitches: false,
  stitchWeight: DEFAULT_STITCH_WEIGHT,
  minPiece: 32,
  overlap: 10,
  solver: SOLVERS[0].name,
  timeLimit: DEFAULT_TIME_LIMIT,
};

export const GRID = 8;

export function pagesOf({ steps, task }: Lesson): Page[] {
  return [...steps, task];
}

export function sceneOf({ scene }: Lesson, page: Page): Scene {
  return {
    ...scene,
    ...page.scene,
    rules: { ...scene.rules, ...page.scene?.rules },
    options: { ...scene.options, ...page.scene?.options },
  };
}

export function projectOfScene(scene: Scene): Project {
  const layout = scene.pattern();
  return {
    title: '',
    cell: scene.cell ?? topCells(layout)[0].name,
    mode: scene.mode ?? 'decompose',
    target: scene.target ?? layout.layers.map((layer) => ({ layer: layerKey(layer), pin: 0 })),
    rules: { ...RULES, ...scene.rules },
    marks: scene.marks ?? [],
    paints: scene.paints ?? [],
    outlinedLayers: scene.outlinedLayers ?? [],
    sizes: scene.sizes === undefined ? { grid: GRID, wireWidth: 32, contactSize: 32 } : scene.sizes,
    layout,
  };
}

/** For a scene that shows its print: all that it starts with, and its outlined layers, which should print. */
export function exposureOf({ layout, cell, outlinedLayers }: Project): {
  frame: Shapes;
  wanted?: Shapes;
} {
  return {
    frame: flatten(layout, cell, layout.layers.map(layerKey)),
    wanted: outlinedLayers.length > 0 ? flatten(layout, cell, outlinedLayers) : undefined,
  };
}

export function projectAfter(start: Project, moves: readonly Move[]): Project {
  return moves.reduce((project, move): Project => {
    if ('control' in move) return { ...project, rules: { ...project.rules, ...move.rules } };
    if ('shift' in move) return { ...project, layout: shifted(project.layout, move) };
    const [x, y] = move.paint;
    const paint = { x, y, mask: move.mask, whole: !move.piece };
    return { ...project, paints: [...project.paints, paint] };
  }, start);
}

export function optionsAfter({ options = {} }: Scene, moves: readonly Move[]): Options {
  return Object.assign({}, options, ...moves.map((move) => 'control' in move && move.options));
}

function shifted(layout: Layout, { shift: [x, y], by }: Extract<Move, { shift: unknown }>): Layout {
  const moved = (shapes: Shapes): Shapes => {
    const removed = pickShapes(shapes, shapesAt(shapes, { x, y }).slice(0, 1));
    return patchShapes(shapes, { removed, added: shiftShapes(removed, ...by) });
  };
  const cells = layout.cells.map((cell) => ({
    ...cell,
    shapes: new Map([...cell.shapes].map(([key, shapes]) => [key, moved(shapes)])),
  }));
  return { ...layout, cells };
}
