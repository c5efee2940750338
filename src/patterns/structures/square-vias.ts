import { structure } from '../structure.ts';
import { drawVias, VIA_PARAMETERS } from './via-array.ts';

export const squareVias = structure({
  title: 'Square via array',
  summary: 'Vias in rows and columns.',
  parameters: VIA_PARAMETERS,
  draw: (values) => drawVias(values, values.pitch, 0),
});
