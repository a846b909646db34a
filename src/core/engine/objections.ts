// A change of form that was committed by itself is meant, and is not put back.
import { acceptedBy } from '../policy/accepted';
import { conversionOf } from '../policy/encoding';
import { isConvertedOnPurpose, type Input } from '../policy/facts';
import { styleOf } from '../policy/newline';
import { isRefusal, type Reason } from '../policy/ruling';
import type { Rulings } from '../policy/wanted';
import { isNewline } from '../text/endings';

/** A setting under which a file's new form would pass, and what refuses that form now. */
interface Objection {
  setting: string;
  ruling: Reason;
}

type Judged = Rulings & { input: Input };

const BESIDE_EDIT =
  'Several files turned CRLF beside a real edit, so they were left as they are. If you meant ' +
  'that, commit the line endings by themselves. If not, run this again with --fix --existing fix ' +
  '--newline keep.';

/** Where a file was converted on purpose, and to a form that is refused: how to accept that. */
export function describeObjections(subject: Judged): string | undefined {
  if (subject.input.history.purposes.newline === 'crlf-beside-edit' && isRefusal(subject.newline))
    return BESIDE_EDIT;
  const objections = [toEncoding(subject), toBom(subject), toNewline(subject)].flatMap(
    (objection) => objection ?? [],
  );
  if (objections.length === 0) return undefined;
  const settings = objections.map(({ setting }) => `"${setting}"`).join(' and ');
  const isOfType = objections.some(({ ruling }) => ruling.by === 'reader');
  const place = isOfType ? 'an override for these files' : 'the config';
  return (
    'Several files were converted at once, to a form that the settings refuse, so they were left ' +
    `as they are. If you meant that, put ${settings} into ${place}. If not, run this again with ` +
    '--fix --existing fix.'
  );
}

function toEncoding({ input, encoding: ruling }: Judged): Objection | undefined {
  if (ruling.verdict === 'passes' || ruling.topic !== 'encoding') return undefined;
  if (!isConvertedOnPurpose(input, 'encoding')) return undefined;
  const { origin } = ruling;
  const name = origin?.status === 'open' ? origin.choices[0]?.encoding : conversionOf(ruling)?.from;
  if (!name) return undefined;
  const setting = `encoding: [${[...acceptedBy(input).encodings, name].join(', ')}]`;
  return { setting, ruling };
}

function toBom({ input, bom: ruling }: Judged): Objection | undefined {
  const isRefused = ruling.verdict === 'wants';
  return isConvertedOnPurpose(input, 'bom') && isRefused
    ? { setting: 'bom: allow', ruling }
    : undefined;
}

function toNewline({ input, newline: ruling }: Judged): Objection | undefined {
  if (ruling.verdict === 'passes' || ruling.flaw.endsWith('misstored')) return undefined;
  if (!isConvertedOnPurpose(input, 'newline') || !isNewline(styleOf(input.profile, input)))
    return undefined;
  return { setting: 'newline: consistent', ruling };
}
