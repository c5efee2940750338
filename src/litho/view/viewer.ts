// What the Print workspace shows of one window, computed so that a slider redoes only what it must.
import { grown, scaled } from '../../geometry/boxes.ts';
import { traceOutlines } from '../../geometry/merge.ts';
import { findRegions } from '../../geometry/regions.ts';
import type { Box, Shapes } from '../../geometry/shapes.ts';
import { correctQuickly } from '../correct/correct.ts';
import { findDefects, mergeFindings, type Defect } from '../defects.ts';
import { measure, type Figures } from '../figures.ts';
import { gridOver, paintLabels, type Grid } from '../grid.ts';
import { brightest, Imager } from '../imager.ts';
import { finestPitch, type Kernels } from '../kernels.ts';
import { CORNER_DOSES, sizedFor } from '../process.ts';
import {
  develop,
  developCorners,
  imageOfMask,
  sizeRecipe,
  spacerReach,
  type Recipe,
} from '../recipe.ts';
import { rectsOf, rectsOfFeatures, shifted } from '../rects.ts';
import { countViolations, edgeError, findSites, type Site } from '../sites.ts';
import { isWritten, type Step } from '../steps.ts';
import { traceContours, type Contours } from './contours.ts';
import { profileAlong, type Profile } from './profile.ts';
import { keyOf, Processes, LruCache, type Scanner } from './scanner.ts';

/** One way of exposing the target. Shapes are in database units, and `id` changes whenever they do. */
export interface Exposure {
  id: string;
  masks: Shapes[];
  /** Of any process but litho-etch. */
  steps?: Step[];
  /** Whether the masks get a quick correction before they are exposed. */
  quickOpc: boolean;
  /** The masks as drawn, round the layout's middle: the dose is sized on these, wherever the window is. */
  sample: { id: string; masks: Shapes[]; region: Box };
}

/** Lengths are in nm. */
export interface Conditions {
  scanner: Scanner;
  /** Null for dose to size. */
  threshold: number | null;
  dose: number;
  focus: number;
  /** The shift of every mask but the first. */
  overlay: readonly [number, number];
}

export interface Subject extends Conditions {
  target: { id: string; shapes: Shapes };
  exposure: Exposure;
  nmPerUnit: number;
  window: Box;
  pixel: number;
}

export type Layer = 'print' | 'aerial' | 'band' | 'epe' | 'mask';

export interface View {
  grid: Grid;
  window: Box;
  /** At dose 1. */
  threshold: number;
  recipe?: Recipe;
  epeLimit: number;
  figures: Figures;
  defects: Defect[];
  /** Loops in database units. */
  target: Shapes;
  /** Per mask, or with a recipe one for the wafer. */
  prints: Contours[];
  /** The rest come with their layer. Intensity is in hundredths of the threshold. */
  aerial?: Uint8Array;
  corners?: Contours[];
  errors?: (Site & { error: number })[];
  masks?: Shapes[];
  profile?: Profile;
}

/** What goes wrong at one dose and focus. */
export interface PrintErrors {
  epeViolations: number;
  defects: number;
}

/** In pitches: defects at the window's edge are judged with this much beyond it. */
const RIM = 1.5;

export class Viewer {
  private readonly processes = new Processes();
  private readonly doses = new LruCache<{ threshold: number; recipe?: Recipe }>(8);
  private readonly corrections = new LruCache<Shapes[]>(2);
  private readonly imagers = new LruCache<Imager>(1);
  private readonly images = new LruCache<Float32Array>(16);
  private readonly targets = new LruCache<{ labels: Int32Array; sites: Site[]; outlines: Shapes }>(
    1,
  );

  view(subject: Subject, layer: Layer, cut: readonly number[] | null): View {
    const { scanner, focus, window, dose, nmPerUnit } = subject;
    const { epeLimit } = this.processes.at(scanner, 0);
    const { grid } = this.imagerFor(subject);
    const { labels, sites, outlines } = this.targetOf(subject);
    const { threshold, recipe } = this.dosesOf(subject);
    const level = threshold / dose;
    const images = this.imagesAt(subject, focus);
    const blurred = this.imagesAt(
      subject,
      'optics' in scanner ? Math.abs(focus) + scanner.optics.focusRange : 1,
    );
    const { nominal, outer, inner } = developCorners(
      images,
      blurred,
      recipe,
      grid,
      nmPerUnit,
      level,
    );
    const light = images.filter((_, m) => !isWritten(recipe?.steps, m));
    const print = { grid, image: nominal, threshold: level };
    const extras: Record<Layer, () => Partial<View>> = {
      print: () => ({}),
      aerial: () => ({
        aerial: new Uint8Array(
          brightest(light).map((value) => Math.min(255, (100 * value) / level + 0.5)),
        ),
      }),
      band: () => ({
        corners: [
          traceContours(outer, grid, level / CORNER_DOSES.outer),
          traceContours(inner, grid, level / CORNER_DOSES.inner),
        ],
      }),
      epe: () => ({
        errors: sites.map((site) => ({ ...site, error: edgeError(print, site, 2 * epeLimit) })),
      }),
      mask: () => ({ masks: this.masksOf(subject).masks.map(traceOutlines) }),
    };
    return {
      grid,
      window,
      threshold,
      recipe,
      epeLimit,
      figures: measure(print, inner, { labels, sites, within: window, epeLimit }, outer),
      defects: mergeFindings([findDefects(print, labels, window)]),
      target: outlines,
      prints: (recipe ? [nominal] : images).map((image) => traceContours(image, grid, level)),
      ...extras[layer](),
      ...(cut && { profile: profileAlong(cut, light, print, labels) }),
    };
  }

