import { fracture } from '../src/ebeam/fracture.ts';
import { DEFAULT_SLIVER_NM, SHOT_METHODS } from '../src/ebeam/shot-methods.ts';
import { generateCharacters } from '../src/ebeam/stencil/generate.ts';
import { STENCIL_METHODS, type StencilMethod } from '../src/ebeam/stencil/methods.ts';
import { planStencil } from '../src/ebeam/stencil/plan.ts';
import { writingTimes } from '../src/ebeam/stencil/stencil.ts';
import { DEFAULT_MAX_SHOT_NM } from '../src/formats/rules/process-settings.ts';
import { findRegions } from '../src/geometry/regions.ts';
import { shapeCount, type Shapes } from '../src/geometry/shapes.ts';
import { correct } from '../src/litho/correct/correct.ts';
import { countShots } from '../src/processes/shots.ts';
import { tiled } from '../src/testing/benchmarks.ts';
import { CLIPS, contestClip, contestProcess } from '../src/testing/contest.ts';
import { duration, medianSeconds, seconds, times, type Figure } from './measure.ts';

/** The ICCAD 2013 clips, corrected in two ways and then fractured. */
export async function shots(): Promise<Figure[]> {
  const figures: Figure[] = [];
  let masks: Shapes[] = [];
  const process = contestProcess();
  const { nmPerUnit } = contestClip(1, process);
  const sizes = [DEFAULT_SLIVER_NM / nmPerUnit, DEFAULT_MAX_SHOT_NM / nmPerUnit] as const;
  for (const method of ['ilt', 'lite'] as const) {
    masks = [];
    for (const clip of CLIPS)
      masks.push(...(await correct(contestClip(clip, process), process, { method })).masks);
    const lone = masks.flatMap((mask) => countShots(findRegions(mask))).filter((own) => own === 1);
    figures.push({
      what: `Corrected by \`${method}\`: features that are one rectangle`,
      value: `${lone.length}`,
    });
    let rectangles = 0;
    for (const way of SHOT_METHODS) {
      const all = masks.map((mask) => fracture(mask, [way], ...sizes)[0]);
      const count = all.reduce((sum, each) => sum + shapeCount(each.shots), 0);
      const slivers = nmPerUnit * all.reduce((sum, each) => sum + each.sliverLength, 0);
      rectangles ||= count;
      figures.push({
        what: `Corrected by \`${method}\`: ${way}`,
        value: `${count} shots (${Math.round(100 * (count / rectangles - 1))}%), ${Math.round(slivers)} nm of slivers`,
        goal: way === 'rectangles' ? undefined : ['35% fewer', count <= 0.65 * rectangles],
      });
    }
  }
  const time = (count: number): Promise<number> => {
    const mask = tiled(masks[0], count);
    return medianSeconds(3, () => fracture(mask, ['direct'], ...sizes));
  };
  const [many, few] = [await time(300), await time(30)];
  return [
    ...figures,
    {
      what: '300 copies against 30',
      value: `${duration(many)}, ${times(many / few)}`,
      goal: ['at most 15×', many <= 15 * few],
    },
  ];
}

export async function stencils(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const arrangement of ['rows', 'free'] as const) {
    for (const count of [1000, 4000]) {
      const side = 1e6 * Math.sqrt(count / 1000);
      const stencil = {
        characters: generateCharacters(count, 10, arrangement, 1),
        width: side,
        height: side,
      };
      const floor = Math.max(...writingTimes(stencil, stencil.characters));
      const slowest = { plain: 0, greedy: 0, heuristic: 0, 'e-blow': 0 };
      let spent = 0;
      for (const method of Object.keys(STENCIL_METHODS) as StencilMethod[])
        spent = await seconds(
          async () =>
            (slowest[method] = Math.max(
              ...(await planStencil(stencil, arrangement, method)).times,
            )),
        );
      const margin = (less: number): string =>
        `${Math.round(100 * ((slowest.greedy - less) / (slowest['e-blow'] - less) - 1))}%`;
      figures.push({
        what: `${arrangement}, ${count} characters`,
        value: `${Object.values(slowest).join(', ')} shots; greedy ${margin(0)} longer, or ${margin(floor)} above the floor; E-BLOW in ${duration(spent)}`,
        goal:
          arrangement === 'rows'
            ? ['32% longer', slowest.greedy >= 1.32 * slowest['e-blow']]
            : ['41% longer', slowest.greedy >= 1.41 * slowest['e-blow']],
      });
    }
  }
  return figures;
}
