import { attributeLineFor } from '../filetypes/extensions';
import type { NewlineSetting } from '../policy/facts';
import { holds } from '../text/blocks';
import { LF } from '../text/bytes';
import { endingStyleOf, splicesToNewline, type EndingStyle } from '../text/endings';
import type { Trait } from '../text/traits';
import { SAVED_THAT_WAY, type Fault, type Rule, type Subject } from './rule';

const CAUSES: Partial<Record<EndingStyle, string>> = {
  mixed: 'Lines were pasted or appended by a tool that ends them differently.',
  cr: 'Classic Mac OS wrote these, and most tools see one long line.',
  crcrlf: 'CRLF was written to a stream that adds a CR of its own.',
};

const MISSTORED = {
  message: 'CRLF in Git, though its "text" attribute says that Git stores LF',
  hint: 'To stage all such files with LF, run: git add --renormalize .',
  isMisstored: true,
} as const;

const UNWANTED: Partial<Record<NewlineSetting, Trait>> = { lf: 'crlf', crlf: 'lf' };

export const newline: Rule = {
  id: 'newline',
  severity: 'error',
  wakesFor(settings) {
    const unwanted = UNWANTED[settings.newline.value];
    return ['new-ending', 'crlf-against-attribute', ...(unwanted ? [unwanted] : [])];
  },
  judges: 'newline',
  judgesWholeFile: true,
  explanation: {
    finds:
      'Line endings that are mixed or not the ones you set, CR alone, or CR CR LF on every ' +
      'line. It also finds a file that Git stores with CRLF against its `text` attribute, ' +
      'and warns of a shell script that Git checks out with CRLF. Where Git converts the ' +
      'endings, mixed ones are only a warning, for a working file that you name.',
    example: 'A script appends two CRLF lines to a file whose other lines end in LF.',
    cause:
      'PowerShell and .NET end lines with CRLF on Windows, whatever the file has. CRLF that is ' +
      'written to a text-mode stream there becomes CR CR LF. A file that was committed ' +
      'before its attribute keeps its CRLF in Git. `core.autocrlf` gives CRLF to scripts too.',
    fix:
      'It gives every line the ending that you set. Under `consistent` it takes the previous ' +
      "version's ending, or else the one that most lines have. A tie goes to LF.",
    cure:
      'Put `* text=auto` in `.gitattributes`, so that Git normalises endings, or set ' +
      '`end_of_line` in `.editorconfig`. Give scripts `text eol=lf`, and run `git add ' +
      '--renormalize .` after you change an attribute.',
  },
  check: (subject) => [...scriptFaults(subject), ...endingFaults(subject)],
};

function scriptFaults({ input: { path, reader, storage }, profile }: Subject): Fault[] {
  if (!reader.isShell || !storage.getsCrlf || !holds(profile.text, LF)) return [];
  const message = 'a shell script that Git checks out with CRLF here';
  const cure = `Add this line to .gitattributes: ${attributeLineFor(path)}`;
  return [{ at: 0, message, hint: `It will fail in Docker and WSL. ${cure}`, isWarning: true }];
}

function endingFaults(subject: Subject): Fault[] {
  const { input, profile, newline: ruling } = subject;
  if (ruling.verdict === 'passes') return [];
  const { flaw } = ruling;
  if (flaw === 'only-blob-misstored') return [{ at: 0, ruling, ...MISSTORED }];

  const splices = () => splicesToNewline(profile, input.reader.dataEndings, ruling.newline);
  const [first] = splices();
  if (!first) return [];
  const edit = mayBeData(subject) ? undefined : { splices };
  const [has, wanted] = [describeEndings(subject), ruling.newline.toUpperCase()];

  const style = endingStyleOf(subject.endings);
  const message = `${has}, expected ${wanted}`;
  const asBefore = `${message} as in the previous version`;
  const words: Record<typeof flaw, Omit<Fault, 'at'>> = {
    unwanted: { message, hint: CAUSES[style] },
    'unlike-previous': { message: asBefore },
    accident: { message: asBefore, hint: SAVED_THAT_WAY, onPurpose: `--newline ${style}` },
    'mixed-on-disk': { message, isWarning: true },
    misstored: MISSTORED,
  };
  const fault = { at: first.start, edit, ...words[flaw] };
  return [flaw === 'accident' ? fault : { ...fault, ruling }];
}

function describeEndings({ endings: counts }: Subject): string {
  const style = endingStyleOf(counts);
  if (style === 'crcrlf') return 'CR CR LF line endings';
  if (style !== 'mixed') return `${style.toUpperCase()} line endings`;
  return `mixed line endings (${counts.lf} LF, ${counts.crlf + counts.crcrlf} CRLF)`;
}

/** One CR among unreadable bytes is more likely data than the end of a line. */
function mayBeData({ endings: counts, encoding: { origin } }: Subject): boolean {
  const hasOnlyOneCr = endingStyleOf(counts) === 'cr' && counts.cr === 1;
  return hasOnlyOneCr && origin !== undefined && origin.status !== 'known';
}
