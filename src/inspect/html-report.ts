import { isClean } from '../decompose/check.ts';
import { countErrors, ERROR_TITLES, type ErrorCounts } from '../decompose/check/error-counts.ts';
import type { Decomposition } from '../decompose/decomposition.ts';
import { explainConflict } from '../decompose/explain/conflict.ts';
import { suggestFixes } from '../decompose/explain/fixes.ts';
import type { MoveRules } from '../decompose/explain/move-checker.ts';
import { plural } from '../formats/plural.ts';
import { describeRules } from '../formats/rules/describe.ts';
import type { RuleFile } from '../formats/rules/rule-file.ts';
import type { Waiver } from '../formats/waivers.ts';
import { escapeXml } from '../formats/xml.ts';
import type { FeaturePattern } from '../geometry/congruence.ts';
import { groupByKey } from '../geometry/groups.ts';
import { Run } from '../jobs/run.ts';
import { toNanometres } from '../layout/units.ts';
import { isPatterned } from '../processes/patterned.ts';
import { pictureOf } from './pattern-picture.ts';
import { grouperOf, type CellCounts, type Triage } from './triage.ts';

export interface ReportSubject {
  title: string;
  /** As used, in nm. */
  rules: Partial<RuleFile>;
  nmPerUnit: number;
  /** False where the masks were given and only checked. */
  solved: boolean;
  waivers: readonly Waiver[];
}

/** Of each kind. The rest are counted in a last line. */
const MAX_GROUPS = 200;
/** The largest groups have their cause explained in sentences, which takes a search for each. */
const MAX_EXPLAINED = 20;
/** Fixes are sought for those groups too, the largest first, for this long in all and for each. */
const FIX_SECONDS = { all: 10, each: 5 };
const MAX_CELLS = 6;

const STYLE = `body{max-width:52em;margin:2em auto;padding:0 1em;font:15px/1.45 system-ui,sans-serif;color:#1c1e21;overflow-wrap:anywhere}
th{padding-right:2em;text-align:left;vertical-align:top;white-space:nowrap}
h2{break-after:avoid}h3,article p{margin:0 0 .3em}
article{display:flex;gap:1.5em;padding:1em 0;border-top:1px solid #ccc;break-inside:avoid}
svg{flex:none;width:200px;height:150px}svg *{vector-effect:non-scaling-stroke}
path{fill:#d5dbe5;fill-rule:evenodd;stroke:#4a5568}circle{fill:none;stroke:#c81e1e;stroke-width:2}
.stitches circle{stroke:#1c1e21}.note{white-space:pre-wrap}`;

function paragraph(text: string, kind?: string): string {
  return `<p${kind ? ` class="${kind}"` : ''}>${escapeXml(text)}</p>`;
}

function describeCells(cells: CellCounts): string {
  const names = cells.slice(0, MAX_CELLS).map(([cell, count]) => `${cell} (${count})`);
  if (cells.length > MAX_CELLS) names.push(plural(cells.length - MAX_CELLS, 'other cell'));
  return `In ${new Intl.ListFormat('en-GB').format(names)}.`;
}

function article(
  pattern: FeaturePattern,
  place: ArrayLike<number>,
  heading: string,
  body: string[],
): string {
  const { viewBox, features, ring } = pictureOf(pattern, place);
  return `<article><svg role="img" aria-label="The features of the pattern" viewBox="${viewBox}"><path d="${features}"/><circle cx="${ring.cx}" cy="${ring.cy}" r="${ring.r}"/></svg><div><h3>${escapeXml(heading)}</h3>${body.join('')}</div></article>`;
}

function section(kind: string, heading: string, articles: string[], groups: number): string {
  const rest = groups - articles.length;
  const end = rest > 0 ? paragraph(`Not shown: ${plural(rest, 'smaller pattern')}.`) : '';
  return groups === 0
    ? ''
    : `<section class="${kind}"><h2>${heading} in ${plural(groups, 'pattern')}</h2>\n${articles.join('\n')}${end}</section>`;
}

