import { check, type CheckReport } from '../decompose/check.ts';
import { MAX_MASKS } from '../decompose/rules.ts';
import { concatShapes } from '../geometry/shapes.ts';
import { InputError } from '../jobs/input-error.ts';
import { layerKey, layerOfKey, type Layer } from '../layout/layout.ts';
import { toNanometres, toUnits } from '../layout/units.ts';
import { OpenCell, type InputOptions } from './open-cell.ts';
import { withProgressBar } from './progress-bar.ts';
import { reportJson, reportRows } from './report.ts';
import { EXIT, formatNumber, printJson, printList, printTable, warn } from './terminal.ts';

interface Options extends InputOptions {
  maskLayer: string[];
  distance: number;
  json?: boolean;
}

export async function run(file: string, options: Options): Promise<void> {
  if (options.maskLayer.length > MAX_MASKS) {
    throw new InputError(
      `There can be at most ${MAX_MASKS} mask layers, not ${options.maskLayer.length}.`,
    );
  }
  const cell = new OpenCell(file, options);
  cell.warnIfGuessed();
  const { nmPerUnit } = cell.layout;
  const distance = toUnits(options.distance, nmPerUnit);
  if (distance >= 2 ** 30) throw new InputError('The distance must be below 2^30 database units.');
  const maskLayers = options.maskLayer.map((text) => layersOfMask(cell, text));
  const all = maskLayers.flat();
  if (all.length === 0) throw cell.layerError('has no shapes on any of the mask layers');
  const repeated = all.find((layer, i) => all.indexOf(layer) < i);
  if (repeated)
    throw new InputError(`Layer ${layerKey(repeated)} is given for more than one mask.`);

  const report = await withProgressBar((show) => {
    show({ stage: 'Flattening', fraction: 0 });
    const masks = maskLayers.map((layers) => cell.flatten(layers));
    show({ stage: 'Checking', fraction: 0.2 });
    return check(concatShapes(masks), masks, { distance });
  });

  if (report.conflicts.count > 0) process.exitCode = EXIT.conflicts;
  if (options.json) return printJson(reportJson(report, nmPerUnit));
  printTable(reportRows(report, nmPerUnit));
  printConflicts(report.conflicts, nmPerUnit);
}

/** `decompose` leaves no trace of a mask it did not need, so one missing beside others is empty. */
function layersOfMask(cell: OpenCell, text: string): Layer[] {
  const wanted = layerOfKey(text);
  const isSibling = ({ number, datatype }: Layer): boolean =>
    number === wanted.number && datatype >= 1 && datatype <= MAX_MASKS;
  if (cell.matchLayers(text).length > 0 || !isSibling(wanted) || !cell.layers.some(isSibling)) {
    return cell.requireLayers(text);
  }
  warn(`${cell.file}: layer ${text} has no shapes, and is taken as an empty mask.`);
  return [];
}

function printConflicts({ count, masks, gaps }: CheckReport['conflicts'], nmPerUnit: number): void {
  printList(['Conflict', 'Mask', 'x (nm)', 'y (nm)', 'Gap (nm)'], 'rrrrr', count, (i) => {
    const [x0, y0, x1, y1] = gaps.subarray(4 * i, 4 * i + 4);
    const lengths = [(x0 + x1) / 2, (y0 + y1) / 2, Math.hypot(x1 - x0, y1 - y0)];
    return [i + 1, masks[i] + 1, ...lengths.map((units) => toNanometres(units, nmPerUnit))].map(
      (value) => formatNumber(value, 2),
    );
  });
}
