import { ShapesBuilder, type Shapes } from '../geometry/shapes.ts';
import { PITCH, WIRE } from '../routing/board.ts';

/** In nanometres. */
export const RAIL = 48;
export const ROW_HEIGHT = 8 * PITCH;

/**
 * Seven tracks between two rails, top first. Like letters that touch are one wire; `+` and `-`
 * reach the rail above and below.
 */
const DRAWINGS: Readonly<Record<string, string>> = {
  INV: `
    +.Y
    +.Y
    ..Y
    A.Y
    A.Y
    ..Y
    -.Y`,
  BUF: `
    n+.Y
    n..Y
    nnnY
    AAnY
    A.nY
    ..nY
    -..Y`,
  NAND2: `
    +.Y.+
    ..Y..
    A.YYY
    A...Y
    ABB.Y
    ..B.Y
    -...Y`,
  NOR2: `
    +...Y
    ..B.Y
    AAB.Y
    A...Y
    A.YYY
    ..Y..
    -.Y.-`,
  AOI21: `
    nnnnn.+
    n...n..
    YYYYY.C
    YA..B.C
    YA..B.C
    Y.BBB..
    YYYY..-`,
  OAI22: `
    +.YYYYY.
    ..Y...Y.
    AAY.C.YD
    A.YBC..D
    A..B..DD
    ...B.nnn
    -.nnnn.n`,
  XOR2: `
    +.nnnnn.+
    ..n...n..
    AAnYYYYYY
    A.n..B..Y
    A.nBBB.mY
    A......m.
    AAAmmmmm-`,
  MUX2: `
    s.+.nnn.+
    s...n.n..
    sssnn.nnY
    SSsAAA.nY
    S.s..B.nY
    S.s..B..Y
    -.sssss.Y`,
  LATCH: `
    c.+mmmmmm.+.Q
    c..m....m...Q
    cccm.nnnmqqqQ
    G.cDDn....q.Q
    G.c..n.pppq.Q
    G.c..n.p....Q
    -.cccccp..-.Q`,
  DFF: `
    k.+.mmmmmmm.+.ss.+Q
    k...m.....m...s...Q
    kkk.mnnnn.mtttsrr.Q
    C.kDD...n...t..r..Q
    C.k.D.ppnuu.t..r..Q
    ..k...p...u.tttr..Q
    -.kkkkp.-.uuuuu..-Q`,
  TIE: `
    +.
    +.
    ..
    Y.
    Y.
    ..
    -.`,
};

export interface StandardCell {
  name: string;
  width: number;
  /** Without the rails, which belong to the row. */
  metal: Shapes;
}

export function drawStandardCells(): StandardCell[] {
  return Object.entries(DRAWINGS).map(([name, drawing]) => {
    const tracks = drawing.trim().split(/\s+/).toReversed();
    return { name, width: tracks[0].length * PITCH, metal: drawMetal(tracks) };
  });
}

/** One rectangle for each straight run of a letter. */
function drawMetal(tracks: readonly string[]): Shapes {
  const metal = new ShapesBuilder();
  const letterAt = (column: number, track: number): string | undefined => tracks[track]?.[column];
  tracks.forEach((letters, track) => {
    [...letters].forEach((letter, column) => {
      if (letter === '.') return;
      const left = (column + 0.5) * PITCH - WIRE / 2;
      const bottom = (track + 1) * PITCH - WIRE / 2;
      let across = 0;
      let up = 0;
      while (letterAt(column + across + 1, track) === letter) across++;
      while (letterAt(column, track + up + 1) === letter) up++;
      if (across > 0 && letterAt(column - 1, track) !== letter) {
        metal.addRectangle(left, bottom, left + across * PITCH + WIRE, bottom + WIRE);
      }
      if (letterAt(column, track - 1) === letter) return;
      const top = bottom + up * PITCH + WIRE;
      if (letter === '+') metal.addRectangle(left, bottom, left + WIRE, ROW_HEIGHT);
      else if (letter === '-') metal.addRectangle(left, 0, left + WIRE, top);
      else if (up > 0) metal.addRectangle(left, bottom, left + WIRE, top);
    });
  });
  return metal.build();
}
