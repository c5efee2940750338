import { inWords } from '../../formats/plural.ts';
import type { Decomposition } from '../decomposition.ts';
import type { Cause, NearRule, StitchLimit } from './causes.ts';

export interface Description {
  kind:
    | 'odd-cycle'
    | 'clique'
    | 'odd-wheel'
    | 'anchors'
    | 'groups'
    | 'notch'
    | 'larger'
    | 'stitchable'
    | 'avoidable'
    | 'unknown';
  title: string;
  sentence: string;
}

/** A minimal set of features that cannot be coloured. */
export interface Core {
  size: number;
  /** Its near pairs, numbered from 0 up to `size`. */
  edges: Int32Array;
  causes: Cause[];
  /** Whether every legal stitch was tried. */
  proven: boolean;
  /** Whether it holds both features of the conflict that is being explained. */
  holdsPair: boolean;
}

const MAX_NAMES = 4;

/** Each follows "A stitch would cure it, but". */
const STITCH_LIMITS: Record<StitchLimit, string> = {
  forbidden: 'you forbade a stitch there',
  whole: 'the wire is kept whole, by its net or by your choice',
  keepWhole: 'the wire has more neighbours than the keep-whole rule allows',
  noStitches: 'stitches are turned off',
  keepOut: 'it would lie in a keep-out',
  maskRules: 'it would leave a piece under the min width or the min area',
  stitchEnds: 'the line ends that it makes would be too near another shape',
};

const NEAR_RULES: Record<NearRule, string> = { lineEnds: 'line-end', wideWires: 'wide-wire' };

/** A conflict that is owed to one of these is not native, since the user can undo them. */
const CHOICES = new Set<Cause['kind']>([
  'anchor',
  'group',
  'forced',
  'forbidden',
  'whole',
  'keepWhole',
  'noStitches',
]);

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

function listed(names: string[], type: Intl.ListFormatType = 'conjunction'): string {
  return new Intl.ListFormat('en-GB', { type }).format(names);
}

function these(size: number): string {
  return size === 1 ? 'this feature' : `these ${inWords(size)} features`;
}

export function isNative({ proven, holdsPair, causes }: Core): boolean {
  return proven && holdsPair && !causes.some(({ kind }) => CHOICES.has(kind));
}

export function describeCore(core: Core, masks: number): Description {
  const { causes, proven, holdsPair } = core;
  const shape = nameShape(core, masks);
  const description = shape ?? describeByCauses(core, masks);
  const sentences = [description.sentence];
  const rules = causes.flatMap(({ kind }) => NEAR_RULES[kind as NearRule] ?? []);
  if (rules.length > 0) sentences.push(`Some are near only by the ${listed(rules)} rules.`);
  const limits = causes.flatMap(({ kind }) => STITCH_LIMITS[kind as StitchLimit] ?? []);
  // These shapes cannot be coloured whatever masks they are given, so choices can only rule out a stitch.
  if (shape) limits.unshift(...stitchLimitsOfChoices(causes));
  if (limits.length > 0)
    sentences.push(`A stitch would cure it, but ${listed(limits, 'disjunction')}.`);
  if (!holdsPair)
    sentences.push('The selected conflict follows from where the conflict among them lies.');
  if (isNative(core)) sentences.push('The conflict is native: no legal stitch cures it.');
  if (!proven)
    sentences.push('No stitch that was tried cures it, but not every position could be tried.');
  return { ...description, sentence: sentences.join(' ') };
}

/** For a set that the solver's stitch candidates cannot colour, though another legal stitch can. */
export function describeStitchable(size: number, { proof }: Decomposition): Description {
  const outlook =
    proof === 'complete'
      ? 'In the whole layout, no choice of stitches lowers the cost.'
      : 'The solver did not try every stitch position, so a longer search may lower the cost.';
  const sentence = `Taken alone, ${these(size)} can be coloured with a legal stitch that the solver did not use. ${outlook}`;
  return { kind: 'stitchable', title: 'A stitch may cure it', sentence };
}

/** `colourable` says that a colouring without this conflict is known to exist. */
export function describeNoCore(colourable: boolean, optimal: boolean): Description {
  if (!colourable) {
    const sentence = 'The reason for this conflict involves more features than could be searched.';
    return { kind: 'unknown', title: 'No small cause found', sentence };
  }
  const sentence = optimal
    ? 'Stitches could remove this conflict, but at this stitch weight they would cost at least as much.'
    : 'Another colouring avoids this conflict without making a new one.';
  return { kind: 'avoidable', title: 'Avoidable', sentence };
}

