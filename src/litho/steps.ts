// How masks become wires. The checker runs these steps on polygons, and Print on simulated images.

/** What can stand on the wafer. In the end only `wires` counts. */
export type Film = 'mandrel' | 'spacer' | 'wires';

/** Widths are in database units. */
export type Step =
  /** Opens fresh resist where a mask has shapes: by light, or with `beam` by an electron beam. */
  | { kind: 'expose'; mask: number; beam?: boolean }
  /** Adds the opening to a film, except where `blockedBy` stands. */
  | { kind: 'etch'; film: Film; blockedBy?: Film }
  /** Makes a film of even thickness on the walls of another. */
  | { kind: 'spacer'; film: Film; on: Film; width: number }
  | { kind: 'strip'; film: Film }
  /** Takes the opening out of the wires. */
  | { kind: 'cut' };

/** The operations on one way of holding an area. */
export interface Areas<T> {
  empty: T;
  exposed(mask: number, beam: boolean): T;
  unite(a: T, b: T): T;
  subtract(a: T, b: T): T;
  spacer(on: T, width: number): T;
}

export type Wafer<T> = Record<Film | 'opening', T>;

/** Gives the wires. `after` sees the wafer after each step. */
export function runSteps<T>(
  steps: readonly Step[],
  areas: Areas<T>,
  after?: (step: Step, wafer: Wafer<T>) => void,
): T {
  const { empty } = areas;
  const wafer: Wafer<T> = { opening: empty, mandrel: empty, spacer: empty, wires: empty };
  for (const step of steps) {
    if (step.kind === 'expose') wafer.opening = areas.exposed(step.mask, Boolean(step.beam));
    else if (step.kind === 'strip') wafer[step.film] = empty;
    else if (step.kind === 'cut') wafer.wires = areas.subtract(wafer.wires, wafer.opening);
    else if (step.kind === 'spacer') wafer[step.film] = areas.spacer(wafer[step.on], step.width);
    else {
      const open = step.blockedBy
        ? areas.subtract(wafer.opening, wafer[step.blockedBy])
        : wafer.opening;
      wafer[step.film] = wafer[step.film] === empty ? open : areas.unite(wafer[step.film], open);
    }
    after?.(step, { ...wafer });
  }
  return wafer.wires;
}

/** Whether a mask is written by e-beam, and so is neither imaged nor corrected. */
export function isWritten(steps: readonly Step[] | undefined, mask: number): boolean {
  return Boolean(steps?.some((step) => step.kind === 'expose' && step.mask === mask && step.beam));
}
