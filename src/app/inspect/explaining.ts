import type { Decomposition } from '../../decompose/decomposition.ts';
import type { Fix } from '../../decompose/explain/fixes.ts';
import type { Segment } from '../../geometry/distance.ts';
import { lengthOf, outlineFeatures } from '../../inspect/highlight.ts';
import { toNanometres } from '../../layout/units.ts';
import { isPatterned, nameOfMask } from '../../processes/patterned.ts';
import type { Explained } from '../../workers/inspector.worker.ts';
import { Stopped } from '../../workers/restartable.ts';
import { formatNumber } from '../controls/format.ts';
import { useDocument } from '../document/store.ts';
import { moveFeature, trimFeature } from '../editor/features.ts';
import { sizeOf, wholeUnits } from '../editor/sizes.ts';
import { messageOf } from '../notices/store.ts';
import { featuresOf, masksOf, placesOf, useFindings, type Finding } from '../results/findings.ts';
import { settledResult } from '../solving/settled.ts';
import { formatGap } from './gap-labels.ts';
import { currentSubject, Inspector } from './inspector.ts';
import { NO_FINDING, useInspection, type Inspection } from './store.ts';

/** Stepping quickly through the list starts no search for fixes. */
const FIX_DELAY_MS = 150;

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
    if (kind === 'notches' || (kind === 'conflicts' && (mode === 'check' || isPatterned(result)))) {
      return show({ finding: describeGap(result, selected) });
    }
    const finding = await explainer.ask({ result }, (api) =>
      kind === 'conflicts' ? api.conflict(index) : api.stitch(index),
    );
    show({ finding });
    if (kind !== 'conflicts' || mode !== 'decompose') return;

    const grids = { drawn: sizeOf('grid'), fine: Math.max(1, wholeUnits(1)) };
    const limits = await explainer.ask({ result }, (api) => api.limits(grids));
    show({ fixes: { ...limits, found: null } });
    await new Promise((resolve) => setTimeout(resolve, FIX_DELAY_MS));
    show({});
    const subject = currentSubject();
    const found = await explainer.ask({ result, subject }, (api) => api.fixes(index, limits));
    show({ fixes: { ...limits, found } });
  } catch (error) {
    if (turn === latest) useInspection.setState({ fixes: null, failure: messageOf(error) });
  }
}

export function applyFix({ at, move, trim }: Fix): void {
  if (move) moveFeature(at, ...move);
  else if (trim) trimFeature(at, trim);
}

/** For findings that need no solver to explain. */
function describeGap(result: Decomposition, finding: Finding): Explained {
  const { kind, index } = finding;
  const { nmPerUnit } = useDocument.getState().layout;
  const segment = [...placesOf(result, kind).subarray(4 * index, 4 * index + 4)] as Segment;
  const gap = formatGap(lengthOf(segment), nmPerUnit);
  const limit = `the distance of ${formatNumber(toNanometres(result.rules.distance, nmPerUnit))} nm`;
  const mask = nameOfMask(result, masksOf(result, finding)[0]);
  const features = [...new Set(featuresOf(result, finding))].filter((f) => f >= 0);
  const clash = kind === 'conflicts';
  return {
    title: clash ? 'Too close on one mask' : 'A notch',
    sentence: clash
      ? `Two shapes on ${mask} are ${gap} apart, less than ${limit}.`
      : `Two edges of one shape on ${mask} face each other across ${gap}, less than ${limit}. The gap may print closed. It adds nothing to the cost.`,
    features,
    highlight: {
      loops: outlineFeatures(result.features, features),
      clash,
      gaps: [{ segment, clash }],
    },
  };
}
