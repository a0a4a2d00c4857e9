import type { ServiceView } from '../../calls/views';

export const TELETEX_VIEW: ServiceView = {
  name: 'teletex',
  title: 'Teletex',
  steps: [
    { step: 'dialling', label: 'Line', meaning: 'Connecting the line' },
    { step: 'link', label: 'Link', meaning: 'Setting up the link, which corrects errors' },
    { step: 'network', label: 'Network', meaning: 'Placing the network call' },
    { step: 'transport', label: 'Transport', meaning: 'Agreeing the size of blocks' },
    { step: 'session', label: 'Session', meaning: 'The terminals tell each other who they are' },
    { step: 'documents', label: 'Documents', meaning: 'Exchanging documents' },
    { step: 'clearing', label: 'End', meaning: 'Ending the call' },
  ],
};
