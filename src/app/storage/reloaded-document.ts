import { countShapes } from '../../layout/flatten.ts';
import { layerKey, type Layer } from '../../layout/layout.ts';
import { firstLayers } from '../model/choices.ts';
import { DEFAULT_SETTINGS, type Document, type Opening } from '../model/document.ts';

/** What a version of the files came with. Where the document differs from it, the user chose. */
export interface FileDefaults extends Pick<Document, 'settings' | 'layers'> {
  styles: readonly Layer[];
}

export function defaultsOf({ layout, layers, settings }: Opening): FileDefaults {
  return { styles: layout.layers, layers, settings: settings ?? DEFAULT_SETTINGS };
}

/** The document with a new version of its files, and with each choice of the user that still applies. */
export function reloaded(now: Document, opening: Opening, before: FileDefaults): Document {
  const styles = opening.layout.layers.map((layer) => ({
    ...layer,
    ...chosenStyle(layerKey(layer), now.layout.layers, before.styles),
  }));
  const layout = { ...opening.layout, layers: styles };
  const hasCell = layout.cells.some(({ name, missing }) => name === now.cell && !missing);
  const cell = hasCell ? now.cell : opening.cell;
  const counts = (cell === opening.cell && opening.counts) || countShapes(layout, cell);
  const samePlaces = hasCell && layout.nmPerUnit === now.layout.nmPerUnit;
  const marks = opening.marks?.length ? opening.marks : samePlaces ? now.marks : [];
  const paints = opening.paints?.length ? opening.paints : samePlaces ? now.paints : [];
  const rulers = samePlaces ? now.rulers : [];
  const known = new Set(now.layout.layers.map(layerKey));
  const isShown = (key: string): boolean =>
    (known.has(key) ? now.outlinedLayers : (opening.outlinedLayers ?? [])).includes(key);
  return {
    ...now,
    layout,
    cell,
    counts,
    layers: tickedLayers(now, { ...opening, counts }, before),
    outlinedLayers: styles.map(layerKey).filter(isShown),
    settings: { ...defaultsOf(opening).settings, ...differences(now.settings, before.settings) },
    marks,
    paints,
    rulers,
    colouring: samePlaces ? now.colouring : null,
    edited:
      now.edited &&
      ([marks, paints, rulers, now.waivers].some((list) => list.length > 0) ||
        !same(styles, opening.layout.layers)),
  };
}

/** Always a new array, so that the engine flattens afresh and does not look for a small edit. */
function tickedLayers(
  now: Document,
  { layout, counts, layers, mode }: Opening & Pick<Document, 'counts'>,
  before: FileDefaults,
): Document['layers'] {
  // A file of masks may have gained a mask, which the check must not miss.
  if (mode === 'check' && now.mode === 'check' && same(now.layers, before.layers)) return layers;
  const kept = now.layers.filter(({ key }) => counts.has(key));
  return kept.length > 0 || now.layers.length === 0 ? kept : firstLayers(layout, counts);
}

function chosenStyle(key: string, now: readonly Layer[], before: readonly Layer[]): Partial<Layer> {
  const [shown, given] = [now, before].map((list) => list.find((each) => layerKey(each) === key));
  return shown && given ? differences(shown, given) : {};
}

/** A value that `now` lacks is there as undefined. */
function differences<T extends object>(now: T, before: T): Partial<T> {
  const keys = Object.keys({ ...now, ...before }) as (keyof T)[];
  const changed = keys.filter((key) => !same(now[key], before[key]));
  return Object.fromEntries(changed.map((key) => [key, now[key]])) as Partial<T>;
}

function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
