// The one source of `explain`, SARIF's rule help and docs/rules.md.

interface Explanation {
  finds: string;
  example: string;
  cause: string;
  fix: string;
  cure: string;
  recipes?: keyof typeof RECIPES;
}

interface Recipe {
  tool: string;
  note: string;
  code?: string[];
}

export const RECIPES: Record<'writing' | 'reading', Recipe[]> = {
  writing: [
    {
      tool: 'Windows PowerShell 5.1',
      note: '`>`, `>>` and `Out-File` write UTF-16LE, `Set-Content` writes ANSI, and `-Encoding UTF8` adds a BOM. For UTF-8 with no BOM, call .NET with a full path.',
      code: [
        '[IO.File]::WriteAllText("$PWD\\a.txt", $text)',
        '[IO.File]::AppendAllText("$PWD\\a.txt", $more)',
      ],
    },
    {
      tool: 'PowerShell 7',
      note: 'Every cmdlet writes UTF-8 with no BOM, unless `-Encoding` says otherwise.',
      code: ['$text | Set-Content a.txt -Encoding utf8NoBOM'],
    },
    {
      tool: '.NET StreamWriter',
      note: 'With no encoding it writes UTF-8 with no BOM. `Encoding.UTF8` adds one.',
      code: ['new StreamWriter(path, false, new UTF8Encoding(false))'],
    },
    {
      tool: '.NET XmlDocument.Save',
      note: "Given a path, it follows the document's declaration, and adds a BOM for `utf-8`. Given a writer, it declares the writer's encoding, which for a `StringWriter` is UTF-16.",
      code: [
        'var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false) };',
        'using (var writer = XmlWriter.Create(path, settings)) doc.Save(writer);',
      ],
    },
    {
      tool: 'VS Code',
      note: 'Click the encoding in the status bar, and choose Save with Encoding. For new files:',
      code: ['"files.encoding": "utf8"'],
    },
    {
      tool: 'Visual Studio',
      note: 'In File > Save As, open the arrow beside Save, choose Save with Encoding, and pick UTF-8 without signature.',
    },
    {
      tool: 'Vim',
      note: 'Set these, and write the file.',
      code: [':set fileencoding=utf-8 nobomb'],
    },
  ],
  reading: [
    {
      tool: 'Reading in Windows PowerShell 5.1',
      note: '`Get-Content` takes a file with no BOM for ANSI. Name the encoding. PowerShell 7 reads UTF-8 by default.',
      code: ['Get-Content a.txt -Encoding UTF8'],
    },
    {
      tool: 'Reading in VS Code',
      note: 'If a file looks wrong, do not save it. Click the encoding in the status bar, and choose Reopen with Encoding.',
    },
  ],
};

