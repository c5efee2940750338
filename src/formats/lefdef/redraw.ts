import { createLayout, layerKey, type Cell, type Layout } from '../../layout/layout.ts';
import { scaleLayout } from '../../layout/libraries.ts';
import type { Macro } from './model.ts';
import { unitsOfDef } from './read-def.ts';
import { readLefDef, readLibrary } from './read.ts';

/** The cell that a macro was drawn as. One that shifts or masks its GDSII cell wraps that cell. */
export function cellOfMacro({ cells, design }: Layout, macro: Macro): Cell | undefined {
  const wraps = ({ name, instances }: Cell): boolean =>
    name !== design?.cell &&
    name.startsWith(macro.name) &&
    instances.cells.length === 1 &&
    cells[instances.cells[0]].name === macro.foreign.cell;
  return (
    cells.find(wraps) ??
    cells.find(({ name }) => name === macro.name) ??
    cells.find(({ name }) => name === macro.foreign.cell)
  );
}

/** The layout with its design drawn afresh from another DEF. Its other cells stay as they are. */
export function withDef(layout: Layout, def: string): Layout {
  const design = layout.design!;
  const lefs = design.lefs.map((text) => ({ name: 'LEF', text }));
  const library = readLibrary(lefs, unitsOfDef(def));
  const bare = layout.layers.map(({ pin, ...layer }) => (pin ? { ...layer, datatype: 0 } : layer));
  const plainFirst = [...layout.layers.filter(({ pin }) => !pin), ...bare];
  const read = readLefDef({ name: 'DEF', text: def }, lefs, undefined, plainFirst).layout;
  const fresh = scaleLayout(read, layout.nmPerUnit).cells;
  const top = fresh.find(({ name }) => name === read.design!.cell)!;
  const cells = [...layout.cells];
  const indices = fresh.map((cell) => {
    const macro = library.macros.get(cell.name);
    const name = cell === top ? design.cell : ((macro && cellOfMacro(layout, macro)) ?? cell).name;
    const index = cells.findIndex((old) => old.name === name);
    return index >= 0 ? index : cells.push(cell) - 1;
  });
  const instances = { ...top.instances, cells: top.instances.cells.map((i) => indices[i]) };
  cells[indices[fresh.indexOf(top)]] = { ...top, name: design.cell, instances };
  const known = new Map(
    [...read.layers, ...layout.layers].map((layer) => [layerKey(layer), layer]),
  );
  const layers = createLayout('', 1, cells).layers.map(
    (layer) => known.get(layerKey(layer)) ?? layer,
  );
  const names = { ...read.design!.layers, ...design.layers };
  return { ...layout, cells, layers, design: { ...design, def, layers: names } };
}
