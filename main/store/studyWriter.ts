import { InputError } from '../../model/errors.ts';
import type { Findings, Member, Outcome } from '../../analysis/studies/results.ts';
import { packRaster } from '../../model/terrain/packing.ts';
import type { Raster } from '../../model/terrain/raster.ts';
import type { Database } from './database.ts';
import { claim, release } from './ownership.ts';

export interface Ending {
  status: 'completed' | 'cancelled' | 'failed';
  findings?: Findings;
  reach?: Raster;
  error?: string;
}

/** Adds to one study, which it owns until `finish`. */
export class StudyWriter {
  readonly id: number;
  readonly #database: Database;
  readonly #owner: string;

  /** Takes charge of the study, in the caller's transaction. */
  constructor(database: Database, id: number) {
    this.#database = database;
    this.id = id;
    this.#owner = claim(database.path);
    database.run("UPDATE studies SET status = 'running', owner = ? WHERE id = ?", this.#owner, id);
  }

  #run(sql: string, ...parameters: (string | number | null)[]): void {
    const database = this.#database;
    database.transaction(() => {
      if (!database.get('SELECT 1 FROM studies WHERE id = ? AND owner = ?', this.id, this.#owner)) {
        throw new InputError(`Study ${this.id} was resumed or deleted by another Talus, so it stops here.`);
      }
      database.run(sql, ...parameters);
    });
  }

  addMember({ number, label, values }: Member): void {
    this.#run(
      'INSERT INTO study_members VALUES (?, ?, ?, ?, NULL, NULL)',
      this.id,
      number,
      label,
      JSON.stringify(values),
    );
  }

  setRun(member: number, run: number): void {
    this.#run('UPDATE study_members SET run = ? WHERE study = ? AND number = ?', run, this.id, member);
  }

  setOutcome(member: number, ended: Outcome): void {
    this.#run(
      'UPDATE study_members SET outcome = ? WHERE study = ? AND number = ?',
      JSON.stringify(ended),
      this.id,
      member,
    );
  }

  /** Should it throw, the study is left as `interrupted`. */
  finish({ status, findings, reach, error }: Ending): void {
    try {
      this.#database.transaction(() => {
        this.#run(
          'UPDATE study_data SET reach = ? WHERE study = ?',
          reach ? JSON.stringify(packRaster(reach)) : null,
          this.id,
        );
        const found = findings ? JSON.stringify(findings) : null;
        this.#run(
          'UPDATE studies SET status = ?, owner = NULL, findings = ?, error = ? WHERE id = ?',
          status,
          found,
          error ?? null,
          this.id,
        );
      });
    } finally {
      release(this.#owner);
    }
  }
}
