import { composeScreen } from '../compose/ComposeScreen';
import { directoryScreen } from '../directory/DirectoryScreen';
import { exchangeScreen } from '../exchange/ExchangeScreen';
import { helpScreen } from '../help/HelpScreen';
import { journalScreen } from '../journal/JournalScreen';
import { linesScreen } from '../lines/LinesScreen';
import { FOLDER_SCREENS } from '../mailbox/folders';
import { monitorScreen } from '../monitor/MonitorScreen';
import { padScreen } from '../pad/PadScreen';
import { settingsScreen } from '../settings/SettingsScreen';
import { telewritingScreen } from '../telewriting/TelewritingScreen';
import { videotexScreen } from '../videotex/VideotexScreen';
import type { AppScreen } from './navigation';

/** In the order of the sidebar, within each group. */
export const SCREENS: readonly AppScreen[] = [
  composeScreen,
  ...FOLDER_SCREENS,
  directoryScreen,
  journalScreen,
  linesScreen,
  monitorScreen,
  videotexScreen,
  telewritingScreen,
  exchangeScreen,
  padScreen,
  settingsScreen,
  helpScreen,
];
