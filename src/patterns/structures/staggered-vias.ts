import { structure } from '../structure.ts';
import { drawVias, VIA_PARAMETERS } from './via-array.ts';

export const staggeredVias = structure({
  title: 'Staggered via array',
  summary: 'Vias with every second row moved by half a pitch.',
  parameters: VIA_PARAMETERS,
  draw: (values) => drawVias(values, values.pitch, values.pitch >> 1),
});
