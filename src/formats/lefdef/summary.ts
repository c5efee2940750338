import { boxAround } from '../../geometry/boxes.ts';
import type { Box } from '../../geometry/shapes.ts';
import { flatten } from '../../layout/flatten.ts';
import { summariseLayer, type LayerSummary } from '../../layout/layer-summary.ts';
import { layerKey, type Layer } from '../../layout/layout.ts';
import { Drawing } from './draw.ts';
import { LayerNumbers } from './layer-numbers.ts';
import type { Design } from './model.ts';

type NetLayer = Omit<LayerSummary, 'shapes'> & { areaByMask?: Record<number, number> };

/** In the DEF's units. The names are keys of `stitchwork info --json`. */
export interface DesignSummary {
  design: string;
  dbuPerMicron: number;
  /** Those that are placed. */
  components: number;
  componentEntries: number;
  nets: number;
  specialNets: number;
  dieArea: Box | null;
  /** The wires and vias of all nets, rounded to whole units. */
  routingLayers: Record<string, NetLayer>;
  otherLayers: Record<string, NetLayer>;
}

export function summariseDesign(design: Design): DesignSummary {
  const { library, unitsPerMicron, components, dieArea } = design;
  const drawing = new Drawing(library, unitsPerMicron, 1, new LayerNumbers(library, new Map(), []));
  const top = drawing.addDesign(design, true);
  const { layout } = drawing.finish(top);
  const summary: DesignSummary = {
    design: design.name,
    dbuPerMicron: unitsPerMicron,
    components: components.filter(({ placement }) => placement).length,
    componentEntries: components.length,
    nets: design.nets.length,
    specialNets: design.specialNets.length,
    dieArea: dieArea.length > 0 ? boxAround(dieArea) : null,
    routingLayers: {},
    otherLayers: {},
  };
  const summarise = (layers: Layer[]): LayerSummary | null =>
    summariseLayer(flatten(layout, top, layers.map(layerKey)));
  for (const name of new Set(layout.layers.map((layer) => layer.name!))) {
    const masks = layout.layers.filter((layer) => layer.name === name);
    const whole = summarise(masks);
    if (!whole) continue;
    const { shapes: _, ...figures } = whole;
    const areaByMask =
      masks.some(({ pin }) => pin) &&
      Object.fromEntries(
        masks.map((mask) => [mask.pin ?? 0, summarise([mask])?.mergedAreaDbu2 ?? 0]),
      );
    const group = library.layers.get(name)?.type === 'ROUTING' ? 'routingLayers' : 'otherLayers';
    summary[group] = {
      ...summary[group],
      [name]: { ...figures, ...(areaByMask && { areaByMask }) },
    };
  }
  return summary;
}
