import { readFileSync } from 'node:fs';
import { outlineOf, shapeCount } from '../src/geometry/shapes.ts';
import { networkScores } from '../src/litho/guided/guide.ts';
import type { GuideName } from '../src/litho/guided/guides.ts';
import { TRY_COLOURINGS } from '../src/litho/guided/trial.ts';
import { readClips, votesFor, VOTES, type Clip } from '../src/litho/hotspots/clips.ts';
import { learnFromClips } from '../src/litho/hotspots/scan.ts';
import { CELLS, contactLayers, printContacts } from '../src/testing/contact-cells.ts';
import { contestProcess } from '../src/testing/contest.ts';
import { dataFile } from '../src/testing/data.ts';
import { randomContacts, scoresAfterIlt } from '../src/testing/random-contacts.ts';
import { duration, mean, type Figure } from './measure.ts';

/** Far from the seeds that the network was trained on. */
const UNSEEN = { firstSeed: 100_001, layouts: 60, candidates: 8 };

/** How each way of choosing a candidate fares on generated layouts, by the score after ILT. */
export async function choosing(): Promise<Figure[]> {
  const outcomes = { Random: [], 'Neural network': [], 'Short simulations': [] } as Record<
    string,
    number[][]
  >;
  for (let n = 0; n < UNSEEN.layouts; n++) {
    const { contacts, colourings } = randomContacts(UNSEEN.firstSeed + n, UNSEEN.candidates);
    const scores = scoresAfterIlt(contacts, colourings);
    const outcomeOf = (score: number): number[] => [
      score,
      1 + scores.filter((other) => other < score).length,
    ];
    const choose = (name: string, predict: () => number[]): void => {
      const started = performance.now();
      const predicted = predict();
      const spent = (performance.now() - started) / 1000 / scores.length;
      outcomes[name].push([...outcomeOf(scores[predicted.indexOf(Math.min(...predicted))]), spent]);
    };
    outcomes.Random.push(
      [0, 1].map((column) => mean(scores.map((score) => outcomeOf(score)[column]))),
    );
    choose('Neural network', () => networkScores(contacts, colourings));
    choose('Short simulations', () =>
      TRY_COLOURINGS.run({ contacts, colourings }).map(({ score }) => score),
    );
  }
  return Object.entries(outcomes).map(([what, rows]) => {
    const [score, rank, spent] = rows[0].map((_, column) => mean(rows.map((row) => row[column])));
    return {
      what,
      value: `score ${Math.round(score)}, rank ${rank.toFixed(2)}${spent ? `, ${duration(spent)} a candidate` : ''}`,
    };
  });
}

/** At full size every split prints once it is corrected. At 0.6 the contacts are 39 nm, and the split matters. */
const SCALES = [1, 0.6];
/** In nm. The baseline splits at each of these, and its best total counts. */
const DISTANCES = [55, 66, 77, 88, 110];

/** Totals over the contact layers of ten cells, each split in two and corrected. */
export async function guiding(): Promise<Figure[]> {
  const optics = contestProcess();
  const figures: Figure[] = [];
  for (const scale of SCALES) {
    const layers = contactLayers(CELLS, scale);
    const total = async (
      guide: GuideName | null,
      options: Parameters<typeof printContacts>[3],
    ): Promise<{ epe: number; l2: number; value: string }> => {
      let [epe, l2, pvBand, defects] = [0, 0, 0, 0];
      const started = process.cpuUsage();
      for (const layer of layers) {
        const print = await printContacts(layer, optics, guide, options);
        [epe, l2, pvBand] = [epe + print.epeViolations, l2 + print.l2, pvBand + print.pvBand];
        defects += print.defects.length;
      }
      const spent = duration(process.cpuUsage(started).user / 1e6 / layers.length);
      return {
        epe,
        l2,
        value: `EPE ${epe}, ${defects} defects, L2 ${l2}, PV band ${pvBand}, ${spent} a cell`,
      };
    };
    const baselines = [];
    for (const distance of DISTANCES)
      baselines.push({ distance, ...(await total(null, { distance })) });
    const [first] = baselines.sort((a, b) => a.epe - b.epe || a.l2 - b.l2);
    const add = (what: string, { value }: { value: string }, goal?: Figure['goal']): number =>
      figures.push({ what: `Scale ${scale}: ${what}`, value, goal });
    add(`split first at ${first.distance} nm, OPC-lite`, first);
    for (const guide of ['trials', 'network', 'unified'] as const) {
      const guided = await total(guide, { method: 'lite' });
      add(
        `${guide}, OPC-lite`,
        guided,
        guide === 'trials' ? ['no more EPE violations', guided.epe <= first.epe] : undefined,
      );
    }
    add('unified, its own masks', await total('unified', {}));
    add('split first, ILT', await total(null, { distance: first.distance, method: 'ilt' }));
  }
  return figures;
}

export async function hotspots(): Promise<Figure[]> {
  const [training, test] = ['train', 'test'].map((set) =>
    readClips(readFileSync(dataFile(`lithography/iccad2012/benchmark1-${set}.json`)), set),
  );
  const outlines = ({ shapes }: Clip): Int32Array[] =>
    Array.from({ length: shapeCount(shapes) }, (_, i) => outlineOf(shapes, i));
  const geometryOf = (clip: Clip): string =>
    outlines(clip)
      .flatMap((xy) => [...xy].flatMap((x, at) => (at % 2 ? [] : `${x},${xy[at + 1]}`)))
      .sort()
      .join(' ');
  const known = new Set(training.map(geometryOf));
  const votes = votesFor((await learnFromClips(training))!, test);
  const methods: Record<string, (i: number) => boolean> = {
    'PCA and SVM': (i) => votes[i] >= VOTES,
    'More than 20 vertices': (i) =>
      outlines(test[i]).reduce((sum, xy) => sum + xy.length / 2, 0) > 20,
  };
  const sets = {
    all: [...test.keys()],
    'without duplicates': [...test.keys()].filter((i) => !known.has(geometryOf(test[i]))),
  };
  return Object.entries(sets).flatMap(([set, clips]) =>
    Object.entries(methods).map(([method, flags]) => {
      const [found, alarms] = [true, false].map((label) => {
        const members = clips.filter((i) => test[i].hotspot === label);
        return `${members.filter(flags).length} of ${members.length}`;
      });
      return {
        what: `${method}, ${set}`,
        value: `finds ${found} hotspots, flags ${alarms} others`,
      };
    }),
  );
}
