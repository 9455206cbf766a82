import fastDeepEqual from 'fast-deep-equal';

export const useOther = () => (input) => fastDeepEqual(input, { ...input });

export const equals = () => ({
  prepare: (input) => [input, JSON.parse(JSON.stringify(input))],
  run: (pair) => fastDeepEqual(pair[0], pair[1]),
});
