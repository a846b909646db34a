// Draws samples from gettext catalogs, the same ones for the same seed.
import { createHash } from 'node:crypto';

/** Park and Miller's generator. */
const MULTIPLIER = 48271;
const MODULUS = 2 ** 31 - 1;

export function makeRandom(seed) {
  let state = seed;
  function below(limit) {
    state = (state * MULTIPLIER) % MODULUS;
    return state % limit;
  }
  return { below, pick: (list) => list[below(list.length)] };
}

/** Rules are tuned on one half of the catalogs, and measured on the other. */
export function halfOf(domain) {
  const [firstByte] = createHash('sha256').update(domain).digest();
  return firstByte % 2 === 1 ? 'tuning' : 'held-out';
}

/** The lines that `isWanted` takes from one half of the catalogs, by language. */
export function phrasesOf(catalogs, half, isWanted) {
  const byLanguage = new Map();
  for (const { language, domain, lines } of catalogs) {
    // The iso_ catalogs hold only foreign names.
    if (halfOf(domain) !== half || domain.startsWith('iso_')) continue;
    byLanguage.set(language, (byLanguage.get(language) ?? []).concat(lines.filter(isWanted)));
  }
  return byLanguage;
}

export function percent(part, whole) {
  return `${((part / whole) * 100).toFixed(1)}%`;
}
