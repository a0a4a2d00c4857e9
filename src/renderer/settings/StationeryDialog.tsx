import type { ReactNode } from 'react';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { EditDialog } from '../ui/edit-dialogs';
import { Select, TextArea } from '../ui/fields';

const PLACES = [
  { value: 'left', label: 'At the left' },
  { value: 'centre', label: 'Centred' },
  { value: 'right', label: 'At the right' },
] as const;

export function StationeryDialog(props: {
  readonly onSaved?: () => void;
  readonly onClose: () => void;
}): ReactNode {
  const stationery = useQuery('compose.stationery');
  if (stationery === undefined) return null;
  const { letterhead, align, signature } = stationery;
  return (
    <EditDialog
      title="Letterhead and signature"
      wide
      initial={{ letterhead, align, signature }}
      onSave={(changed) => request('compose.setStationery', changed).then(props.onSaved)}
      onClose={props.onClose}
    >
      {(value, change) => (
        <>
          <TextArea
            label="Letterhead"
            help="Each new letter and reply begins with it. {date} stands for the day on which it is written."
            autoFocus
            rows={4}
            maxLength={2000}
            value={value.letterhead}
            onChange={(text) => change({ letterhead: text })}
          />
          <div className="settings-short">
            <Select
              label="Its place"
              value={value.align}
              options={PLACES}
              onChange={(place) => change({ align: place })}
            />
          </div>
          <TextArea
            label="Signature"
            rows={4}
            maxLength={2000}
            value={value.signature}
            onChange={(text) => change({ signature: text })}
          />
        </>
      )}
    </EditDialog>
  );
}
