import { differences } from "./diff.js";
import { asOwner, type OwnedFile } from "./owner.js";
import { batches, batchSize, type Session } from "./session.js";
import { type Source, withSource } from "./source.js";

export interface UpdateResult {
  readonly modify: number;
  readonly insert: number;
  readonly delete: number;
  readonly version: number | undefined;
}

/** Makes the stored file equal to the source. Each batch of operations is a version of its own. */
export async function synchronise(session: Session, file: OwnedFile, source: Source): Promise<UpdateResult> {
  const { parameters } = file.entry;
  const counts = { modify: 0, insert: 0, delete: 0 };
  session.progress("Updating", 0, source.size);
  for (const batch of batches(
    differences(file.manifest(), source, parameters.blockSize),
    batchSize(parameters),
  )) {
    source.checkUnchanged();
    await file.apply(batch.map(([operation]) => operation));
    for (const [{ op }] of batch) counts[op]++;
    session.progress("Updating", batch.at(-1)?.[1] ?? 0, source.size);
  }
  source.checkUnchanged();
  return { ...counts, version: file.suite.summarize(file.view().anchor).version };
}

export const update = (session: Session, name: string, path: string): Promise<UpdateResult> =>
  asOwner(session, name, (file) => withSource(path, (source) => synchronise(session, file, source)));
