import './services.css';
import { FolderOpen, Link, Pencil, Plus, Presentation, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { VideotexService } from '../../main/mailbox/videotex-records';
import type { PublicService } from '../../main/services/videotex/public-services';
import { ASPECT } from '../../protocol/videotex/paint/paint';
import { VIDEOTEX_PROFILES } from '../../protocol/videotex/profiles/profiles';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Button, IconButton } from '../ui/Button';
import { Select } from '../ui/fields';
import { Badge, Card, Column, ScreenFrame } from '../ui/layout';
import { notify } from '../ui/notices';
import { AddressDialog, SlideShowDialog } from './OpenDialogs';
import { PageCanvas } from './PageCanvas';
import { NEW_SERVICE, ServiceDialog } from './ServiceDialog';
import { describeRoute } from './words';

const PREVIEW_WIDTH = 240;

/** The directory. Nothing is dialled until a Call button is pressed. */
export function Services(): ReactNode {
  const listing = useQuery('videotex.directory');
  const [edited, setEdited] = useState<VideotexService>();
  const [opening, setOpening] = useState<'address' | 'folder'>();
  const actions = (
    <>
      <IconButton
        icon={Link}
        label="Open an editor’s address"
        onPress={() => setOpening('address')}
      />
      <Button icon={Presentation} onPress={() => setOpening('folder')}>
        Slide show
      </Button>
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
              <ul className="videotex-services">
                {listing.own.map((service) => (
                  <Entry
                    key={service.name}
                    name={service.name}
                    routes={[service]}
                    onEdit={setEdited}
                  />
                ))}
              </ul>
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
            <ul className="videotex-services">
              {listing.public.map((service) => (
                <Entry key={service.name} {...service} onEdit={setEdited} />
              ))}
            </ul>
          </Card>
        </Column>
      )}
      {edited && <ServiceDialog service={edited} onClose={() => setEdited(undefined)} />}
      {opening === 'address' && <AddressDialog onClose={() => setOpening(undefined)} />}
      {opening === 'folder' && <SlideShowDialog onClose={() => setOpening(undefined)} />}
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

interface EntryProps extends Pick<PublicService, 'name' | 'routes'> {
  /** The user's own entries have none. */
  readonly description?: string;
  readonly onEdit: (service: VideotexService) => void;
}

function Entry({ name, description, routes, onEdit }: EntryProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const service = routes.find((each) => each.name === chosen) ?? routes[0];
  if (service === undefined) return undefined;
  return (
    <li className="row">
      <div>
        <strong>{name}</strong>
        {description && <p>{description}</p>}
        {routes.length > 1 ? (
          <Select
            label={`Route to ${name}`}
            hideLabel
            value={service.name}
            options={routes.map((each) => ({ value: each.name, label: describeRoute(each.route) }))}
            onChange={setChosen}
          />
        ) : (
          <span className="note truncate">{describeRoute(service.route)}</span>
        )}
      </div>
      <div className="row push">
        <Badge>{VIDEOTEX_PROFILES[service.profile].title}</Badge>
        {!description && (
          <IconButton icon={Trash2} label={`Remove ${name}`} onPress={() => void remove(service)} />
        )}
        <IconButton icon={Pencil} label={`Edit ${name}`} onPress={() => onEdit(service)} />
        <Button
          aria-label={`Call ${name}`}
          onPress={() => void request('videotex.call', service.name)}
        >
          Call
        </Button>
      </div>
    </li>
  );
}

async function remove(service: VideotexService): Promise<void> {
  await request('videotex.removeService', service.name);
  notify({
    message: `${service.name} was removed from your services.`,
    action: { label: 'Undo', run: () => void request('videotex.saveService', { service }) },
  });
}
