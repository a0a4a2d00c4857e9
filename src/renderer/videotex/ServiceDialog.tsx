import { type ReactNode, useState } from 'react';
import type { Route, Service } from '../../main/videotex/service';
import { PROFILES, type ProfileName } from '../../protocol/videotex/profiles';
import { request } from '../bridge/request';
import { Select, Switch, TextField } from '../ui/fields';
import { Dialog } from '../ui/overlays';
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

export const NEW_SERVICE: Service = {
  name: '',
  profile: 'minitel',
  route: EMPTY_ROUTES.tcp,
  parity: false,
};

interface ServiceDialogProps {
  /** One with no name is new. */
  readonly service: Service;
  readonly onClose: () => void;
}

export function ServiceDialog({ service: former, onClose }: ServiceDialogProps): ReactNode {
  const [service, setService] = useState(former);
  const { profile, route } = service;
  const change = (changes: Partial<Service>): void => setService({ ...service, ...changes });
  const sevenBits = PROFILES[profile].parity === 'even';
  const save = async (): Promise<void> => {
    await request('videotex.saveService', { service, formerName: former.name || undefined });
    onClose();
  };
  return (
    <Dialog
      title={former.name ? 'Edit the service' : 'Add a service'}
      submit="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Name"
        autoFocus
        value={service.name}
        onChange={(name) => change({ name })}
      />
      <div className="pair">
        <Select
          label="Profile"
          value={profile}
          options={PROFILE_OPTIONS}
          onChange={(chosen) => change(usually(chosen, route))}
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
      {profile === 'prestel' && (
        <TextField
          label="Identity"
          placeholder="None"
          help="Up to 16 digits, sent when the service asks who is calling."
          value={service.identity ?? ''}
          onChange={(identity) => change({ identity })}
        />
      )}
    </Dialog>
  );
}

/** The switches that go with a profile. In an 8-bit code FF is a character, and no telnet command. */
function usually(profile: ProfileName, route: Route): Partial<Service> {
  const sevenBits = PROFILES[profile].parity === 'even';
  return {
    profile,
    parity: sevenBits && route.kind === 'modem',
    route: route.kind === 'tcp' ? { ...route, telnet: sevenBits } : route,
  };
}
