- id: encoding-lint
  name: encoding-lint
  description: Finds and fixes BOMs, wrong encodings and mixed line endings.
  entry: encoding-lint --fix
  language: node
  # No "types: [text]": pre-commit takes a UTF-16 file for binary.
  # One process, so that one undo takes back the whole fix.
  require_serial: true
  args: [--]
