/** Ways to choose a two-mask colouring by how it prints. Apart from the code, as `METHODS` is. */
export const GUIDES = {
  trials: {
    title: 'Short simulations',
    summary: 'Optimises each candidate colouring briefly, and keeps the one that prints best.',
  },
  network: {
    title: 'Neural network',
    summary:
      'A small network scores each candidate at a glance. It learnt on contacts in 193 nm dry light.',
  },
  unified: {
    title: 'Unified optimisation',
    summary:
      'Optimises both masks together, recolours where they bridge, and keeps them as the correction. On dense contacts, splitting by distance and then ILT prints better.',
  },
};

export type GuideName = keyof typeof GUIDES;
