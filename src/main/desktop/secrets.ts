import { readFileSync } from 'node:fs';
import { safeStorage } from 'electron';
import { z } from 'zod';
import { type Fault, InputError } from '../../protocol/core/fault';
import { environmentSecrets, noPassword, type SecretName, type Secrets } from '../secrets';
import { whyFileFailed } from '../system-error';
import { replaceFile } from './replace-file';

/** `for-now`: the system has no key store, so the password is held only until Teletex quits. */
type Keeping = 'kept' | 'for-now' | 'absent';

/** Electron 45 prefers asynchronous forms of these, which 33, on which the app is tested, lacks. */
const keyStore: {
  isEncryptionAvailable(): boolean;
  encryptString(text: string): Buffer;
  decryptString(encrypted: Buffer): string;
} = safeStorage;

const keyOf = ({ purpose, account }: SecretName): string => `${purpose} ${account}`;

/** The app's passwords, in a file, each encrypted with a key that the operating system guards. */
export class StoredSecrets implements Secrets {
  private encrypted: Record<string, string>;
  private readonly forNow = new Map<string, string>();
  private readonly onTrial = new Map<string, string>();

  constructor(private readonly path: string) {
    try {
      const stored: unknown = JSON.parse(readFileSync(path, 'utf8'));
      this.encrypted = z.record(z.string(), z.base64()).parse(stored);
    } catch {
      this.encrypted = {};
    }
  }

  /** On Linux with no keyring it cannot, and no password is written to disk in the clear instead. */
  get canKeep(): boolean {
    return keyStore.isEncryptionAvailable();
  }

  password(name: SecretName): string | Fault {
    const key = keyOf(name);
    const found =
      this.onTrial.get(key) ??
      this.forNow.get(key) ??
      this.decrypt(key) ??
      environmentSecrets.password(name);
    return typeof found === 'string' ? found : noPassword(name, 'type it in where you set it up');
  }

  keeping(name: SecretName): Keeping {
    if (this.forNow.has(keyOf(name))) return 'for-now';
    return this.decrypt(keyOf(name)) === undefined ? 'absent' : 'kept';
  }

  keep(name: SecretName, password: string): void {
    const key = keyOf(name);
    if (!this.canKeep) {
      this.forNow.set(key, password);
      return;
    }
    this.write({
      ...this.encrypted,
      [key]: keyStore.encryptString(password).toString('base64'),
    });
    this.forNow.delete(key);
  }

  forget(name: SecretName): void {
    const key = keyOf(name);
    this.forNow.delete(key);
    if (!(key in this.encrypted)) return;
    this.write(Object.fromEntries(Object.entries(this.encrypted).filter(([kept]) => kept !== key)));
  }

  /** Takes it off the disk, but holds it until Teletex quits, in case the user changes their mind. */
  setAside(name: SecretName): void {
    const password = this.forNow.get(keyOf(name)) ?? this.decrypt(keyOf(name));
    this.forget(name);
    if (password !== undefined) this.forNow.set(keyOf(name), password);
  }

  /** Puts one that was set aside back on the disk. */
  restore(name: SecretName): void {
    const password = this.forNow.get(keyOf(name));
    if (password !== undefined) this.keep(name, password);
  }

  /** Uses a password for the length of a test, and leaves the one that is kept as it is. */
  async trying<Result>(
    name: SecretName,
    password: string,
    test: () => Promise<Result>,
  ): Promise<Result> {
    this.onTrial.set(keyOf(name), password);
    try {
      return await test();
    } finally {
      this.onTrial.delete(keyOf(name));
    }
  }

  /** Nothing if the keyring is locked, or is another than the one that encrypted it. */
  private decrypt(key: string): string | undefined {
    const stored = this.encrypted[key];
    try {
      return stored && keyStore.decryptString(Buffer.from(stored, 'base64'));
    } catch {
      return undefined;
    }
  }

  private write(encrypted: Record<string, string>): void {
    try {
      replaceFile(this.path, JSON.stringify(encrypted));
    } catch (error) {
      throw new InputError(`The password cannot be stored: ${whyFileFailed(error)}.`);
    }
    this.encrypted = encrypted;
  }
}
