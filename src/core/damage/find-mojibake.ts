import { legacyRepairOf } from './legacy-as-latin1';
import type { Repair } from './repair';
import { cjkRepairOf } from './utf8-as-cjk';
import { singleByteRepairOf } from './utf8-as-single-byte';

/** The stretch of a line that is garbled in one of the three known ways, and what it was. */
export function repairOf(line: string): Repair | undefined {
  return cjkRepairOf(line) ?? legacyRepairOf(line) ?? singleByteRepairOf(line);
}
