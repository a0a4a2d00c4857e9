import type { Database } from './database';
import type { Settings } from './records';

const DEFAULTS: Omit<Settings, 'identifier'> = {
  identifierChosen: false,
  sendToCallers: false,
  collectWhenCalling: false,
  redialLimit: 7,
  quotaMiB: 0,
};

/** What the station keeps for itself beside the user's settings. */
interface Stored extends Partial<Settings> {
  readonly sessions?: number;
}

export class StoredSettings {
  constructor(private readonly database: Database) {}

  read(): Settings {
    const { identifier = this.makeUpIdentifier(), ...chosen } = this.stored();
    delete chosen.sessions;
    return { ...DEFAULTS, ...chosen, identifier };
  }

  change(changes: Stored): void {
    this.database.write(() => {
      for (const [name, value] of Object.entries(changes) as [string, unknown][]) {
        if (value === undefined) continue;
        this.database.run('INSERT OR REPLACE INTO settings VALUES (:name, :value)', {
          name,
          value: JSON.stringify(value),
        });
      }
    });
  }

  /** 1 for the first session that we start, and so on: it keeps the calls of one minute apart. */
  countSession(): number {
    return this.database.write(() => {
      const sessions = (this.stored().sessions ?? 0) + 1;
      this.change({ sessions });
      return sessions;
    });
  }

  private stored(): Stored {
    const sql = 'SELECT json_group_object(name, json(value)) AS object FROM settings';
    return JSON.parse((this.database.get(sql) as { object: string }).object) as Stored;
  }

  /**
   * X.121 gives no network the code 9999, and the random number keeps two new stations apart. CCT
   * tells the other terminal that this is a computer (T.65 §3.2.5).
   */
  private makeUpIdentifier(): string {
    return this.database.write(() => {
      const number = 1_000_000 + Math.floor(Math.random() * 9_000_000);
      const identifier = this.stored().identifier ?? `9999-${number}-CCT=TELETEX`;
      this.change({ identifier });
      return identifier;
    });
  }
}
