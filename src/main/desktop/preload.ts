import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, EVENT_CHANNEL, type Reply, REQUEST_CHANNEL } from './ipc/bridge';

const bridge: Bridge = {
  request: (name, input) => ipcRenderer.invoke(REQUEST_CHANNEL, name, input) as Promise<Reply>,
  listen: (listener) => {
    ipcRenderer.on(EVENT_CHANNEL, (_event, topic: string, payload: unknown) => {
      listener(topic, payload);
    });
  },
};

contextBridge.exposeInMainWorld('teletex', bridge);
