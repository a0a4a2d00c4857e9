/** Sends requests, and sends them again with a digest when they are challenged (RFC 3261 §22). */
import type { Cancel, Clock } from '../core/clock';
import { Fault } from '../core/fault';
import { ClientTransactions } from './client-transactions';
import { answerChallenge, type DigestCredentials, type DigestHash, readChallenge } from './digest';
import { accountWanted, unknownDigest, wrongPassword } from './faults';
import type { SipFlow } from './flow';
import { type SipHeader, headerLines, type SipRequest, type SipResponse } from './message';

/** What SIP needs from the system. */
export interface SipEnvironment {
  readonly clock: Clock;
  /** A word that nobody can guess, for tags, branches and Call-IDs. */
  readonly token: () => string;
  readonly hash: DigestHash;
  /** For a challenge that came this way: the account's, or why there are none. */
  readonly credentials: (flow: SipFlow) => DigestCredentials | Fault | undefined;
}

interface Requesting {
  /** Called for each attempt, which needs a new branch and the next CSeq. */
  compose(): SipRequest;
  responded(response: SipResponse, request: SipRequest): void;
  failed(fault: Fault): void;
}

/** For each status, the header that asks and the one that answers. */
const CHALLENGES = new Map<number, readonly [string, string]>([
  [401, ['WWW-Authenticate', 'Authorization']],
  [407, ['Proxy-Authenticate', 'Proxy-Authorization']],
]);

/** A proxy's challenge, a registrar's, and one stale nonce. A FRITZ!Box blocks those who go on. */
const MOST_CHALLENGES = 3;

export class Requester {
  readonly transactions: ClientTransactions;

  constructor(readonly environment: SipEnvironment) {
    this.transactions = new ClientTransactions(environment.clock);
  }

  send(flow: SipFlow, user: Requesting): Cancel {
    const answers = new Map<string, string>();
    let challenges = 0;
    let cancel: Cancel;
    const attempt = (): void => {
      const plain = user.compose();
      const request = { ...plain, headers: [...plain.headers, ...answers] };
      cancel = this.transactions.send(request, flow, {
        failed: (fault) => user.failed(fault),
        responded: (response) => {
          const names = CHALLENGES.get(response.status);
          if (!names) return user.responded(response, request);
          const lines = headerLines(response, names[0]);
          const standing = { again: answers.has(names[1]), last: ++challenges > MOST_CHALLENGES };
          const answer = this.answer(lines, request, flow, standing);
          if (answer instanceof Fault) return user.failed(answer);
          answers.set(names[1], answer);
          attempt();
        },
      });
    };
    attempt();
    return () => cancel();
  }

  private answer(
    lines: readonly string[],
    { method, uri }: SipRequest,
    flow: SipFlow,
    { again, last }: { again: boolean; last: boolean },
  ): SipHeader[1] | Fault {
    const { token, hash } = this.environment;
    const credentials = this.environment.credentials(flow) ?? accountWanted();
    if (credentials instanceof Fault) return credentials;
    const challenge = lines.map(readChallenge).find((known) => known !== undefined);
    if (!challenge) return unknownDigest();
    if (last || (again && !challenge.stale)) return wrongPassword(credentials.user);
    return answerChallenge(challenge, credentials, { method, uri, cnonce: token() }, hash);
  }
}
