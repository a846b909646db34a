// Rewrites the name of an encoding, where a table knows the key and how its reader spells the name.
import { extensionOf } from '../filetypes/extensions';
import { groupBy } from '../list';
import { headOf, wholeOf } from '../text/blocks';
import { areKindred } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { Splice } from '../text/splice';
import { ENCODING_NAME, mentionsIn } from './mentions';
import { pinsIn, type Pin } from './pins';

/** Rewrites some pins in the text of their file. That was searched as bytes, so lines tell them. */
export function splicesOfPins(pins: Pin[], { text }: Profile, to: string): Splice[] {
  const whole = pins.length > 0 ? wholeOf(text).toString('latin1') : '';
  return [...groupBy(pins, ({ kind }) => kind)].flatMap(([kind, own]) => {
    const moving = new Set(own.map(({ line, encoding }) => `${line} ${encoding}`));
    const found = [...pinsIn(kind, own[0].path, whole)];
    const due = found.filter(
      ({ line, encoding, isDoubtful }) => !isDoubtful && moving.has(`${line} ${encoding}`),
    );
    return due.flatMap(({ at }) => renamed(whole, at, kind.names[to]));
  });
}

/** `SET NAMES` or `SET client_encoding =` */
const SETS_NAMES = 'set\\s{1,9}(?:names|client_encoding\\s{0,9}(?:=|to))';

/** The keys that say how their own file is read, but that a program may also send on. */
const KEYS_OF_SCRIPTS = [
  {
    extensions: ['sql'],
    // MariaDB, PostgreSQL and Firebird all take this name, and no other.
    inUtf8: 'utf8',
    key: new RegExp(`^(?:/\\*!\\d*\\s)?\\s{0,9}${SETS_NAMES}\\s{0,9}["']?${ENCODING_NAME}`, 'dgim'),
  },
  {
    extensions: ['rc', 'rc2'],
    inUtf8: '65001',
    key: new RegExp(`^#\\s{0,9}pragma\\s{1,9}code_page\\(\\s{0,9}${ENCODING_NAME}`, 'dgm'),
  },
];
const HEAD_SIZE = 8192;
/** A collation belongs to the old character set. */
const BEFORE_COLLATION = /^["']?\s+collate/i;

/** Rewrites such a key at the head of a script that is converted. */
export function splicesOfScript(
  path: string,
  { text }: Profile,
  from: string,
  to: string,
): Splice[] {
  const row = KEYS_OF_SCRIPTS.find(({ extensions }) => extensions.includes(extensionOf(path)));
  if (!row || to !== 'utf-8') return [];
  const head = headOf(text, HEAD_SIZE).toString('latin1', 0, HEAD_SIZE);
  const [first] = mentionsIn(head, row.key);
  if (!first || !areKindred(first.encoding, from) || BEFORE_COLLATION.test(head.slice(first.end))) {
    return [];
  }
  return renamed(head, first.start, row.inUtf8);
}

function renamed(text: string, start: number, name: string | undefined): Splice[] {
  const [old = ''] = /^[\w-]+/.exec(text.slice(start)) ?? [];
  return name ? [{ start, end: start + old.length, bytes: Buffer.from(name) }] : [];
}
