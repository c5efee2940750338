import type { Design, TechLayer, Via } from '../formats/lefdef/model.ts';
import { boxArea, boxAround } from '../geometry/boxes.ts';
import type { Box } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';

// Every length in this folder is in the DEF's units, unless it says otherwise.

/** A via of one cut, about its centre. */
export interface ViaShape {
  name: string;
  lower: Box;
  cut: Box;
  upper: Box;
}

/** A metal layer, with the cut layer above it. */
export interface Level {
  tech: TechLayer;
  vertical: boolean;
  /** None on the level of the cells' pins, which vias reach and wires do not use. */
  tracks: number[];
  /** Whether a wire may step across to the next track. */
  jogs: boolean;
  /** To the level above, the slimmest first. */
  vias: ViaShape[];
  cutName: string;
  cutSpacing: number;
}

/** Wires use so many levels, and more where pins lie higher. */
const USUAL_LEVELS = 5;
const MOST_TRACKS = 100_000;

export function dieOf({ dieArea }: Design): Box {
  if (dieArea.length === 0) throw new InputError('The DEF has no DIEAREA, so it cannot be routed.');
  return boxAround(dieArea);
}

/** From the bottom up. `pinLayers` are those of the pins to connect. */
export function stackOf(design: Design, pinLayers: ReadonlySet<string>): Level[] {
  const { layers, vias } = design.library;
  const metals = [...layers.values()].filter(({ type, width }) => type === 'ROUTING' && width > 0);
  const first = design.components.length > 0 ? 1 : 0;
  if (metals.length <= first)
    throw new InputError(
      `No LEF gives a routing layer${first ? " above the cells' own" : ''} with a width. Open the technology LEF together with the DEF.`,
    );
  const highestPin = metals.findLastIndex(({ name }) => pinLayers.has(name));
  const levels: Level[] = [];
  for (const tech of metals.slice(0, Math.max(first + USUAL_LEVELS, highestPin + 1))) {
    const below = levels.at(-1);
    const vertical = tech.direction ? tech.direction === 'vertical' : below?.vertical === false;
    if (below) {
      const between = [...vias.values()].filter(
        (via) => via.layers[0] === below.tech.name && via.layers[2] === tech.name,
      );
      below.vias = slimmestFirst(between, below.vertical, vertical);
      if (below.vias.length === 0 && levels.length === first)
        throw new InputError(
          `No LEF gives a via of one cut from ${below.tech.name} to ${tech.name}.`,
        );
      // The stack ends where no via leads on, or where tracks would not cross.
      if (levels.length > first && below.vertical === vertical) below.vias = [];
      if (below.vias.length === 0) break;
      below.cutName = vias.get(below.vias[0].name)!.layers[1];
      below.cutSpacing = layers.get(below.cutName)?.spacing || below.tech.spacing;
    }
    const spaced = { ...tech, width: Math.max(tech.width, tech.minWidth) };
    spaced.spacing ||= spaced.width;
    const wrongWay = Math.max(tech.wrongWayWidth, tech.wrongWayMinWidth);
    levels.push({
      tech: spaced,
      vertical,
      tracks: levels.length < first ? [] : tracksOf(design, spaced, vertical),
      jogs: !tech.straightOnly && wrongWay <= spaced.width,
      vias: [],
      cutName: '',
      cutSpacing: 0,
    });
  }
  return levels;
}

function slimmestFirst(vias: Via[], lowerVertical: boolean, upperVertical: boolean): ViaShape[] {
  const across = (box: Box, vertical: boolean): number =>
    vertical ? box[2] - box[0] : box[3] - box[1];
  const girth = ({ lower, upper }: ViaShape): number =>
    across(lower, lowerVertical) + 2 * across(upper, upperVertical);
  const area = ({ lower, upper }: ViaShape): number => boxArea(lower) + boxArea(upper);
  return vias
    .filter(({ figures }) => figures.length === 3 && figures.every(({ xy }) => xy.length === 4))
    .filter(({ layers }) => layers[1] !== '')
    .map(({ name, layers, figures }) => {
      const [lower, cut, upper] = layers.map((layer) =>
        boxAround(figures.find((figure) => figure.layer === layer)!.xy),
      );
      return { name, lower, cut, upper };
    })
    .filter(({ cut }) => cut[0] < 0 && cut[1] < 0 && cut[2] > 0 && cut[3] > 0)
    .toSorted((a, b) => girth(a) - girth(b) || area(a) - area(b));
}

/** The DEF's tracks, or else the LEF's pitch, as far as a wire on them stays on the die. */
export function tracksOf(design: Design, tech: TechLayer, vertical: boolean): number[] {
  const [die, axis] = [dieOf(design), vertical ? 0 : 1];
  const [low, high] = [die[axis] + tech.width / 2, die[axis + 2] - tech.width / 2];
  const given = design.tracks.filter(
    ({ layers, axis: along }) => layers.includes(tech.name) && along === 'xy'[axis],
  );
  const pitch = tech.pitch[axis] || tech.width + tech.spacing;
  const usual = { start: die[axis] + (tech.offset[axis] || pitch / 2), step: pitch, count: 1e9 };
  const tracks = new Set<number>();
  for (const { start, step, count } of given.length > 0 ? given : [usual]) {
    const from = step > 0 ? Math.max(0, Math.ceil((low - start) / step)) : 0;
    const to = step > 0 ? Math.min(count - 1, Math.floor((high - start) / step)) : 0;
    if (tracks.size + to - from > MOST_TRACKS)
      throw new InputError(
        `${tech.name} has more than ${MOST_TRACKS.toLocaleString('en')} tracks.`,
      );
    for (let n = from; n <= to; n++) tracks.add(Math.round(start + n * step));
  }
  if (tracks.size === 0) throw new InputError(`${tech.name} has no track on the die.`);
  return [...tracks].toSorted((a, b) => a - b);
}
