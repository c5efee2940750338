// The test structures whose gap is swept. Lengths are in nm, and every swept gap lies along y.
import type { Box } from '../../geometry/shapes.ts';

interface Sizes {
  width: number;
  gap: number;
  /** Of a wire that counts as long. */
  length: number;
  /** From one track to the next, where line ends have neighbours. */
  pitch: number;
}

/** Gives wires that do not touch. */
export type Structure = (sizes: Sizes) => Box[];

/** A wire for each share of the full length. */
const grating =
  (...shares: number[]): Structure =>
  ({ width, gap, length }) =>
    shares.map((share, n) => {
      const bottom = n * (width + gap);
      return [0, bottom, share * length, bottom + width];
    });

/** Upright wires on these tracks, which end one gap above y = 0. */
function tips({ width, gap, length, pitch }: Sizes, tracks: number[]): Box[] {
  return tracks.map((n) => [n * pitch, gap, n * pitch + width, gap + length]);
}

const tipToSide =
  (...tracks: number[]): Structure =>
  (sizes) => {
    const { width, length, pitch } = sizes;
    const beyond = length / 2 + pitch;
    return [...tips(sizes, tracks), [-beyond, -width, width + beyond, 0]];
  };

const tipToTip =
  (...tracks: number[]): Structure =>
  (sizes) =>
    tips(sizes, tracks).flatMap((tip): Box[] => [tip, [tip[0], -sizes.length, tip[2], 0]]);

const tipsBetweenWires: Structure = (sizes) => [
  ...tipToTip(0)(sizes),
  ...tips(sizes, [-1, 1]).map(([left, , right, top]): Box => [left, -sizes.length, right, top]),
];

const cornerToCorner: Structure = ({ width, gap, length }) => {
  const aside = gap / Math.SQRT2;
  return [
    [-width, -length, 0, 0],
    [aside, aside, aside + width, aside + length],
  ];
};

/** The structures of each sweep. The one that bridges most readily counts. */
export const STRUCTURES = {
  side: [grating(1, 1), grating(1, 1, 0.5, 1, 1, 1)],
  corner: [cornerToCorner],
  lineEnd: [tipToSide(0), tipToSide(-1, 0, 1)],
  endToEnd: [tipToTip(0), tipToTip(-1, 0, 1), tipsBetweenWires],
};

export type SweepName = keyof typeof STRUCTURES;
