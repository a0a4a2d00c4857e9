/** Octets as the standards print them: `hex('01 3F')`. */
export const hex = (text) => Uint8Array.from(Buffer.from(text.replace(/\s/g, ''), 'hex'));
