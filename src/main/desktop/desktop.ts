import type { Station } from '../station/station';
import type { UserFiles } from './files';
import type { LineRecorder } from './line-recorder';
import type { Loudspeaker } from './loudspeaker';
import type { StoredSecrets } from './secrets';
import type { WebAudio } from './web-audio';
import type { MainWindow } from './window';
import type { StoredPreferences } from './preferences';

/** What a feature of the app has to work with. */
export interface Desktop {
  readonly station: Station;
  readonly home: string;
  readonly window: MainWindow;
  readonly files: UserFiles;
  readonly preferences: StoredPreferences;
  readonly secrets: StoredSecrets;
  readonly webAudio: WebAudio;
  readonly loudspeaker: Loudspeaker;
  readonly recorder: LineRecorder;
  /** A feature with calls that are not the station's adds a test for them, so that quitting asks first. */
  readonly otherCalls: (() => boolean)[];
}
