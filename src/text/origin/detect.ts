import { askChardetng, askJschardet } from './detectors';
import { isPlausible, type Reading } from './readings';

/** How many of the two detectors name this reading, asking no further than `needed`. */
function hasVotes(reading: Reading, bytes: Buffer, needed: 1 | 2): boolean {
  const agrees = (name: string | undefined) => name !== undefined && reading.encodings.includes(name);
  // In source code, the ASCII around the words misleads jschardet.
  const words = () => Buffer.from(bytes.toString('latin1').split(/[\s"'<>=;()]+/).filter((word) => /[\x80-\xff]/.test(word)).join(' '), 'latin1');
  const first = agrees(askChardetng(bytes));
  return needed === 1 ? first || agrees(askJschardet(words())) : first && agrees(askJschardet(words()));
}

/** The likeliest reading, where it is sure. A wrong conversion costs far more than a question. */
export function sureReading(readings: Reading[], bytes: Buffer): Reading | undefined {
  const [best, second] = readings;
  if (!best || best.oddness > 0.65 + best.words * 0.12) return undefined;
  const lead = (second?.score ?? Infinity) - best.score;
  const onlySigns = best.letters === 0 && best.encodings[0] === 'windows-1252';
  if (onlySigns) return lead >= 0.45 ? best : undefined;
  if (bytes.filter((byte) => byte >= 0x80).length < 4 && !/[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]/.test(best.text)) return undefined;
  if (lead >= 0.65) return hasVotes(best, bytes, 1) ? best : undefined;
  return lead >= 0.25 && hasVotes(best, bytes, 2) ? best : undefined;
}

/** Whether to believe a reading that a person or the file itself names: unless it is odd, and another is far less so. */
export function isBelievable(named: Reading, readings: Reading[]): boolean {
  const flaws = (reading: Reading) => reading.oddness + reading.rarity;
  return isPlausible(named) && readings.every((other) => other.score > flaws(named) - 0.35 - named.words * 0.02);
}
