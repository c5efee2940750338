import { alongX, alongY, boxAt, length, repeat, structure, whole } from '../structure.ts';

export const clique = structure({
  title: 'Clique',
  summary: 'Contacts in a cluster, each near all the others once the distance spans it.',
  parameters: {
    gap: length(24, 'Between neighbouring contacts.'),
    count: whole(4, 2, 6, 'The number of contacts.'),
    size: length(32, 'The side of each contact.'),
  },
  draw({ gap, count, size }) {
    const pitch = size + gap;
    return {
      boxes: repeat(count, (n) => [boxAt((n >> 1) * pitch, (n % 2) * pitch, size, size)]),
      dimensions: { gap: alongY(size / 2, size, gap), size: alongX(0, -size / 2, size) },
    };
  },
});
