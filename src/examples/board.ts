import type { Layout } from '../layout/layout.ts';
import { layoutOfBoard } from '../routing/board.ts';
import { generateBoard } from '../routing/generate.ts';

export function exampleBoard(): Layout {
  return layoutOfBoard(generateBoard(25, 22));
}
