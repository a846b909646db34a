import { type Pin, placeOf, readPinsAndEchoes } from '../../core/naming/pins';
import { groupBy } from '../../core/list';
import { projectFilesOnDisk } from '../../repo/selection/project-files';
import { areKindred } from '../../core/text/encodings';
import type { FileResult, Result } from '../../repo/run/result';
import type { ScopedSource } from '../../repo/run/select';

/** After unsafe conversions, the pins that held those files and that are still on disk. */
export function pinsLeftBy(source: ScopedSource, files: FileResult[]): Result['pinsLeft'] {
  const fixed = files.flatMap(({ findings }) => findings).filter((finding) => finding.fixed);
  const overruled = new Set(fixed.flatMap(({ safety }) => safety?.hold?.pins ?? []));
  const onDisk = projectFilesOnDisk(source, source.nameOf);
  const left = new Map<string, string>();
  for (const [kind, pins] of groupBy(overruled, (pin) => pin.kind)) {
    // One pin stands for all those that name its encoding in its file, or for the same files.
    const byPath = groupBy(pins, ({ path }) => path);
    const byReach = groupBy(pins, ({ reach }) => reach);
    const wasOverruled = ({ path, reach, encoding }: Pin) =>
      [byReach.get(reach), byPath.get(path)].some((alike) =>
        alike?.some((pin) => areKindred(pin.encoding, encoding)),
      );
    for (const pin of readPinsAndEchoes(kind, onDisk).filter(wasOverruled)) {
      left.set(placeOf(pin, onDisk), pin.encoding);
    }
  }
  return Array.from(left, ([place, encoding]) => ({ place, encoding }));
}
