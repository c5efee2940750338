import { addLayer, nameLayer } from '../../layout/edit-layers.ts';
import { createCell, createLayout } from '../../layout/layout.ts';
import { BLANK_DISTANCE_NM, DEFAULT_SETTINGS, replaceDocument } from '../model/document.ts';
import { stopOpening } from '../model/open.ts';
import { BLANK_SIZES } from './sizes.ts';

const CELL = 'PATTERN';

/** Wires 20 nm wide on a 40 nm pitch are near their next neighbours only. */
export function openBlankPage(): void {
  const { layout, key } = addLayer(createLayout(CELL, 1, [createCell(CELL)]), CELL);
  stopOpening();
  replaceDocument({
    source: {
      title: 'Untitled pattern',
      stem: 'pattern',
      description:
        'Press R and drag to draw a rectangle, W for a wire, or I for a test pattern. The masks follow as you draw.',
    },
    layout: nameLayer(layout, key, 'Metal'),
    cell: CELL,
    layers: [{ key, pin: 0 }],
    settings: { ...DEFAULT_SETTINGS, distance: BLANK_DISTANCE_NM, minPiece: BLANK_SIZES.wireWidth },
    sizes: BLANK_SIZES,
  });
}
