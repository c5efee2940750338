import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { densityWindows } from '../../../decompose/density.ts';
import { NO_SHAPES } from '../../../geometry/shapes.ts';
import { toNanometres } from '../../../layout/units.ts';
import { PROCESSES } from '../../../processes/table.ts';
import { changeSettings, useDocument } from '../../model/document.ts';
import { useProcess } from '../../model/process.ts';
import { useSolving } from '../../model/solving.ts';
import { DistanceField } from '../../rules/DistanceField.tsx';
import { FurtherRules } from '../../rules/FurtherRules.tsx';
import { MasksField } from '../../rules/MasksField.tsx';
import { StitchesField } from '../../rules/StitchesField.tsx';
import { NumberField } from '../../ui/NumberField.tsx';
import { ModeSwitch } from './ModeSwitch.tsx';
import {
  CutMasksField,
  CutsField,
  ProcessField,
  ProcessRulesFields,
} from './processes/ProcessField.tsx';
import { SolverField, SolverRules } from './solvers/SolverField.tsx';

export function RulesPanel(): ReactNode {
  const checking = useDocument((state) => state.mode === 'check');
  const solving = useDocument((state) => state.mode === 'decompose');
  const process = useProcess();
  return (
    <section className="rules" aria-label="Rules">
      <ModeSwitch />
      {solving && <ProcessField />}
      <MasksField hidden={checking || !PROCESSES[process].anyMasks} />
      <DistanceField />
      <FurtherRules />
      <StitchesField hidden={checking || !PROCESSES[process].stitches} />
      {solving && process === 'spacer' && <CutsField />}
      {solving && PROCESSES[process].lines && <CutMasksField />}
      {!checking && process === 'masks' && <SolverField />}
      <details hidden={checking}>
        <summary>
          <ChevronRight size={14} /> More rules
        </summary>
        <ExpertRules />
      </details>
    </section>
  );
}

function ExpertRules(): ReactNode {
  const settings = useDocument((state) => state.settings);
  const nmPerUnit = useDocument((state) => state.layout.nmPerUnit);
  const width = useSolving((state) => state.survey?.measure.width ?? null);
  const usual = useSolving(({ decomposition }) =>
    decomposition ? densityWindows(NO_SHAPES, decomposition.rules).size : undefined,
  );
  return (
    <div className="rules">
      <ProcessRulesFields />
      <NumberField
        label="Min piece"
        term="min piece"
        help="The shortest piece a stitch may leave. It starts at the layer's narrowest width."
        unit="nm"
        value={settings.minPiece ?? (width === null ? null : toNanometres(width, nmPerUnit))}
        disabled={!settings.stitches}
        onChange={(minPiece) => changeSettings({ minPiece })}
      />
      <NumberField
        label="Overlap"
        term="overlap"
        help="The length of wire that both masks print at a stitch."
        unit="nm"
        value={settings.overlap}
        disabled={!settings.stitches}
        onChange={(overlap) => changeSettings({ overlap })}
      />
      <NumberField
        label="Stitch weight"
        term="cost"
        help="The cost of a stitch, where a conflict costs 1."
        max={100}
        value={settings.stitchWeight}
        disabled={!settings.stitches}
        onChange={(stitchWeight) => changeSettings({ stitchWeight })}
      />
      <NumberField
        label="Balance weight"
        term="balance"
        help="The cost worth paying for one percentage point less imbalance. At 0, masks are evened out only where that is free."
        max={1e6}
        value={settings.balanceWeight ?? 0}
        onChange={(balanceWeight) => changeSettings({ balanceWeight })}
      />
      <NumberField
        label="Balance window"
        help="The side of the squares in which masks are evened out. It starts at ten times the distance."
        unit="nm"
        positive
        value={
          settings.balanceWindow ?? (usual === undefined ? null : toNanometres(usual, nmPerUnit))
        }
        onChange={(balanceWindow) => changeSettings({ balanceWindow })}
      />
      <NumberField
        label="Time limit"
        help="After this long the best answer so far is shown, with its bound."
        unit="s"
        positive
        value={settings.timeLimit}
        onChange={(timeLimit) => changeSettings({ timeLimit })}
      />
      <SolverRules />
    </div>
  );
}
