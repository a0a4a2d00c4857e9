import type { ReactNode } from 'react';
import type { Route, VideotexService } from '../../main/mailbox/videotex-records';
import {
  VIDEOTEX_PROFILES,
  type VideotexProfileName,
} from '../../protocol/videotex/profiles/profiles';
import { request } from '../bridge/request';
import { EntryDialog } from '../ui/edit-dialogs';
import { Select, Switch, TextField } from '../ui/fields';
import { RouteFields } from './RouteFields';
import { PROFILE_OPTIONS, ROUTE_TITLES } from './words';

const EMPTY_ROUTES = {
  tcp: { kind: 'tcp', url: '', telnet: true },
  websocket: { kind: 'websocket', url: '' },
  modem: { kind: 'modem', line: '', number: '', v23: true },
  x25: { kind: 'x25', line: '', number: '' },
} as const satisfies Record<string, Route>;

const ROUTE_OPTIONS = Object.values(EMPTY_ROUTES).map(({ kind }) => ({
  value: kind,
  label: ROUTE_TITLES[kind],
}));

/** By ENQ. */
const ASKED_FOR_IDENTITY: readonly VideotexProfileName[] = [
  'prestel',
  't100-serial',
  't100-parallel',
];

export const NEW_SERVICE: VideotexService = {
  name: '',
  profile: 'minitel',
  route: EMPTY_ROUTES.tcp,
  parity: false,
};

interface ServiceDialogProps {
  readonly service: VideotexService;
  readonly onClose: () => void;
}

export function ServiceDialog({ service, onClose }: ServiceDialogProps): ReactNode {
  return (
    <EntryDialog
      entry={service}
      titles={{ add: 'Add a service', edit: 'Edit the service' }}
      onSave={(edited, formerName) =>
        request('videotex.saveService', { service: edited, formerName })
      }
      onClose={onClose}
    >
      {(edited, change) => <ServiceFields service={edited} change={change} />}
    </EntryDialog>
  );
}

interface ServiceFieldsProps {
  readonly service: VideotexService;
  readonly change: (changes: Partial<VideotexService>) => void;
}

function ServiceFields({ service, change }: ServiceFieldsProps): ReactNode {
  const { profile, route } = service;
  const sevenBits = VIDEOTEX_PROFILES[profile].parity !== 'none';
  return (
    <>
      <div className="pair">
        <Select
          label="Profile"
          value={profile}
          options={PROFILE_OPTIONS}
          onChange={(chosen) =>
            change({
              ...usually(chosen, route),
              identity: ASKED_FOR_IDENTITY.includes(chosen) ? service.identity : undefined,
            })
          }
        />
        <Select
          label="Reached by"
          value={route.kind === 'practice' ? 'tcp' : route.kind}
          options={ROUTE_OPTIONS}
          onChange={(kind) => change(usually(profile, EMPTY_ROUTES[kind]))}
        />
      </div>
      <RouteFields route={route} onChange={(changed) => change({ route: changed })} />
      {sevenBits && (
        <Switch
          label="Even parity"
          help="Usual on a telephone line, and rare elsewhere."
          checked={service.parity}
          onChange={(parity) => change({ parity })}
        />
      )}
      {profile === 'minitel' && (
        <Switch
          label="Answer as a Minitel 2"
          help="Some services then send finer pictures."
          checked={service.model === 'minitel-2'}
          onChange={(newer) => change({ model: newer ? 'minitel-2' : 'minitel-1b' })}
        />
      )}
      {profile === 'prestel' && !service.parity && (
        <Switch
          label="8-bit attributes"
          help="For a host that sends each colour as one octet, with no escape."
          checked={service.eightBitControls ?? false}
          onChange={(eightBitControls) => change({ eightBitControls })}
        />
      )}
      {ASKED_FOR_IDENTITY.includes(profile) && (
        <TextField
          label="Identity"
          placeholder="None"
          help="Up to 16 digits, sent when the service asks who is calling."
          value={service.identity ?? ''}
          onChange={(identity) => change({ identity })}
        />
      )}
    </>
  );
}

/** The switches that go with a profile. In an 8-bit code FF is a character, and no telnet command. */
function usually(profile: VideotexProfileName, route: Route): Partial<VideotexService> {
  const sevenBits = VIDEOTEX_PROFILES[profile].parity === 'even';
  return {
    profile,
    parity: sevenBits && route.kind === 'modem',
    route: route.kind === 'tcp' ? { ...route, telnet: sevenBits } : route,
  };
}
