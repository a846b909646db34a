import { bytesOfName, nameOfBytes } from '../paths';

/** The fields of output made with `-z`. */
export function fieldsOf(output: Buffer): string[] {
  const fields = nameOfBytes(output).split('\0');
  fields.pop();
  return fields;
}

/** Input for `-z --stdin`. */
export function inputOf(fields: string[]): Buffer {
  return bytesOfName(`${fields.join('\0')}\0`);
}
