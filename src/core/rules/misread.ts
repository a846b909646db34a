import { attributeLineFor } from '../filetypes/extensions';
import { MISREADINGS, type Misreading } from '../filetypes/misreadings';
import { needOf } from '../filetypes/reader';
import { accepts } from '../policy/accepted';
import { bomOfSettings } from '../policy/bom';
import type { Edit } from '../policy/conversion';
import { earlierVersions, keptVersion, type Input } from '../policy/facts';
import { newlineInForce } from '../policy/newline';
import { splicesToNewline } from '../text/endings';
import { firstBeyondAscii } from '../text/places';
import type { Fault, Rule, Subject } from './rule';

type Cure = Pick<Fault, 'at' | 'hint' | 'edit'>;

const unsafeBecause = 'The settings accept the file as it is, and another program may need that.';

/** Each gives no edit that the settings would take back. */
const CURES: Record<Misreading['part'], (subject: Subject) => Cure> = {
  'lack-of-bom'({ input, profile }) {
    const mayHaveBom = bomOfSettings(input, profile).wants !== false;
    return {
      at: firstBeyondAscii(profile) ?? 0,
      hint:
        'Save it with a BOM, or keep it to plain ASCII. To make plain ASCII of its dashes and ' +
        'quotes, run encoding-lint --fix --encoding ascii --unsafe-fixes on the file.',
      edit: mayHaveBom ? { bom: true, unsafeBecause } : undefined,
    };
  },
  'code-page': ({ profile }) => ({
    at: firstBeyondAscii(profile) ?? 0,
    hint: 'Put the line "chcp 65001 >nul" above this one, or keep the file to plain ASCII.',
  }),
  bom: ({ input }) => ({ at: 0, hint: 'Save it as UTF-16LE.', edit: editToUtf16(input) }),
  crlf({ input, profile }) {
    const mayHaveLf = !keptVersion(input) && newlineInForce(input).value !== 'crlf';
    const splices = () => splicesToNewline(profile, undefined, 'lf');
    const [first] = splices();
    return {
      at: first?.start ?? 0,
      hint: `Save it with LF, and add this line to .gitattributes: ${attributeLineFor(input.path)}`,
      edit: mayHaveLf ? { splices, unsafeBecause } : undefined,
    };
  },
};

export const misread: Rule = {
  id: 'misread',
  severity: 'warn',
  // Each misreading says what it wakes for.
  wakesFor: [],
  judgesWholeFile: true,
  explanation: {
    finds:
      'A file that the settings accept, but that its program reads wrongly: a PowerShell or NSIS ' +
      'script beyond ASCII with no BOM, a UTF-8 batch file with no `chcp 65001`, a `.reg` or ' +
      '`.vbs` file with a UTF-8 BOM, or CRLF in a crontab, a Vim script or a Dockerfile with a ' +
      'heredoc.',
    example:
      'A script with no BOM gains one long dash. Windows PowerShell reads a quotation mark in ' +
      'its bytes, and stops with a syntax error.',
    cause:
      'Editors save UTF-8 with no BOM, and text from a web page or an assistant brings dashes ' +
      'and curly quotes. Editors on Windows start a new file with CRLF.',
    fix:
      'It changes nothing. With `--unsafe-fixes` it adds the BOM to a script, makes UTF-16 of a ' +
      '`.reg` or `.vbs` file, or makes LF of CRLF. With `--encoding ascii --unsafe-fixes` it ' +
      'replaces typographic dashes, quotes, ellipses, arrows and spaces instead.',
    cure:
      'Set `bom: non-ascii` or `encoding: ascii` for your scripts, and give `text eol=lf` to the ' +
      'files that need LF.',
  },
  check(subject) {
    const { input, profile } = subject;
    const type = input.reader.misreads;
    const misreading: Misreading | undefined = type?.misreads && MISREADINGS[type.misreads];
    if (!type || !misreading?.holds(profile) || !passesSettings(subject)) return [];
    if (isExcused(input, misreading)) return [];
    const { at, hint, edit } = CURES[misreading.part](subject);
    const message = `${misreading.words} in a ${type.name}`;
    return [{ at, message, hint: `${type.why} ${hint}`, edit }];
  },
};

/** A form that another rule changes is judged after that fix. */
function passesSettings({ encoding, bom, newline }: Subject): boolean {
  return [encoding, bom, newline].every(({ verdict }) => verdict === 'passes');
}

function isExcused(input: Input, { part, holds }: Misreading): boolean {
  const { reader, storage } = input;
  const wasSoBefore = keptVersion(input) !== undefined && earlierVersions(input).some(holds);
  const isStoredWithLf = part === 'crlf' && storage.normalises.includes('crlf');
  const isForUnix = part === 'lack-of-bom' && !needOf(reader, 'knowsUtf8ByBom')?.value;
  // Git then hands the reader another encoding than this copy has.
  const isRecoded = storage.recoding !== undefined;
  return wasSoBefore || isStoredWithLf || isForUnix || isRecoded;
}

function editToUtf16(input: Input): Edit | undefined {
  const mayChange = !keptVersion(input) && accepts(input, 'utf-16le');
  return mayChange ? { encoding: 'utf-16le', bom: true, unsafeBecause } : undefined;
}
