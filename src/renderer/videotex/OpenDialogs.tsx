import { type ReactNode, useState } from 'react';
import { request } from '../bridge/request';
import { Select, Switch, TextField } from '../ui/fields';
import { Dialog } from '../ui/overlays';
import { useStore } from '../ui/store';
import { viewer } from './state';

interface OpenDialogProps {
  readonly onClose: () => void;
}

export function AddressDialog({ onClose }: OpenDialogProps): ReactNode {
  const [address, setAddress] = useState('');
  return (
    <Dialog
      title="Open an editor’s address"
      submit="Open"
      onSubmit={() => request('videotex.openAddress', address)}
      onClose={onClose}
    >
      <TextField
        label="Address"
        placeholder="https://edit.tf/#0:…"
        help="From edit.tf or zxnet. The page is in the address itself, so nothing is fetched."
        autoFocus
        value={address}
        onChange={setAddress}
      />
    </Dialog>
  );
}

const TIMES = [3, 5, 10, 20, 30, 60].map((value) => ({ value, label: `${value} seconds` }));

export function SlideShowDialog({ onClose }: OpenDialogProps): ReactNode {
  const [seconds, setSeconds] = useState(10);
  return (
    <Dialog
      title="Slide show"
      submit="Choose a folder…"
      onSubmit={() => request('videotex.chooseFolder', seconds)}
      onClose={onClose}
    >
      <p className="note">
        The pages in a folder fill the screen one after another, without end. Space pauses, the
        arrow keys step, and Escape leaves.
      </p>
      <Select label="Each page stays for" value={seconds} options={TIMES} onChange={setSeconds} />
      <Switch
        label="Draw at 1200 bit/s"
        help="As it came down a telephone line."
        checked={useStore(viewer)?.paced ?? false}
        onChange={(paced) => void request('videotex.pace', paced)}
      />
    </Dialog>
  );
}
