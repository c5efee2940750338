import type { ReactNode } from 'react';
import type { Fix } from '../../../../decompose/explain/fixes.ts';
import { boundsOf } from '../../../../geometry/shapes.ts';
import { toNanometres } from '../../../../layout/units.ts';
import { useDocument } from '../../../model/document.ts';
import { askLocator } from '../../../model/locator.ts';
import { formatNumber } from '../../../ui/format.ts';
import { useAnswer } from '../results/finding-details.ts';

/** Names the shape that a fix changes: its size, and its net and cell where it has them. */
export function FixedShape({ fix }: { fix: Fix }): ReactNode {
  const { layout, layers } = useDocument.getState();
  const names = useAnswer(() => {
    if (layout.cells.length < 2 && !layout.design) return undefined;
    const keys = layers.map(({ key }) => key);
    return askLocator((api) => api.nameFindings(Float64Array.of(...fix.at, ...fix.at), keys));
  }, [fix]);
  const [left, bottom, right, top] = boundsOf(fix.before)!;
  const nm = (units: number): string => formatNumber(toNanometres(units, layout.nmPerUnit));
  const [net, cell] = [names?.nets[0], names?.cells[0]];
  return (
    <span className="clipped fixed-shape">
      {nm(right - left)} × {nm(top - bottom)} nm shape{net && ` of ${net}`}
      {cell && ` in ${cell}`}
    </span>
  );
}
