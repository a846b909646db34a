import { askChardetng, askJschardet } from './detectors';
import { isPlausible, type Reading } from './readings';

/** How many of the two detectors name this reading, asking no further than `needed`. */
function hasVotes(reading: Reading, bytes: Buffer, needed: 1 | 2): boolean {
  const agrees = (name: string | undefined) =>
    name !== undefined && reading.encodings.includes(name);
  // In source code, the ASCII around the words misleads jschardet.
  const words = () =>
    Buffer.from(
      bytes
        .toString('latin1')
        .split(/[\s"'<>=;()]+/)
        .filter((word) => /[\x80-\xff]/.test(word))
        .join(' '),
      'latin1',
    );
  const first = agrees(askChardetng(bytes));
  return needed === 1
    ? first || agrees(askJschardet(words()))
    : first && agrees(askJschardet(words()));
}

/** The likeliest reading, where it is sure. A wrong conversion costs far more than a question. */
export function sureReading(readings: Reading[], bytes: Buffer): Reading | undefined {
  const [best, second] = readings;
  if (!best || best.oddness > 0.65 + best.words * 0.12) return undefined;
  const lead = (second?.score ?? Infinity) - best.score;
  const onlySigns = best.letters === 0 && best.encodings[0] === 'windows-1252';
  // Two CJK characters can read as four signs in a row.
  if (onlySigns)
    return lead >= (/([^\0-\x7f])(?!\1{3})[^\0-\x7f]{3}/.test(best.text) ? 1.2 : 0.45)
      ? best
      : undefined;
  if (
    bytes.filter((byte) => byte >= 0x80).length < 4 &&
    !/[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]/.test(best.text)
  )
    return undefined;
  // ISO-8859-16 has ș and ț where windows-1250 has ş and ţ, and Romanian is written with either.
  if (
    readings.some(
      ({ text }) => text !== best.text && withCedillas(text) === withCedillas(best.text),
    )
  )
    return undefined;
  // The detectors know few of the DOS, Mac and ISO code pages.
  if (lead >= 1.9 && best.oddness === 0 && best.words >= 4 && /[a-z]{3}/.test(best.text))
    return best;
  if (lead >= 0.65) return hasVotes(best, bytes, 1) ? best : undefined;
  return lead >= 0.15 && hasVotes(best, bytes, 2) ? best : undefined;
}

const withCedillas = (text: string) =>
  text.replace(/[șțȘȚ]/g, (letter) => 'şţŞŢ'['șțȘȚ'.indexOf(letter)]!);

/** Whether to believe a reading that a person or the file itself names: unless it is odd, and another is sound. */
export function isBelievable(named: Reading, readings: Reading[], bytes: Buffer): boolean {
  const flaws = (reading: Reading) => reading.oddness + reading.rarity;
  const beats = (rival: Reading) => {
    if (rival === named || rival.oddness > 0.35 + rival.words * 0.15) return false;
    return (
      rival.score + 0.5 <= flaws(named) - named.excusable / 2 ||
      (flaws(rival) + 0.15 <= flaws(named) && flaws(named) >= 0.45 && hasVotes(rival, bytes, 1))
    );
  };
  return isPlausible(named) && !readings.some(beats);
}
