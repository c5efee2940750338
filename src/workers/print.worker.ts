import { expose } from './expose.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { Control, Progress } from '../jobs/control.ts';
import { InputError } from '../jobs/input-error.ts';
import { correct, type Correction, type CorrectOptions } from '../litho/correct/correct.ts';
import { decomposeForPrint, type Guided } from '../litho/guided/guide.ts';
import type { GuideName } from '../litho/guided/guides.ts';
import { readClips } from '../litho/hotspots/clips.ts';
import type { Detector } from '../litho/hotspots/detector.ts';
import {
  learnFromClips,
  learnFromSimulation,
  scanForHotspots,
  type Hotspot,
} from '../litho/hotspots/scan.ts';
import { readKernels, refuseUnlike } from '../litho/kernel-file.ts';
import { isDipole } from '../litho/optics.ts';
import { processOfKernels, type Process } from '../litho/process.ts';
import { deriveRules, type DeriveOptions } from '../litho/rules/derive.ts';
import type { DerivedRules } from '../litho/rules/optical-rules.ts';
import type { Job } from '../litho/simulate.ts';
import { Processes, type Scanner } from '../litho/view/scanner.ts';
import {
  Viewer,
  type Layer,
  type Subject,
  type PrintErrors,
  type View,
} from '../litho/view/viewer.ts';
import { yieldToEventLoop } from './yield-to-event-loop.ts';
import { browserPool } from './browser-pool.ts';
import { moved } from './transfer.ts';

/** A job with the optics to do it in. */
export interface Order {
  job: Job & { target: Shapes };
  scanner: Scanner;
  threshold: number;
}

/** The optics, the wire width and the window from which rules are derived. */
export interface RuleOrder extends Omit<DeriveOptions, 'bothWays'> {
  scanner: Scanner;
  focusRange: number;
}

type Report = (progress: Progress) => void;

/** The first iterations change most, so each is sent; later ones at most this often, in milliseconds. */
const DRAFTS = { first: 16, interval: 150 };

const viewer = new Viewer();
const processes = new Processes();
const pool = browserPool();

function processOf({ scanner, threshold }: Order): Process {
  return { ...processes.at(scanner, 0), threshold };
}

function controlOf(report: Report): Control {
  return { pool, yieldToEventLoop, onProgress: (progress) => void report(progress) };
}

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

/** A long job is cancelled by ending its worker. */
const api = {
  view(subject: Subject, layer: Layer, cut: readonly number[] | null): View {
    const view = viewer.view(subject, layer, cut);
    return moved(view, view.target);
  },

  errorsAt: (subject: Subject, focus: number, doses: number[]): PrintErrors[] =>
    viewer.errorsAt(subject, focus, doses),

  deriveRules({ scanner, focusRange, ...options }: RuleOrder): DerivedRules {
    const [nominal, defocused] = [0, focusRange].map((nm) => processes.kernelsAt(scanner, nm));
    const bothWays = !('optics' in scanner) || isDipole(scanner.optics);
    return deriveRules(processOfKernels(nominal, defocused), { ...options, bothWays });
  },

  /** One file serves for both planes. Of two, the defocused one says so in its name. */
  async readKernels(files: File[]): Promise<Scanner> {
    const blurred = files.filter(({ name }) => /defocus/i.test(name));
    if (files.length > 2 || (files.length === 2 && blurred.length !== 1))
      throw new InputError(
        'Choose one kernel file, or two of which one has “defocus” in its name.',
      );
    const sharp = files.find((file) => !blurred.includes(file)) ?? files[0];
    const [nominal, defocused] = await Promise.all(
      [sharp, blurred[0] ?? sharp].map(async (file) => readKernels(await bytesOf(file), file.name)),
    );
    refuseUnlike(nominal, defocused);
    return { name: sharp.name, loadedAt: Date.now(), nominal, defocused };
  },

  correct(
    order: Order,
    options: CorrectOptions,
    report: Report,
    show: (masks: Shapes[]) => void,
  ): Promise<Correction> {
    let [sent, lastSent] = [0, 0];
    const onDraft = (masks: () => Shapes[]): void => {
      if (sent++ >= DRAFTS.first && performance.now() - lastSent < DRAFTS.interval) return;
      show(masks());
      lastSent = performance.now();
    };
    return correct(order.job, processOf(order), { ...options, ...controlOf(report), onDraft });
  },

  decompose: (
    order: Order,
    options: { guide: GuideName; maskRule: number },
    report: Report,
  ): Promise<Guided> =>
    decomposeForPrint(order.job, processOf(order), { ...options, ...controlOf(report) }),

  learnFromSimulation: (order: Order, report: Report): Promise<Detector | undefined> =>
    learnFromSimulation(order.job, processOf(order), controlOf(report)),

  learnFromClips: async (file: File, report: Report): Promise<Detector | undefined> =>
    learnFromClips(readClips(await bytesOf(file), file.name), controlOf(report)),

  scan: (job: Job, detector: Detector, report: Report): Promise<Hotspot[]> =>
    scanForHotspots(job, detector, controlOf(report)),
};

export type PrintApi = typeof api;

expose(api);
