import { Download, Sheet } from 'lucide-react';
import type { Shots } from '../../../ebeam/fracture.ts';
import type { Plan } from '../../../ebeam/stencil/plan.ts';
import { writePlanCsv } from '../../../ebeam/stencil/write.ts';
import { layerOfKey } from '../../../layout/layout.ts';
import { ebeamWorker } from '../../../workers/spawn.ts';
import type { Command } from '../../commands/command.ts';
import { currentCorrection } from '../../model/correction.ts';
import { useDocument } from '../../model/document.ts';
import { exportFile } from '../../model/export.ts';
import { useEbeam, useShown } from './store.ts';

export const EBEAM_EXPORTS: Command[] = [
  {
    label: 'Shots as GDSII',
    icon: Download,
    run: () => void exportShots(useShown.getState().shots!),
    enabled: () => useShown.getState().shots !== undefined,
  },
  {
    label: 'Stencil plan as CSV',
    icon: Sheet,
    run: () => void exportPlan(useShown.getState().plan!),
    enabled: () => useShown.getState().plan !== undefined,
  },
  {
    label: 'Stencil as GDSII',
    icon: Download,
    run: () => void exportStencil(),
    enabled: () => useShown.getState().plan !== undefined,
  },
];

async function exportStencil(): Promise<void> {
  const { source, layout } = useDocument.getState();
  const { stencil, plan } = useShown.getState();
  const nmPerUnit = stencil!.characters[0].pattern ? layout.nmPerUnit : 1;
  const worker = ebeamWorker();
  await exportFile(`${source?.stem}-stencil.gds`, () =>
    worker.call((api) => api.writePlan(stencil!, plan!.places, nmPerUnit)),
  );
  worker.stop();
}

function exportPlan({ places }: Plan): Promise<boolean> {
  return exportFile(
    `${useDocument.getState().source?.stem}-stencil.csv`,
    async () => new Blob([writePlanCsv(places)], { type: 'text/csv' }),
  );
}

async function exportShots(masks: Shots[]): Promise<void> {
  const { source, layers, layout } = useDocument.getState();
  const isClip = useEbeam.getState().clip && currentCorrection()?.region !== undefined;
  const worker = ebeamWorker();
  await exportFile(`${source?.stem}-${isClip ? 'clip-' : ''}shots.gds`, () =>
    worker.call((api) =>
      api.writeShots(
        masks.map(({ shots }) => shots),
        layerOfKey(layers[0].key).number,
        layout.nmPerUnit,
      ),
    ),
  );
  worker.stop();
}
