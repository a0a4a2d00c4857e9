/** The desktop app: a station, a window on it, and the manners of the platform. */
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, dialog, nativeImage, nativeTheme } from 'electron';
import iconPath from '../../../assets/icon.png?asset';
import { description, productName, version } from '../../../package.json';
import { findHome } from '../home';
import { Mailbox } from '../mailbox/mailbox';
import { Station } from '../station/station';
import { whyFileFailed } from '../system-error';
import { announceArrivals } from './announcements';
import { readCommandLine } from './command-line';
import type { Desktop } from './desktop';
import { explain } from './explain';
import { UserFiles } from './files';
import { serveRequests } from './ipc/serve';
import { LineRecorder } from './line-recorder';
import { Loudspeaker } from './loudspeaker';
import { offerContextMenu, setMenu } from './menu';
import { StoredPreferences } from './preferences';
import { quitInGoodOrder } from './quitting';
import { sealPages, sealSession } from './safety';
import { StoredSecrets } from './secrets';
import { showInTray } from './tray';
import { WebAudio } from './web-audio';
import { MainWindow } from './window';

/** X11 takes no larger icon for a window. */
const ICON_PIXELS = 192;

const commandLine = readCommandLine(process.argv, process.defaultApp);
const home = findHome(commandLine.home);
const paths = commandLine.files.map((file) => resolve(file));

app.setName(productName);
app.setAboutPanelOptions({
  applicationName: productName,
  applicationVersion: version,
  copyright: description,
  iconPath,
});
// Windows shows the notifications of a process only if it has the id that the installer gave it.
if (process.platform === 'win32') app.setAppUserModelId('org.teletex.terminal');

if (makeOwnFolder() && app.requestSingleInstanceLock({ paths })) {
  sealPages();
  const started = app.whenReady().then(start);
  const open = (files: readonly string[]): void => {
    void started.then((desktop) => {
      desktop?.window.show();
      return desktop?.files.openPaths(files);
    });
  };
  app.on('second-instance', (_event, _words, _folder, data) => {
    open((data as { paths: string[] }).paths);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on('activate', () => open([]));
  open(paths);
} else {
  app.exit();
}

/** The lock on a single instance is kept in this folder, so there is one app for each home. */
function makeOwnFolder(): boolean {
  const folder = join(home, 'desktop');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    app.setPath('userData', folder);
    return true;
  } catch (error) {
    giveUp(
      `The folder ${folder} cannot be made (${whyFileFailed(error)}): choose another with --home.`,
    );
    return false;
  }
}

function giveUp(reason: string): void {
  dialog.showErrorBox('Teletex cannot start', reason);
  app.exit(1);
}

function start(): Desktop | undefined {
  try {
    const preferences = new StoredPreferences(join(app.getPath('userData'), 'preferences.json'));
    nativeTheme.themeSource = preferences.current.theme;
    const rendererFolder = join(__dirname, '../renderer');
    sealSession(rendererFolder);
    const secrets = new StoredSecrets(join(app.getPath('userData'), 'secrets.json'));
    const webAudio = new WebAudio(rendererFolder);
    const station = new Station(new Mailbox(home), { secrets, soundCards: webAudio.cards });
    const icon = nativeImage.createFromPath(iconPath).resize({ width: ICON_PIXELS });
    const window = new MainWindow(preferences, icon);
    const desktop = {
      station,
      home,
      window,
      preferences,
      secrets,
      webAudio,
      loudspeaker: new Loudspeaker(rendererFolder),
      files: new UserFiles(window, preferences),
      recorder: new LineRecorder(station.mailbox.now),
      otherCalls: [],
    };
    process.on('uncaughtException', (error) => {
      window.send('notice', { message: explain(error), tone: 'problem' });
    });
    serveRequests(desktop);
    setMenu(desktop, []);
    offerContextMenu(desktop);
    showInTray(desktop, icon);
    announceArrivals(desktop);
    quitInGoodOrder(desktop);
    window.load();
    station.start({ answering: true });
    return desktop;
  } catch (error) {
    giveUp(explain(error));
    return undefined;
  }
}
