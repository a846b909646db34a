import { inlineBoms } from '../text/boms';
import { NOTHING } from '../text/content';
import { isWide } from '../text/encodings';
import { accepts } from './policy';
import { replacing, type Finding, type Rule, type Subject } from './rule';

export const bom: Rule = {
  id: 'bom',
  severity: 'error',
  check(subject) {
    const first = leading(subject);
    return subject.profile.ascii || !subject.profile.decoded ? first : withLater(first, subject);
  },
};

function leading({ profile, policy, origin }: Subject): Finding[] {
  const wide = profile.encoding !== undefined && isWide(profile.encoding);
  const setting = wide ? policy.wideBom : policy.bom;
  if (profile.bom) {
    // A conversion settles the BOM of the encoding that it leaves.
    if (setting !== 'forbid' || (wide && !accepts(policy, profile.encoding!))) return [];
    return [
      {
        at: 0,
        message: 'a BOM, which is forbidden',
        hint: "Windows PowerShell's -Encoding UTF8 and .NET's Encoding.UTF8 write one.",
        edit: { bom: false },
      },
    ];
  }
  const isRequired = setting === 'require' || (setting === 'non-ascii' && !profile.ascii);
  if (
    !isRequired ||
    profile.isEmpty ||
    origin ||
    !(wide || profile.encoding === 'utf-8') ||
    !accepts(policy, profile.encoding!)
  )
    return [];
  return [
    {
      at: 0,
      message: `no BOM, which is required${setting === 'non-ascii' ? ' once the text is not ASCII' : ''}`,
      edit: { bom: true },
    },
  ];
}

function* withLater(first: Finding[], { profile }: Subject): Generator<Finding> {
  yield* first;
  for (const { start, end, startsLine } of inlineBoms(profile.text)) {
    if (!startsLine) continue;
    const [message, hint] =
      start === 0
        ? ['a repeated BOM', 'A tool added a BOM to text that had one.']
        : ['a BOM at the start of a later line', 'Files that each had a BOM were joined.'];
    yield { at: start, message, hint, edit: replacing(start, end, NOTHING) };
  }
}
