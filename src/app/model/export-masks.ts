import type { MaskExport } from '../../formats/write.ts';
import { isPatterned } from '../../processes/patterned.ts';
import { showToast, showWarnings } from '../ui/notices.ts';
import { useDocument } from './document.ts';
import { exportFile, writer } from './export.ts';
import { flatLayer } from './flat.ts';
import { useSolving } from './solving.ts';

/** `keep` writes the other layers and the hierarchy too. `hierarchy` puts the masks inside cells. */
export async function exportMasks(
  format: MaskExport['format'] = 'gds',
  keep = false,
  hierarchy = false,
): Promise<void> {
  const { source, layout: whole, cell, layers, counts, edited } = useDocument.getState();
  const { decomposition, limits } = useSolving.getState();
  if (!source || !decomposition) return;
  const keys = layers.toSorted((a, b) => Math.sign(a.pin) - Math.sign(b.pin)).map(({ key }) => key);
  // Only what the writer needs is copied to it.
  const layout =
    format === 'def'
      ? whole
      : { ...whole, design: undefined, cells: keep || hierarchy ? whole.cells : [] };
  const name = `${source.stem}-${keep ? 'with-masks' : hierarchy ? 'cell-masks' : 'masks'}.${format}`;
  await exportFile(name, async () => {
    if (format === 'def' && isPatterned(decomposition))
      throw new Error('DEF holds only litho-etch masks.');
    const keptOut = format === 'def' || keep ? [] : (limits?.layers ?? []);
    const keepOut = new Map(keptOut.map((key) => [key, flatLayer({ layout: whole, cell }, key)]));
    const { recordOf } = await import('../../processes/record.ts');
    const record = recordOf(decomposition, whole.nmPerUnit, limits?.layers);
    const to = { format, layout, cell, keys, keep, hierarchy, keepOut, ...record };
    const { file, notes } = await writer.call((api) => api.writeMasks(decomposition.masks, to));
    if (format === 'def' && edited)
      notes.push('Shapes drawn or moved here are not written to DEF.');
    showWarnings(`What ${name} leaves out`, notes);
    const hasMore =
      [...counts.keys()].some((key) => !keys.includes(key)) ||
      whole.cells.some(({ labels }) => labels.length > 0);
    if (edited && hasMore && !keep && format !== 'def')
      showToast(
        'This file holds the masks. For labels and other layers too, export “Layout with masks”.',
      );
    return file;
  });
}
