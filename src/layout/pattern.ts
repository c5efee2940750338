// What a parametric cell is drawn from. It is plain JSON; `src/patterns/` does the drawing.

/** The name of a pattern that the user drew and dimensioned. */
export const DRAWN = 'drawn';

/** What the name of a parameter must match. */
export const PARAMETER_NAME = /^[A-Za-z]\w{0,23}$/;

export type Values = Readonly<Record<string, number>>;

/** The values of one parameter in a sweep: `from`, and then steps as far as `to`. */
export interface Range {
  readonly key: string;
  readonly from: number;
  readonly to: number;
  readonly step: number;
}

/** A named length in a drawn pattern, in the database units of its shapes. `from` is the lesser end. */
export interface Dimension {
  readonly key: string;
  readonly axis: 'x' | 'y';
  readonly from: number;
  readonly to: number;
  /** Where its line lies on the other axis. */
  readonly at: number;
}

export interface Pattern {
  /** Of a structure in the gallery, or `DRAWN`. */
  readonly name: string;
  /** Lengths are in nm. */
  readonly values: Values;
  /** The key of the layer that a structure is drawn on. */
  readonly layer: string;
  /** With one or two ranges, the cell is a matrix of copies. The first runs along x. */
  readonly sweep?: readonly Range[];
  /** Whether the sweep prints each point whole, and not on the masks that it needs. */
  readonly oneExposure?: boolean;
  readonly drawn?: {
    /** By layer key, the x, y pairs round each shape. */
    readonly outlines: Readonly<Record<string, readonly (readonly number[])[]>>;
    readonly dimensions: readonly Dimension[];
  };
}
