import type { Input } from '../policy/facts';
import { declarationsOf } from '../naming/declarations';
import { needOf, typeThatTakes, type Reader } from '../filetypes/reader';
import type { FileType } from '../filetypes/table';
import { isUnicode, isWide } from '../text/encodings';
import type { Newline } from '../text/endings';
import { isBareUtf8, type Profile } from '../text/profile';
import type { Steps } from './transcoding';

// Finds the row of the table of file types whose reader cannot take what `convert` would write.

export function typeThatRefuses(
  { reader }: Input,
  from: string,
  { edit, endings }: Steps,
  text: Profile,
): FileType | undefined {
  const { encoding: to = from, bom = false } = edit;
  return (
    (to === from ? undefined : refusesEncoding(reader, from, to, text)) ??
    refusesBom(reader, to, bom, text) ??
    (endings && refusesNewline(reader, endings.newline))
  );
}

function refusesEncoding(reader: Reader, from: string, to: string, text: Profile) {
  const ofOld = typeThatTakes(reader, from);
  const takesBoth = ofOld && typeThatTakes(reader, to) && isUnicode(from) === isUnicode(to);
  if (ofOld && !takesBoth && !(isWide(to) && typeThatTakes(reader, to))) return ofOld;

  const utf8 = needOf(reader, 'readsUtf8');
  const isDeclared = declarationsOf(text, reader.syntax).length > 0;
  if (to !== 'utf-8' && utf8?.value === 'always' && !isDeclared) return utf8.type;
  return needOf(reader, 'sameEncoding')?.type;
}

function refusesBom(reader: Reader, to: string, bom: boolean, text: Profile): FileType | undefined {
  const need = needOf(reader, 'bom');
  if (bom) return need?.value === 'forbidden' && !text.bom ? need.type : undefined;
  if (need?.value === 'required') return need.type;
  const tells = needOf(reader, 'knowsUtf8ByBom');
  const losesSign = to === 'utf-8' && !text.ascii && !isBareUtf8(text);
  return tells?.value && losesSign ? tells.type : undefined;
}

function refusesNewline(reader: Reader, newline: Newline): FileType | undefined {
  const need = needOf(reader, 'newline') ?? needOf(reader, 'prefers');
  return need && need.value !== newline ? need.type : undefined;
}
