import type { ReactNode } from 'react';
import type { VisitState } from '../../main/services/videotex/visit';
import { KEYPADS } from '../../protocol/videotex/terminal/keys';
import { request } from '../bridge/request';
import { Select, Switch } from '../ui/fields';
import { useStore } from '../ui/store';
import { changeLook, look } from './state';
import { PROFILE_OPTIONS } from './words';

const DIGITS = Array.from('1234567890');

interface PanelProps {
  readonly visit: VisitState;
  readonly paced: boolean;
}

/** What stands beside the screen: the keypad of a call or the profile of a file, and the switches. */
export function Panel({ visit, paced }: PanelProps): ReactNode {
  const { reveal, grey } = useStore(look);
  const connected = visit.call?.state === 'connected';
  return (
    <aside className="videotex-panel" aria-label="Controls">
      {visit.call ? (
        <div className="videotex-keypad" role="group" aria-label="Keypad">
          {DIGITS.map((text) => (
            <button
              key={text}
              className="digit"
              disabled={!connected}
              onClick={() => void request('videotex.type', { text, pasted: false })}
            >
              {text}
            </button>
          ))}
          {KEYPADS[visit.view.profile].map(({ key, label, hint, shortcut }) => (
            <button
              key={key}
              className={key === 'envoi' || key === 'hash' ? 'main' : undefined}
              aria-label={label}
              title={hint}
              disabled={!connected}
              onClick={() => void request('videotex.press', key)}
            >
              {label}
              <kbd>{shortcut}</kbd>
            </button>
          ))}
        </div>
      ) : (
        <Select
          label="Profile"
          help="Guessed from the file. Try another if the page looks wrong."
          value={visit.view.profile}
          options={PROFILE_OPTIONS}
          onChange={(profile) => void request('videotex.again', profile)}
        />
      )}
      <div className="videotex-switches">
        <Switch label="Reveal" checked={reveal} onChange={(on) => changeLook({ reveal: on })} />
        <Switch label="Grey" checked={grey} onChange={(on) => changeLook({ grey: on })} />
        <Switch
          label="1200 bit/s"
          checked={paced}
          onChange={(on) => void request('videotex.pace', on)}
        />
        {connected && (
          <Switch
            label="Local echo"
            checked={visit.localEcho}
            onChange={(on) => void request('videotex.echo', on)}
          />
        )}
      </div>
    </aside>
  );
}
