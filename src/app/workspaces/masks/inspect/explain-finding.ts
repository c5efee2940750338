import { proxy } from 'comlink';
import { findingAt, type FindingKind } from '../../../../decompose/check/findings.ts';
import type { Decomposition } from '../../../../decompose/decomposition.ts';
import type { Fix } from '../../../../decompose/explain/fixes.ts';
import type { Grids } from '../../../../inspect/fix-limits.ts';
import { outlineFeatures } from '../../../../inspect/highlight.ts';
import { isPatterned, nameOfMask } from '../../../../processes/patterned.ts';
import type { Explained } from '../../../../workers/inspector.worker.ts';
import { UNMEASURED_RULES } from '../../../../rules/violation.ts';
import { Stopped } from '../../../../workers/restartable.ts';
import { sizeOf, wholeUnits } from '../../../editor/sizes.ts';
import { explainViolation } from '../../../model/describe-findings.ts';
import { useDocument } from '../../../model/document.ts';
import { featuresOf, useFindings } from '../../../model/findings.ts';
import { currentSubject, Inspector } from '../../../model/inspector.ts';
import { settledResult } from '../../../model/settled.ts';
import { messageOf } from '../../../ui/notices.ts';
import { NO_FINDING, useInspection, type Inspection } from './store.ts';

/** Stepping quickly through the list starts no search for fixes. */
const FIX_DELAY_MS = 150;

const TITLES: Record<FindingKind, string> = {
  spacingErrors: 'A spacing error',
  maskRuleErrors: 'A mask-rule error',
  stitchesInKeepOut: 'A stitch in a keep-out',
  conflicts: 'Too close on one mask',
  notches: 'A notch',
};

const explainer = new Inspector();
let latest = 0;

/** Drops what was being explained, and starts on the selected finding. */
export async function explainSelected(): Promise<void> {
  const turn = ++latest;
  explainer.interrupt();
  useInspection.setState(NO_FINDING);
  const result = settledResult();
  const { selected } = useFindings.getState();
  if (!result || !selected) return;
  const { mode } = useDocument.getState();
  const show = (change: Partial<Inspection>): void => {
    if (turn !== latest) throw new Stopped();
    useInspection.setState(change);
  };
  try {
    const { kind, index } = selected;
    const solved = kind === 'conflicts' && mode !== 'check' && !isPatterned(result);
    if (kind !== 'stitches' && !solved) return show({ finding: describe(result, kind, index) });
    const finding = await explainer.ask({ result }, (api) =>
      kind === 'conflicts' ? api.conflict(index) : api.stitch(index),
    );
    show({ finding });
    if (kind !== 'conflicts' || mode !== 'decompose') return;

    const grids = fixGrids();
    const limits = await explainer.ask({ result }, (api) => api.limits(grids));
    show({ fixes: { ...limits, found: [], done: false } });
    await new Promise((resolve) => setTimeout(resolve, FIX_DELAY_MS));
    show({});
    const subject = currentSubject();
    const showSoFar = (found: Fix[]): void => {
      // These come by a channel of their own, so one may arrive after the final answer.
      if (turn === latest && useInspection.getState().fixes?.done === false)
        show({ fixes: { ...limits, found, done: false } });
    };
    const found = await explainer.ask({ result, subject }, (api) =>
      api.fixes(index, limits, proxy(showSoFar)),
    );
    show({ fixes: { ...limits, found, done: true } });
  } catch (error) {
    if (turn === latest) useInspection.setState({ fixes: null, failure: messageOf(error) });
  }
}

export function fixGrids(): Grids {
  return { drawn: sizeOf('grid'), fine: Math.max(1, wholeUnits(1)) };
}

export async function applyFix({ at, move, trim }: Fix): Promise<void> {
  const { moveFeature, trimFeature } = await import('../../../editor/features.ts');
  if (move) moveFeature(at, ...move);
  else if (trim) trimFeature(at, trim);
}

/** For findings that need no solver to explain. */
function describe(result: Decomposition, kind: FindingKind, index: number): Explained {
  const { nmPerUnit } = useDocument.getState().layout;
  const row = findingAt(result.report[kind], index);
  const features = featuresOf(result, { kind, index });
  const clash = kind !== 'notches' || result.rules.notches === 'conflict';
  const counts = clash ? ' These rules count it as a conflict.' : ' It adds nothing to the cost.';
  const isGap = !['minArea', 'keepOut', 'lineWidth', ...UNMEASURED_RULES].includes(row.rule);
  return {
    title: TITLES[kind],
    sentence:
      explainViolation(row, nameOfMask(result, row.mask), nmPerUnit) +
      (row.rule === 'notch' ? counts : ''),
    features,
    highlight: {
      loops: outlineFeatures(result.features, features),
      clash,
      gaps: isGap ? [{ segment: row.gap, clash }] : [],
    },
  };
}
