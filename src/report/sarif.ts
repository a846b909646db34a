import { bytesOfName } from '../disk/names';
import { RULES } from '../rules/rules';
import { VERSION } from '../version';
import { escaped, jsonText } from './escape';
import { EXPLANATIONS } from './explanations';
import { openFindings, type Result } from './result';

function uriOf(path: string): string {
  return bytesOfName(path)
    .toString('latin1')
    .replace(
      /[^\w./~-]/g,
      (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`,
    );
}

/** SARIF 2.1.0, for code scanning. */
export function sarif(result: Result): string {
  const rules = RULES.map(({ id }) => ({
    id,
    shortDescription: { text: EXPLANATIONS[id]!.finds },
    help: { text: EXPLANATIONS[id]!.cure },
  }));
  const results = openFindings(result).map(({ rule, severity, path, line, column, message }) => ({
    ruleId: rule,
    level: severity,
    message: { text: escaped(message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(path) },
          region: { startLine: line, startColumn: column },
        },
      },
    ],
  }));
  return jsonText({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'encoding-lint', version: VERSION, rules } },
        columnKind: 'unicodeCodePoints',
        results,
      },
    ],
  });
}
