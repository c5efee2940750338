import type { ReactNode } from 'react';
import { toNanometres } from '../../../layout/units.ts';
import { PRESETS } from '../../../litho/optics.ts';
import { findDisagreement, type Disagreement } from '../../../litho/rules/optical-rules.ts';
import type { RuleOrder } from '../../../workers/print.worker.ts';
import { useDocument, useHistory } from '../../model/document.ts';
import { useProcess } from '../../model/process.ts';
import { useSolving } from '../../model/solving.ts';
import { chooseWorkspace } from '../../model/workspace.ts';
import { useDock } from '../../ui/dock-state.ts';
import { formatNumber } from '../../ui/format.ts';
import {
  adoptRules,
  CURVES_VIEW,
  presetOf,
  useDerivedRules,
  useRuleOrder,
} from './derived-rules.ts';
import './optics-notice.css';

/** The sweeps wait this many milliseconds after an answer, and leave the processor to what follows it. */
const DELAY = 1500;

const PLACES = { distance: 'between', endDistance: 'ahead of', endToEnd: 'between the ends of' };

function sentenceOf({ kind, rule, asked, needed }: Disagreement, order: RuleOrder): string {
  const preset = presetOf(order.scanner);
  const optics = preset ? `${PRESETS[preset].title} needs` : 'Print’s optics need';
  const gap = `${formatNumber(needed)} nm ${PLACES[rule]} ${formatNumber(order.width)} nm wires`;
  const rules = `${formatNumber(asked)} nm`;
  if (kind === 'lax')
    return `These masks may bridge: ${optics} ${gap}, but the rules allow ${rules}.`;
  const verdict = kind === 'needless' ? 'One exposure would do' : 'The rules are too strict';
  return `${verdict}: ${optics} only ${gap}, not ${rules}.`;
}

function showCurves(): void {
  chooseWorkspace('print');
  useDock.setState({ open: true, view: CURVES_VIEW });
}

/** A lesson sets its own rules, and so does an example until its rules or optics are changed. */
function useIsQuiet(): boolean {
  const { source, settings, workspaces } = useDocument();
  const first = useHistory((state) => state.past[0]?.settings) ?? settings;
  const asOpened = first === settings && !workspaces.print?.scanner;
  return Boolean(source?.practice || (source?.description && asOpened));
}

/** Says in one sentence where the rules and Print's optics disagree, and offers the optics' rules. */
export default function OpticsNotice(): ReactNode {
  const { settings, layout } = useDocument();
  const survey = useSolving((state) => state.survey);
  const [quiet, process, order] = [useIsQuiet(), useProcess(), useRuleOrder()];
  const spacing = survey?.measure.spacing;
  const { derived } = useDerivedRules(
    spacing && !quiet && process === 'masks' ? order : null,
    DELAY,
  );
  if (!derived || !order || !spacing) return null;
  const nm = (units: number): number => toNanometres(units, layout.nmPerUnit);
  const rules = { ...settings, distance: settings.distance ?? nm(survey.distance) };
  const disagreement = findDisagreement(rules, derived, nm(spacing));
  if (!disagreement) return null;
  return (
    <p className="optics-notice hint" role="note" aria-label="Rules and optics">
      {sentenceOf(disagreement, order).replaceAll(' nm', '\u00a0nm')}{' '}
      <button className="link" onClick={() => adoptRules(derived.rules)}>
        Use the optics’ rules
      </button>{' '}
      ·{' '}
      <button className="link" onClick={showCurves}>
        Curves
      </button>
    </p>
  );
}
