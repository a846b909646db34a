import { Failure } from '../failure';
import { LF, NOTHING } from '../text/content';
import { startGit } from './child';
import { LOW_MEMORY, type Git } from './run';

export interface BlobReader {
  /** Hands a blob's bytes to `take`, piece by piece. One read at a time. */
  read(oid: string, take: (bytes: Buffer) => void): Promise<void>;
  close(): void;
}

/** One process serves every blob. simple-git cannot: it holds a command's whole output, and returns only at its end. */
export function openBlobs(git: Git): BlobReader {
  const child = startGit(git, [...LOW_MEMORY, 'cat-file', '--batch']);
  let ended = false;
  let buffered = NOTHING;
  let wake = () => {};
  child.stdout.on('readable', () => wake());
  void child.status.then(() => {
    ended = true;
    wake();
  });

  async function fill(): Promise<void> {
    for (;;) {
      const bytes = child.stdout.read() as Buffer | null;
      if (bytes)
        return void (buffered = buffered.length ? Buffer.concat([buffered, bytes]) : bytes);
      if (ended) throw child.failure();
      await new Promise<void>((resolve) => (wake = resolve));
    }
  }
  function next(size: number): Buffer {
    const bytes = buffered.subarray(0, size);
    buffered = buffered.subarray(bytes.length);
    return bytes;
  }

  return {
    async read(oid, take) {
      child.stdin.write(`${oid}\n`);
      while (!buffered.includes(LF)) await fill();
      const size = /^\w+ blob (\d+)\n$/.exec(next(buffered.indexOf(LF) + 1).toString())?.[1];
      if (size === undefined)
        throw new Failure(
          `Git cannot read the blob ${oid}: the repository is damaged or incomplete`,
        );
      for (let left = Number(size); left > 0;) {
        if (buffered.length === 0) await fill();
        const bytes = next(left);
        left -= bytes.length;
        take(bytes);
      }
      if (buffered.length === 0) await fill();
      next('\n'.length);
    },
    close() {
      child.stdin.destroy();
      child.stdout.destroy();
    },
  };
}
