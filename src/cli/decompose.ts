import { contestPairs } from '../formats/lists/contest.ts';
import { refuseExport, writeMasks, type MaskExport } from '../formats/write.ts';
import { InputError } from '../jobs/input-error.ts';
import { layerKey } from '../layout/layout.ts';
import { isPatterned } from '../processes/patterned.ts';
import { processRulesOf } from '../processes/table.ts';
import { printDecomposition, printPatterned } from './decompose-report.ts';
import { formatOf, refuseOutput, writeOutput } from './files.ts';
import type { EdgeFinder } from './given-edges.ts';
import { inputPaths, OpenCell } from './open-cell.ts';
import { solve, type SolveOptions } from './solve.ts';
import { chooseLayers } from './target.ts';
import { warn } from './terminal.ts';

type Given = Omit<SolveOptions, 'masks' | 'distance'> & Partial<SolveOptions>;

export async function run(file: string, given: Given): Promise<void> {
  const { output } = given;
  if (output !== undefined) refuseOutput(output, inputPaths(file, given));
  const cell = new OpenCell(file, given);
  cell.warnIfGuessed();
  const { layout } = cell;
  const { options, findEdges, spacing } = withRulesOfFile(cell, given);
  const maskOfLayer = chooseLayers(cell, options);
  const to: MaskExport = {
    format: formatOf(output ?? ''),
    layout,
    cell: cell.name,
    keys: [...maskOfLayer.keys()].map(layerKey),
    keep: given.keepLayout === true,
  };
  if (to.keep && given.region)
    throw new InputError('--keep-layout needs the whole cell, not a --region.');
  if (to.format === 'def' && processRulesOf(options, 1))
    throw new InputError('DEF holds only litho-etch masks. Write GDSII or OASIS.');
  if (output !== undefined) refuseExport(to, options.masks);

  const result = await solve(cell, maskOfLayer, options, findEdges);
  if (output !== undefined) {
    const { bytes, notes } = writeMasks(result.masks, to);
    writeOutput(output, bytes);
    for (const note of notes) warn(`${output}: ${note}`);
  }
  if (isPatterned(result)) printPatterned(result, layout.nmPerUnit, options);
  else printDecomposition(result, layout.nmPerUnit, options, spacing);
}

/** An ICCAD 2015 case brings its own rules, unless a distance is given. */
function withRulesOfFile(
  { contest, layout }: OpenCell,
  given: Given,
): { options: SolveOptions; findEdges?: EdgeFinder; spacing?: string } {
  const { masks = contest ? 2 : 3, distance, balanceWindow = contest?.densityWindow } = given;
  if (distance !== undefined) return { options: { ...given, masks, distance, balanceWindow } };
  if (!contest) throw new InputError("required option '--distance <nm>' not specified");
  const { spacingX, spacingY } = contest;
  return {
    options: {
      ...given,
      masks,
      distance: Math.max(spacingX, spacingY),
      stitches: false,
      balanceWindow,
    },
    findEdges: (features) =>
      contestPairs(features, contest, layout.nmPerUnit).flatMap(({ a, b, conflicts }) =>
        conflicts ? [a, b] : [],
      ),
    spacing: `spacing ${spacingX} nm in x and ${spacingY} nm in y`,
  };
}