function nameShape({ size, edges }: Core, masks: number): Description | null {
  const count = inWords(size);
  const degrees = Array.from({ length: size }, () => 0);
  for (const f of edges) degrees[f]++;
  const withDegree = (degree: number): number => degrees.filter((own) => own === degree).length;

  if (masks === 2 && size % 2 === 1 && withDegree(2) === size) {
    const sentence = `These ${count} features form a ring, each near the next. Two masks must alternate round it, and an odd ring ends on the mask it began with.`;
    return { kind: 'odd-cycle', title: `An odd cycle of ${count}`, sentence };
  }
  if (size > masks && withDegree(size - 1) === size) {
    const sentence = `These ${count} features are all near each other, so they need ${count} masks, and there are ${inWords(masks)}.`;
    return { kind: 'clique', title: `${capitalised(count)} features, all near`, sentence };
  }
  if (masks === 3 && size % 2 === 0 && withDegree(size - 1) === 1 && withDegree(3) === size - 1) {
    const sentence = `One feature is near a whole ring of ${inWords(size - 1)}. It takes one mask, and the other two cannot alternate round an odd ring.`;
    return { kind: 'odd-wheel', title: `An odd wheel of ${count}`, sentence };
  }
  return null;
}

function describeByCauses({ size, causes }: Core, masks: number): Description {
  const has = (kind: Cause['kind']): boolean => causes.some((cause) => cause.kind === kind);
  const anchors = causes.filter((cause) => cause.kind === 'anchor');
  const notch = has('notches') ? ' A notch counts as a conflict under these rules.' : '';
  const choices = [
    ...causes.flatMap((cause) => (cause.kind === 'group' ? `the ${cause.title}` : [])),
    ...nameAnchors(anchors),
    ...(has('forced') ? ['the stitches you forced'] : []),
  ];
  if (choices.length > 0) {
    const isPair = size === 2 && anchors.length === 2 && causes.length === 2;
    const [first, second] = anchors.map((anchor) => anchor.masks.join());
    const sentence =
      isPair && first === second && first.length === 1
        ? `Features ${listed(anchors.map(numberOf))} are near each other, and both are anchored to mask ${first}.`
        : `No choice of masks for ${these(size)} avoids a conflict and keeps ${listed(choices)}.${notch}`;
    if (has('group')) {
      const title = has('anchor') ? 'A group clashes with an anchor' : 'A group cannot hold';
      return { kind: 'groups', title, sentence };
    }
    return has('anchor')
      ? { kind: 'anchors', title: 'Clashing anchors', sentence }
      : { kind: 'larger', title: 'A forced stitch', sentence };
  }
  if (has('notches')) {
    const sentence =
      size === 1
        ? `Two sides of this feature face each other too closely.${notch}`
        : `Two sides of one of ${these(size)} face each other too closely, and a stitch that parts them makes another conflict.${notch}`;
    return { kind: 'notch', title: 'A notch', sentence };
  }
  const sentence = `${capitalised(these(size))} cannot be spread over ${inWords(masks)} masks, though they can once any one of them is taken away.`;
  return { kind: 'larger', title: `${capitalised(inWords(size))} features, interlocked`, sentence };
}

type Anchor = Extract<Cause, { kind: 'anchor' }>;

/** Features are numbered from 1 on screen. */
function numberOf({ feature }: Anchor): string {
  return (feature + 1).toLocaleString('en');
}

function nameAnchors(anchors: Anchor[]): string[] {
  const names = anchors.map((anchor) =>
    anchor.masks.length === 1
      ? `the anchor of feature ${numberOf(anchor)} to mask ${anchor.masks[0]}`
      : `the anchors of feature ${numberOf(anchor)} to masks ${listed(anchor.masks.map(String))}`,
  );
  if (names.length <= MAX_NAMES) return names;
  const more = inWords(names.length - MAX_NAMES + 1);
  return [...names.slice(0, MAX_NAMES - 1), `the anchors of ${more} more features`];
}

function stitchLimitsOfChoices(causes: Cause[]): string[] {
  return causes.flatMap((cause) => {
    if (cause.kind === 'anchor') return `the anchor on feature ${numberOf(cause)} keeps it whole`;
    if (cause.kind === 'group') return `the ${cause.title} keeps the wire whole`;
    return cause.kind === 'forced' ? 'a stitch that you forced is in its way' : [];
  });
}
