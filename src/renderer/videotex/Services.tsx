import { FolderOpen, Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { VideotexService } from '../../main/mailbox/videotex-records';
import { ASPECT } from '../../protocol/videotex/paint/paint';
import { VIDEOTEX_PROFILES } from '../../protocol/videotex/profiles/profiles';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Button, IconButton } from '../ui/Button';
import { Badge, Card, Column, ScreenFrame } from '../ui/layout';
import { notify } from '../ui/notices';
import { PageCanvas } from './PageCanvas';
import { NEW_SERVICE, ServiceDialog } from './ServiceDialog';
import { describeRoute } from './words';

const PREVIEW_WIDTH = 240;

/** The directory. Nothing is dialled until a Call button is pressed. */
export function Services(): ReactNode {
  const listing = useQuery('videotex.directory');
  const [edited, setEdited] = useState<VideotexService>();
  const actions = (
    <>
      <Button icon={FolderOpen} onPress={() => void request('videotex.chooseFile')}>
        Open a page
      </Button>
      <Button icon={Plus} onPress={() => setEdited(NEW_SERVICE)}>
        Add a service
      </Button>
    </>
  );
  return (
    <ScreenFrame title="Videotex" actions={actions}>
      {listing && (
        <Column>
          {listing.own.length > 0 && (
            <Card title="Your services">
              <Entries services={listing.own} own onEdit={setEdited} />
            </Card>
          )}
          <Card title="Practice" badge={<Badge>Simulated, needs no line</Badge>}>
            <div className="videotex-previews">
              {listing.practice.map((service) => (
                <Preview key={service.name} service={service} />
              ))}
            </div>
          </Card>
          <Card title="Public services">
            <p className="note">
              Run by enthusiasts, at the addresses that they publish. Only a wss:// call is
              encrypted.
            </p>
            <Entries services={listing.public} onEdit={setEdited} />
          </Card>
        </Column>
      )}
      {edited && <ServiceDialog service={edited} onClose={() => setEdited(undefined)} />}
    </ScreenFrame>
  );
}

function Preview({ service: { name, profile } }: { readonly service: VideotexService }): ReactNode {
  const view = useQuery('videotex.preview', profile);
  return (
    <button aria-label={`Call ${name}`} onClick={() => void request('videotex.call', name)}>
      <span className="videotex-preview">
        {view && (
          <PageCanvas view={view} width={PREVIEW_WIDTH} height={PREVIEW_WIDTH / ASPECT} still />
        )}
      </span>
      {VIDEOTEX_PROFILES[profile].title}
    </button>
  );
}

interface EntriesProps {
  readonly services: readonly VideotexService[];
  readonly own?: boolean;
  readonly onEdit: (service: VideotexService) => void;
}

function Entries({ services, own, onEdit }: EntriesProps): ReactNode {
  return (
    <ul className="videotex-services">
      {services.map((service) => (
        <li key={service.name} className="row">
          <div>
            <strong>{service.name}</strong>
            <span className="note truncate">{describeRoute(service.route)}</span>
          </div>
          <div className="row push">
            <Badge>{VIDEOTEX_PROFILES[service.profile].title}</Badge>
            {own && (
              <IconButton
                icon={Trash2}
                label={`Remove ${service.name}`}
                onPress={() => void remove(service)}
              />
            )}
            <IconButton
              icon={Pencil}
              label={`Edit ${service.name}`}
              onPress={() => onEdit(service)}
            />
            <Button
              aria-label={`Call ${service.name}`}
              onPress={() => void request('videotex.call', service.name)}
            >
              Call
            </Button>
          </div>
        </li>
      ))}
    </ul>
  );
}

async function remove(service: VideotexService): Promise<void> {
  await request('videotex.removeService', service.name);
  notify({
    message: `${service.name} was removed from your services.`,
    action: { label: 'Undo', run: () => void request('videotex.saveService', { service }) },
  });
}
