// What the browser needs too. It imports no model, so the library stays out of the client's bundle.
export const EXTRAS = ['cake', 'flowers', 'music'] as const;
export const TIME_ZONE = 'Europe/Berlin';
