import { placementFigures } from '../cells/figures.ts';
import { paintByHand } from '../decompose/by-hand.ts';
import { decompose } from '../decompose/decompose.ts';
import type { Decomposition } from '../decompose/decomposition.ts';
import { fromMasks } from '../decompose/given-masks.ts';
import { targetOfLayers } from '../decompose/layer-target.ts';
import { parseDesign } from '../formats/lefdef/read.ts';
import { flatten } from '../layout/flatten.ts';
import { exposeMasks } from '../lessons/exposure.ts';
import { documentFigures, maskFigures } from '../lessons/figures.ts';
import { judge } from '../lessons/judge.ts';
import type { Figures, Lesson, Move, Options, Page } from '../lessons/lesson.ts';
import {
  exposureOf,
  optionsAfter,
  projectAfter,
  projectOfScene,
  sceneOf,
} from '../lessons/scene.ts';
import { pattern } from '../processes/pattern.ts';
import { processRulesOf } from '../processes/table.ts';
import type { Project } from '../project/project.ts';
import { routingFigures } from '../routing/figures.ts';
import { rulesFor, type RouterName } from '../routing/methods.ts';
import { route, type Routing } from '../routing/route.ts';
import { placeOn } from './placing.ts';

async function solve(project: Project): Promise<[shown: Decomposition, optimum?: number]> {
  const { layout, cell, target, mode, marks, paints, rules: settings } = project;
  const rules = { ...settings, distance: settings.distance!, minPiece: settings.minPiece! };
  const layers = target.map(({ layer }) => flatten(layout, cell, [layer]));
  if (mode === 'check') return [fromMasks(layers, rules)];
  const drawn = { ...targetOfLayers(layers.map((shapes, i) => ({ ...target[i], shapes }))), marks };
  const process = processRulesOf(settings, layout.nmPerUnit);
  if (process) return [await pattern(drawn, rules, process)];
  const best = await decompose(drawn, rules, settings);
  return [mode === 'manual' ? paintByHand(best, paints) : best, best.cost];
}

/** By workspace: what its `figures` gives in the app, computed without a browser. */
const ENGINES: Record<string, (project: Project, options: Options) => Promise<Figures>> = {
  masks: async (project) => maskFigures(...(await solve(project))),
  route: async ({ layout, rules }, { method }) => {
    const given = rulesFor(method as RouterName, {
      ...rules,
      distance: rules.distance!,
      minPiece: 0,
    });
    const by = (name: unknown): Promise<Routing> =>
      route(parseDesign(layout.design!), 1, given, { method: name as RouterName });
    return routingFigures(await by(method), await by('baseline'));
  },
  cells: async ({ layout, rules }, options) => {
    const inUnits = { ...rules, distance: rules.distance!, minPiece: rules.minPiece! };
    return placementFigures(await placeOn(layout, 'metal1', inUnits, options));
  },
};

async function printFigures(start: Project, now: Project): Promise<Figures> {
  const [{ masks }] = await solve(now);
  const { frame, wanted } = exposureOf(start);
  return (await exposeMasks(masks, frame, wanted)).figures;
}

/** Opens a page, makes the moves, and gives every figure and the task's verdict on them. */
export async function play(
  lesson: Lesson,
  page: Page,
  moves: readonly Move[] = [],
): Promise<{ figures: Figures; refusal: string | null }> {
  const scene = sceneOf(lesson, page);
  const start = projectOfScene(scene);
  const now = projectAfter(start, moves);
  const measured = {
    ...(await ENGINES[scene.workspace ?? 'masks'](now, optionsAfter(scene, moves))),
    ...(scene.show?.includes('print') && (await printFigures(start, now))),
  };
  return {
    figures: { ...documentFigures(start, now), ...measured },
    refusal: judge(lesson.task, start, now, measured),
  };
}
