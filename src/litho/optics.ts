import { InputError } from '../jobs/input-error.ts';

export const SOURCES = ['conventional', 'annular', 'dipole-x', 'dipole-y', 'quadrupole'] as const;

/** A projection system. Lengths are in nanometres. */
export interface Optics {
  wavelength: number;
  na: number;
  /** The refractive index between lens and wafer. */
  medium: number;
  source: (typeof SOURCES)[number];
  /** The source's radii, as shares of the pupil's. A conventional source has no inner one. */
  sigmaInner: number;
  sigmaOuter: number;
  /** The defocus of the inner process corner. */
  focusRange: number;
}

/** The resist threshold of the ICCAD 2013 contest, which goes with kernel files. */
export const CONTEST_THRESHOLD = 0.225;

const RING = { source: 'annular', sigmaInner: 0.6, sigmaOuter: 0.9 } as const;

export const PRESETS = {
  dry: {
    title: '193 nm dry',
    optics: { ...RING, wavelength: 193, na: 0.93, medium: 1, focusRange: 50 },
  },
  immersion: {
    title: '193 nm immersion',
    optics: { ...RING, wavelength: 193, na: 1.35, medium: 1.44, focusRange: 25 },
  },
  euv: {
    title: 'EUV',
    optics: { ...RING, sigmaInner: 0.3, wavelength: 13.5, na: 0.33, medium: 1, focusRange: 25 },
  },
} satisfies Record<string, { title: string; optics: Optics }>;

export type PresetName = keyof typeof PRESETS;

/** Each pole of a dipole or quadrupole spans 45° of the ring. */
const POLE = Math.tan(Math.PI / 8);

/** Whether the source shines at this point of the pupil, whose radius is 1. */
export function isInSource(
  { source, sigmaInner, sigmaOuter }: Optics,
  x: number,
  y: number,
): boolean {
  const [radius, across, up] = [Math.hypot(x, y), Math.abs(x), Math.abs(y)];
  if (radius > sigmaOuter || (source !== 'conventional' && radius < sigmaInner)) return false;
  if (source === 'dipole-x') return up <= POLE * across;
  if (source === 'dipole-y') return across <= POLE * up;
  return source !== 'quadrupole' || Math.min(across, up) >= POLE * Math.max(across, up);
}

/** Whether the source images x and y differently. */
export function isDipole({ source }: Optics): boolean {
  return source === 'dipole-x' || source === 'dipole-y';
}

export function validateOptics({
  wavelength,
  na,
  medium,
  source,
  sigmaInner,
  sigmaOuter,
}: Optics): void {
  if (!(wavelength >= 1 && wavelength <= 1000))
    throw new InputError(`The wavelength must be from 1 to 1000 nm, not ${wavelength}.`);
  if (!(na >= 0.05 && na < medium))
    throw new InputError(
      `NA must be at least 0.05 and below the medium's refractive index, ${medium}, not ${na}.`,
    );
  if (!(sigmaOuter > 0 && sigmaOuter <= 1))
    throw new InputError(`The outer sigma must be above 0 and at most 1, not ${sigmaOuter}.`);
  if (source !== 'conventional' && !(sigmaInner >= 0 && sigmaInner <= sigmaOuter - 0.0999))
    throw new InputError(
      `The inner sigma must be at least 0.1 below the outer, ${sigmaOuter}, not ${sigmaInner}.`,
    );
}