function summaryRows(
  result: Decomposition,
  { rules, solved }: ReportSubject,
  waived: number,
): string[][] {
  const { report, cost, lowerBound, proof, leftOut } = result;
  const errors = Object.entries(countErrors(report)) as [keyof ErrorCounts, number][];
  const proven = {
    complete: 'optimal',
    partial: `with a partial proof. ${leftOut.join(' ')}`,
    none: `and the lower bound is ${lowerBound.toLocaleString('en')}`,
  }[proof];
  return [
    ['Verdict', isClean(report) ? 'Clean' : 'Not clean'],
    ['Rules', describeRules(rules).join(', ')],
    ['Features', report.features.toLocaleString('en')],
    ...errors
      .filter(([, count]) => count > 0)
      .map(([kind, count]) => [ERROR_TITLES[kind], `${count}`]),
    [
      'Conflicts',
      report.conflicts.count.toLocaleString('en') +
        (waived > 0 ? `, ${waived} of them waived` : ''),
    ],
    ['Stitches', report.stitches.count.toLocaleString('en')],
    ...(solved ? [['Cost', `${cost.toLocaleString('en')}, ${proven}`]] : []),
  ];
}

async function describeFix(
  result: Decomposition,
  conflict: number,
  limits: MoveRules,
  nmPerUnit: number,
): Promise<string> {
  const [fix] = await suggestFixes(result, conflict, {
    ...limits,
    most: 1,
    seconds: FIX_SECONDS.each,
  });
  if (!fix) return 'Fix: no small move that cures it was found.';
  const [x, y] = fix.at.map((units) => Math.round(toNanometres(units, nmPerUnit)));
  const gain = plural(result.report.conflicts.count - fix.conflicts, 'fewer conflict');
  const length = toNanometres(fix.length, nmPerUnit);
  return `Fix: ${fix.move ? 'move' : 'pull an edge of'} the shape at (${x}, ${y}) ${length} nm ${fix.direction}, for ${gain}.`;
}

/** One page that needs no other file and runs no script. */
export async function htmlReport(
  result: Decomposition,
  groups: Triage,
  subject: ReportSubject,
  limits: MoveRules,
): Promise<string> {
  const { title, nmPerUnit, solved, waivers } = subject;
  const { conflicts, stitches } = result.report;
  const waiverOf = grouperOf(result).applyWaivers(waivers, nmPerUnit);
  const where = (place: ArrayLike<number>): string => {
    const [x, y] = [0, 1].map((at) =>
      Math.round(toNanometres((place[at] + place[at + 2]) / 2, nmPerUnit)),
    );
    return `The one shown is at ${x}, ${y} nm.`;
  };

  const conflictArticles: string[] = [];
  const fixing = new Run({}, FIX_SECONDS.all);
  for (const [n, group] of groups.conflicts.slice(0, MAX_GROUPS).entries()) {
    const [first] = group.conflicts;
    const gap = conflicts.gaps.subarray(4 * first, 4 * first + 4);
    const explains = solved && !isPatterned(result) && n < MAX_EXPLAINED;
    const explanation = explains ? await explainConflict(result, first) : undefined;
    const fix = explains && !fixing.over && (await describeFix(result, first, limits, nmPerUnit));
    const notes = [...groupByKey(group.conflicts, (each) => waiverOf[each])]
      .filter(([w]) => w >= 0)
      .map(([w, { length }]) =>
        paragraph(`${length} waived${waivers[w].note && ': '}${waivers[w].note}`, 'note'),
      );
    conflictArticles.push(
      article(
        group.pattern,
        gap,
        `${plural(group.conflicts.length, 'conflict')}: ${explanation?.title ?? group.cause}`,
        [
          explanation ? paragraph(explanation.sentence) : '',
          paragraph(`${describeCells(group.cells)} ${where(gap)}`),
          fix ? paragraph(fix) : '',
          ...notes,
        ],
      ),
    );
  }
  const stitchArticles = groups.stitches.slice(0, MAX_GROUPS).map((group) => {
    const box = stitches.boxes.subarray(4 * group.stitches[0], 4 * group.stitches[0] + 4);
    return article(group.pattern, box, plural(group.stitches.length, 'stitch', 'stitches'), [
      paragraph(`${describeCells(group.cells)} ${where(box)}`),
    ]);
  });

  const rows = summaryRows(result, subject, waiverOf.filter((w) => w >= 0).length).map(
    ([name, value]) => `<tr><th>${name}</th><td>${escapeXml(value)}</td></tr>`,
  );
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${escapeXml(title)}: Stitchwork report</title><style>${STYLE}</style></head>
<body><h1>${escapeXml(title)}</h1><table>${rows.join('\n')}</table>
${section('conflicts', plural(conflicts.count, 'conflict'), conflictArticles, groups.conflicts.length)}
${section('stitches', plural(stitches.count, 'stitch', 'stitches'), stitchArticles, groups.stitches.length)}
</body></html>
`;
}
