/** The first octet of call user data says which protocol the call will carry (X.244). */

/** X.29: a terminal's text, through a PAD. */
export const PAD_PROTOCOL = 0x01;
/** T.70 §3.1.3 g */
export const TELETEX_PROTOCOL = 0x02;

/** Some PADs send no call user data at all. */
export function isForPad(userData: Uint8Array): boolean {
  return (userData[0] ?? PAD_PROTOCOL) === PAD_PROTOCOL;
}
