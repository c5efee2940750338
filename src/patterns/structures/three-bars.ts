import {
  alongX,
  alongY,
  boxAt,
  insistOnGap,
  length,
  PITCH,
  repeat,
  structure,
  WIDTH,
} from '../structure.ts';

export const threeBars = structure({
  title: 'Three bars',
  summary: 'Three wires, of which the middle one runs on alone.',
  parameters: {
    pitch: PITCH,
    width: WIDTH,
    length: length(280, 'The length of the outer wires.'),
    extension: length(120, 'How much longer the middle wire is.', 0),
  },
  draw({ pitch, width, length: long, extension }) {
    insistOnGap(pitch, width);
    return {
      boxes: repeat(3, (n) => [boxAt(n * pitch, 0, width, n === 1 ? long + extension : long)]),
      dimensions: {
        pitch: alongX(0, 0.75 * long, pitch),
        width: alongX(0, 0.25 * long, width),
        length: alongY(3 * pitch, 0, long),
        extension: alongY(2 * pitch, long, extension),
      },
    };
  },
});