export const EXPLANATIONS: Record<string, Explanation> = {
  encoding: {
    finds: 'A file that is not in an accepted encoding, or is malformed or cut off.',
    example:
      '`pip freeze > requirements.txt` in Windows PowerShell makes a UTF-16 file, which Git takes for binary.',
    cause: 'Windows PowerShell writes UTF-16 with `>`, and old editors write the ANSI code page.',
    fix: 'Converts the file where its encoding is known and the target holds every character. Otherwise it shows the likely readings, and `--from` picks one.',
    cure: "Write UTF-8 at the source. If a repository's old files share a code page, name it in `from`.",
    recipes: 'writing',
  },
  'mixed-encoding': {
    finds: 'UTF-8 with legacy bytes in it, UTF-16 appended to 8-bit text, or the reverse.',
    example:
      '`echo .env >> .gitignore` in Windows PowerShell appends UTF-16, and Git does not ignore `.env`.',
    cause:
      '`>>` and `Out-File -Append` do not look at what the file is in. An editor set to a code page saves a pasted character as a legacy byte.',
    fix: 'Converts only the foreign part, where its bounds and encoding are known.',
    cure: 'Append in the encoding of the file.',
    recipes: 'writing',
  },
  bom: {
    finds: 'A byte order mark that is forbidden, missing or repeated, or that starts a later line.',
    example: 'With the bytes EF BB BF before `#!/bin/sh`, the kernel does not see a script.',
    cause:
      "Windows PowerShell's `-Encoding UTF8` and .NET's `Encoding.UTF8` write a BOM. Joining such files leaves one in the middle.",
    fix: 'Removes or adds the BOM.',
    cure: 'Write UTF-8 with no BOM. Where a reader needs one, set `bom` in an override.',
    recipes: 'writing',
  },
  newline: {
    finds: 'Mixed or wrong line endings, CR alone, or CR CR LF on every line.',
    example: 'A script appends two CRLF lines to a file whose other lines end in LF.',
    cause:
      'PowerShell and .NET end lines with CRLF on Windows, whatever the file has. CRLF written to a text-mode stream there becomes CR CR LF.',
    fix: "Gives every line the set style. For `consistent` that is the previous version's, else the majority's, else LF.",
    cure: 'Put `* text=auto` in `.gitattributes`, so that Git normalises endings, or set `end_of_line` in `.editorconfig`.',
  },
  declaration: {
    finds:
      'An XML declaration, HTML `<meta>`, Python or Ruby coding comment, CSS `@charset` or PO header that would misread the bytes.',
    example: 'A UTF-8 file starts with `<?xml version="1.0" encoding="utf-16"?>`.',
    cause:
      'The file was converted and its declaration was not, or .NET wrote the XML to a `StringWriter` first.',
    fix: 'Rewrites the name. Every conversion does so too.',
    cure: 'Let the program that writes the bytes write the declaration.',
    recipes: 'writing',
  },
  'lost-characters': {
    finds:
      'A line that differs from its previous version only in that characters became `?`, U+FFFD or mojibake.',
    example: '`name = "Müller"` has become `name = "M?ller"`.',
    cause:
      "`Out-File -Encoding ASCII` and Windows PowerShell's `Set-Content` write `?` for what their encoding lacks. A read in the wrong code page gives U+FFFD or mojibake.",
    fix: 'Restores the line from the previous version. A line that was also edited is not touched.',
    cure: 'Name the encoding both when a script reads a file and when it writes one.',
    recipes: 'reading',
  },
  mojibake: {
    finds: 'UTF-8 that was read as a legacy code page and saved again, once or more.',
    example: '`café` has become `cafÃ©`.', // encoding-lint-disable-line
    cause:
      'A tool read UTF-8 with no BOM as ANSI, or read the output of a program in the OEM code page.',
    fix: 'Nothing, unless `--unsafe-fixes` is given: the text may be an example of the damage. Then it undoes each layer.',
    cure: 'Name the encoding when you read. Mark a deliberate example with a disable comment.',
    recipes: 'reading',
  },
  'replacement-character': {
    finds: 'U+FFFD, which a decoder leaves where it could not read a byte.',
    example: 'In `Copyright © 2020`, the sign has become a question mark in a diamond.',
    cause: 'A file in a legacy code page was opened as UTF-8 and saved.',
    fix: 'Nothing: the character is gone. `git log -p` may still have it.',
    cure: 'Convert legacy files before anyone edits them. Where U+FFFD is meant, write it as an escape.',
    recipes: 'reading',
  },
  'stray-character': {
    finds: 'U+FEFF inside a line, a CR that ends no line, or a few NULs in a text file.',
    example: 'A pasted key starts with an invisible U+FEFF, and never matches.',
    cause: 'Text was pasted from a file with a BOM, or from terminal output with a progress bar.',
    fix: 'Nothing, unless `--unsafe-fixes` is given: the character may be meant. Then it removes it, but makes a lone CR a line ending.',
    cure: 'Write such characters as escapes, or mark the line with a disable comment.',
  },
  'final-newline': {
    finds: 'No line ending at the end of the file.',
    example: '`echo dist >> .gitignore` joins `dist` to the last line.',
    cause: 'Many editors add none.',
    fix: "Adds the file's own line ending.",
    cure: 'Set `insert_final_newline = true` in `.editorconfig`.',
  },
};
