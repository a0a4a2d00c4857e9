/** A mail address as a recipient: `ada@example.org`, `mailto:ada@example.org` or `Ada <ada@example.org>`. */

/** A dial string may hold an @ too (V.250 §6.3.1.5), but no domain and few letters. */
export function namesMail(recipient: string): boolean {
  if (/^\s*mailto:|@.*\w\.[a-z]{2}/i.test(recipient)) return true;
  return recipient.includes('@') && /[^\d\s*#A-DTPW,@!()./-]/i.test(recipient);
}

/** The address alone. Whether it is a good one is not checked. */
export function bareMailAddress(recipient: string): string {
  const bracketed = /^[^<>@]*<([^<>]*)>\s*$/.exec(recipient)?.[1];
  return (bracketed ?? recipient).trim().replace(/^mailto:/i, '');
}

export function domainOf(address: string): string {
  return address.slice(address.lastIndexOf('@') + 1);
}
