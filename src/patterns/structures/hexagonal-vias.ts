import { structure } from '../structure.ts';
import { drawVias, VIA_PARAMETERS } from './via-array.ts';

export const hexagonalVias = structure({
  title: 'Hexagonal via array',
  summary: 'Vias that are each one pitch from six others.',
  parameters: VIA_PARAMETERS,
  draw: (values) =>
    drawVias(values, Math.round((values.pitch * Math.sqrt(3)) / 2), values.pitch >> 1),
});
