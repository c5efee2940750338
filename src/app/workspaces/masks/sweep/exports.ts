import { createLayout } from '../../../../layout/layout.ts';
import { writeMapCsv, writeMapSvg } from '../../../../patterns/map-files.ts';
import { useDocument } from '../../../model/document.ts';
import { exportFile, writer } from '../../../model/export.ts';
import { useSweep } from './store.ts';

function nameFor(ending: string): string {
  return `${useDocument.getState().source?.stem}-sweep.${ending}`;
}

/** The matrix alone, with a cell for each point. */
export function exportMatrix(format: 'gds' | 'oas'): Promise<boolean> {
  const { cells, nmPerUnit } = useDocument.getState().layout;
  const matrix = cells[useSweep.getState().placed!.instance.cell];
  const children = [...new Set(matrix.instances.cells)];
  const instances = {
    ...matrix.instances,
    cells: matrix.instances.cells.map((child) => 1 + children.indexOf(child)),
  };
  const layout = createLayout(matrix.name, nmPerUnit, [
    { ...matrix, instances },
    ...children.map((child) => cells[child]),
  ]);
  return exportFile(nameFor(format), () => writer.call((api) => api.writeLayout(layout, format)));
}

export function exportMap(format: 'csv' | 'svg'): Promise<boolean> {
  const { order, outcomes, thresholds } = useSweep.getState();
  const file =
    format === 'csv'
      ? new Blob([writeMapCsv(order!.pattern, outcomes)], { type: 'text/csv' })
      : new Blob([writeMapSvg(order!.pattern, outcomes, thresholds ?? [])], {
          type: 'image/svg+xml',
        });
  return exportFile(nameFor(format), () => Promise.resolve(file));
}