  /** One column of the dose-focus window. */
  errorsAt(subject: Subject, focus: number, doses: readonly number[]): PrintErrors[] {
    const { epeLimit } = this.processes.at(subject.scanner, 0);
    const { labels, sites } = this.targetOf(subject);
    const images = this.imagesAt(subject, focus);
    const { grid } = this.imagerFor(subject);
    const { threshold: level, recipe } = this.dosesOf(subject);
    return doses.map((dose) => {
      const threshold = level / dose;
      const print = {
        grid,
        image: develop(images, recipe, grid, subject.nmPerUnit, threshold),
        threshold,
      };
      const defects = mergeFindings([findDefects(print, labels, subject.window)]);
      return { epeViolations: countViolations(print, sites, epeLimit), defects: defects.length };
    });
  }

  private dosesOf({ scanner, threshold, exposure: { sample, steps }, nmPerUnit }: Subject): {
    threshold: number;
    recipe?: Recipe;
  } {
    if (threshold !== null && !steps) return { threshold };
    const sized = this.doses.get([keyOf(scanner), sample.id], () => {
      const process = this.processes.at(scanner, 0);
      return steps
        ? sizeRecipe(steps, sample.masks, process, nmPerUnit)
        : { threshold: sizedFor(process, sample.masks, nmPerUnit, sample.region).threshold };
    });
    return { ...sized, threshold: threshold ?? sized.threshold };
  }

  private imagerFor(subject: Subject): Imager {
    const { scanner, window, pixel, nmPerUnit } = subject;
    const spacers = spacerReach(this.dosesOf(subject).recipe, nmPerUnit);
    return this.imagers.get([keyOf(scanner), window, pixel, spacers], () => {
      const kernels = this.processes.kernelsAt(scanner, 0);
      return new Imager(
        kernels,
        gridOver(grown(window, RIM * finestPitch(kernels) + spacers), pixel),
      );
    });
  }

  private targetOf(subject: Subject): ReturnType<Viewer['targets']['get']> {
    const { target, nmPerUnit, window } = subject;
    const { grid } = this.imagerFor(subject);
    return this.targets.get([target.id, grid, window], () => {
      const { rects, featureOf } = rectsOfFeatures(findRegions(target.shapes), nmPerUnit);
      return {
        labels: paintLabels(rects, grid, featureOf),
        sites: findSites(target.shapes, nmPerUnit, window),
        outlines: traceOutlines(target.shapes),
      };
    });
  }

  private masksOf(subject: Subject): { id: unknown; masks: Shapes[] } {
    const { scanner, exposure, window, nmPerUnit } = subject;
    if (!exposure.quickOpc) return exposure;
    const { threshold, recipe } = this.dosesOf(subject);
    const id = [keyOf(scanner), exposure.id, window, threshold];
    const job = { masks: exposure.masks, recipe, nmPerUnit, region: scaled(window, 1 / nmPerUnit) };
    return {
      id,
      masks: this.corrections.get(id, () =>
        correctQuickly(job, { ...this.processes.at(scanner, 0), threshold }),
      ),
    };
  }

  private imagesAt(subject: Subject, focus: number): Float32Array[] {
    const { scanner, overlay, nmPerUnit } = subject;
    const exposure = this.masksOf(subject);
    const imager = this.imagerFor(subject);
    const { recipe } = this.dosesOf(subject);
    const kernels = (): Kernels => this.processes.kernelsAt(scanner, focus);
    return exposure.masks.map((mask, m) => {
      const [dx, dy] = m === 0 ? [0, 0] : overlay;
      return this.images.get(
        [keyOf(scanner), imager.grid, exposure.id, m, dx, dy, Math.abs(focus), recipe?.doses[m]],
        () => imageOfMask(imager, kernels(), shifted(rectsOf(mask, nmPerUnit), dx, dy), m, recipe),
      );
    });
  }
}
