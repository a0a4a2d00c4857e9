import type { ReactNode } from 'react';
import type { VisitState } from '../../main/services/videotex/visit';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Select, Switch } from '../ui/fields';
import { useStore } from '../ui/store';
import { Keypad } from './Keypad';
import { changeLook, look } from './state';
import { PROFILE_OPTIONS } from './words';

interface PanelProps {
  readonly visit: VisitState;
  readonly paced: boolean;
}

/** What stands beside the screen: the keypad of a call or the profile of a file, and the switches. */
export function Panel({ visit, paced }: PanelProps): ReactNode {
  const { reveal, grey } = useStore(look);
  const connected = visit.call?.state === 'connected';
  const onMinitel = connected && visit.view.profile === 'minitel';
  return (
    <aside className="videotex-panel" aria-label="Controls">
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
        {onMinitel && (
          <Switch
            label="80 columns"
            checked={visit.standard !== 'videotex'}
            onChange={(on) => void request('videotex.wide', on)}
          />
        )}
      </div>
      {visit.call ? (
        <Keypad standard={visit.standard} profile={visit.view.profile} connected={connected} />
      ) : (
        <Select
          label="Profile"
          help="Guessed from the file. Try another if the page looks wrong."
          value={visit.view.profile}
          options={PROFILE_OPTIONS}
          onChange={(profile) => void request('videotex.again', profile)}
        />
      )}
      {onMinitel && (
        <Button
          isDisabled={visit.call.guarded || visit.standard === 'ascii'}
          onPress={() => void request('videotex.press', 'error-correction')}
        >
          Ask for error correction
        </Button>
      )}
    </aside>
  );
}
