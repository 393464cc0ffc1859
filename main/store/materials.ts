import type { MaterialInput } from '../../model/materials/material.ts';
import * as columns from './columns.ts';
import type { Database } from './database.ts';

/** The `materials` table of a project or of the user's own file. */
export class MaterialLibrary {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  list(): MaterialInput[] {
    return this.#database
      .all<{ definition: string }>('SELECT definition FROM materials ORDER BY name COLLATE NOCASE')
      .map(({ definition }) => this.#database.parse(definition, columns.material));
  }

  save(material: MaterialInput): void {
    this.#database.run('INSERT OR REPLACE INTO materials VALUES (?, ?)', material.name, JSON.stringify(material));
  }

  /** Leaves any material of the same name as it is. */
  offer(material: MaterialInput): void {
    this.#database.run('INSERT OR IGNORE INTO materials VALUES (?, ?)', material.name, JSON.stringify(material));
  }

  delete(name: string): void {
    this.#database.run('DELETE FROM materials WHERE name = ?', name);
  }
}
