// How to write and read UTF-8 with the tools that cause most faults, for `explain` and the manual.

interface Recipe {
  tool: string;
  note: string;
  code?: string[];
}

export const RECIPES: Record<'writing' | 'reading', Recipe[]> = {
  writing: [
    {
      tool: 'Windows PowerShell 5.1',
      note:
        '`>`, `>>` and `Out-File` write UTF-16LE, `Set-Content` writes ANSI, and `-Encoding ' +
        'UTF8` adds a BOM. For UTF-8 with no BOM, call .NET with a full path.',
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
      note:
        "Given a path, it follows the document's declaration, and adds a BOM for `utf-8`. Given " +
        "a writer, it declares the writer's encoding, which for a `StringWriter` is UTF-16.",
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
      note:
        'In File > Save As, open the arrow beside Save, choose Save with Encoding, and pick ' +
        'UTF-8 without signature.',
    },
    {
      tool: 'Vim',
      note: 'Set these, and write the file.',
      code: [':set fileencoding=utf-8 nobomb'],
    },
  ],
  reading: [
    {
      tool: 'Windows PowerShell 5.1',
      note:
        '`Get-Content` takes a file with no BOM for ANSI. Name the encoding. PowerShell 7 reads ' +
        'UTF-8 by default.',
      code: ['Get-Content a.txt -Encoding UTF8'],
    },
    {
      tool: 'VS Code',
      note:
        'If a file looks wrong, do not save it. Click the encoding in the status bar, and ' +
        'choose Reopen with Encoding.',
    },
  ],
};
