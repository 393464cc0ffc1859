import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Preferences, RecentProject } from '../api/contract.ts';
import { makeFolder } from '../files.ts';
import { Database } from './database.ts';
import type { Format } from './formats.ts';
import { MaterialLibrary } from './materials.ts';

/** The application id spells "TalU" in ASCII. */
const FORMAT: Format = { migrations: 'user', applicationId: 0x54616c55, title: 'Talus settings file' };
const MOST_RECENT = 20;

export interface UserFolders {
  data: string;
  projects: string;
}

/** The same under Electron and `talus ui`, so that both show one library and one list of recent projects. */
export function userFolders(): UserFolders {
  const { TALUS_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (TALUS_HOME) return { data: resolve(TALUS_HOME), projects: resolve(TALUS_HOME, 'projects') };
  const home = homedir();
  const bases: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA || join(home, 'AppData', 'Roaming'),
    darwin: join(home, 'Library', 'Application Support'),
  };
  const base = bases[process.platform] ?? (XDG_DATA_HOME || join(home, '.local', 'share'));
  const documents = join(home, 'Documents');
  return { data: join(base, 'talus'), projects: join(existsSync(documents) ? documents : home, 'Talus') };
}

/** What is kept for a user across projects. */
export class UserFile {
  readonly materials: MaterialLibrary;
  readonly #database: Database;

  constructor(folder: string) {
    makeFolder(folder);
    this.#database = new Database(join(folder, 'user.sqlite'), FORMAT, true);
    this.materials = new MaterialLibrary(this.#database);
  }

  /** Newest first, without files that are gone. They stay listed, since a drive may come back. */
  recentProjects(): RecentProject[] {
    return this.#database
      .all<RecentProject>('SELECT path, name, opened_at AS openedAt FROM recent_projects ORDER BY rowid DESC')
      .filter(({ path }) => existsSync(path));
  }

  noteOpened(path: string, name: string): void {
    const database = this.#database;
    database.transaction(() => {
      database.run('INSERT OR REPLACE INTO recent_projects VALUES (?, ?, ?)', path, name, new Date().toISOString());
      database.run(
        'DELETE FROM recent_projects WHERE rowid NOT IN (SELECT rowid FROM recent_projects ORDER BY rowid DESC LIMIT ?)',
        MOST_RECENT,
      );
    });
  }

  noteName(path: string, name: string): void {
    this.#database.run('UPDATE recent_projects SET name = ? WHERE path = ? AND name <> ?', name, path, name);
  }

  preferences(): Preferences {
    const rows = this.#database.all<{ key: string; value: string }>('SELECT key, value FROM preferences');
    return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  }

  /** Keys that are not given keep their values. */
  savePreferences(preferences: Preferences): void {
    this.#database.transaction(() => {
      for (const entry of Object.entries(preferences)) {
        this.#database.run('INSERT OR REPLACE INTO preferences VALUES (?, ?)', ...entry);
      }
    });
  }

  close(): void {
    this.#database.close();
  }
}
