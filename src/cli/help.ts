export const HELP = `Finds and fixes BOMs, wrong encodings and mixed line endings.

Usage
  encoding-lint [FLAGS]              check the staged files
  encoding-lint [FLAGS] --all        check every tracked file
  encoding-lint [FLAGS] --since REF  check what changed since REF
  encoding-lint [FLAGS] [--] PATH…   check files, folders or globs

Commands
  init              write a config, and install the pre-commit hook
  inspect [PATH…]   say what files are, and which settings apply
  explain RULE      say what a rule finds, and how to stop it
  undo              take back the last --fix

Flags
  --fix             fix what is safe; staged files are staged again
  --unsafe-fixes    also fix mojibake and stray characters, and
                    believe --from however the result reads
  --diff            show what --fix would change, and write nothing
  --encoding NAMES  the accepted encodings (utf-8)
  --bom VALUE       forbid, allow, require or non-ascii
  --newline VALUE   consistent, lf, crlf, keep or any
  --from NAMES      what legacy files were saved in; auto or none
  --config FILE     use this config for every file
  --no-config       read no config file
  --format NAME     text, json, github, sarif or gitlab
  --max-warnings N  fail with more than N warnings
  --quiet           report only errors and fixes
  --[no-]color      force colour on or off
  -h, --help        print this
  -v, --version     print the version

Exit status: 0 no error is left, 1 errors are left, 2 the job failed.
`;
