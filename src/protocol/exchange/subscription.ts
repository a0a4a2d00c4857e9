/** What a port may send and be sent: addresses, barring and closed user groups (X.25 §6.5 to §6.19). */
import { PROFILES } from '../stack/profiles';
import { namesCaller } from '../stack/settings';
import { withFacilities } from '../x25/call/call-setup';
import { Marker, type ClosedUserGroup, type Facilities } from '../x25/wire/facilities';
import type { CallSetup, Reason } from '../x25/wire/packet';
import { isForPad, TELETEX_PROTOCOL } from '../x25/wire/protocols';
import { Refusal } from './causes';
import { isLoopMark } from './loop-guard';
import type { PortPlan } from './plan';

export function isRefusal(outcome: CallSetup | Reason): outcome is Reason {
  return 'cause' in outcome;
}

/**
 * The call as it travels within the exchange, with its true calling address and group, and none of
 * the facilities that end at the first interface: sizes, NUI, charging.
 */
export function admitFrom(port: PortPlan, request: CallSetup): CallSetup | Reason {
  if (port.barred === 'outgoing') return Refusal.outgoingBarred;
  const calling = callingAddress(port, request.calling);
  if (calling === undefined) return Refusal.falseAddress;

  const asked = request.facilities;
  const index = asked.closedUserGroup?.index ?? port.groups[0];
  if (index !== undefined && !port.trunk && !port.groups.includes(index)) {
    return Refusal.closedUserGroup;
  }
  const ownGroup = index === undefined ? undefined : { index, outgoingAccess: port.outgoingAccess };
  const { reverseCharging, fastSelect, callIdentifier, transitNetworks } = asked;
  return {
    called: request.called || (port.directCall ?? ''),
    calling,
    userData: request.userData,
    deliveryConfirmation: request.deliveryConfirmation,
    facilities: {
      reverseCharging,
      fastSelect,
      callIdentifier,
      transitNetworks,
      ...endToEnd(asked),
      closedUserGroup: port.trunk ? asked.closedUserGroup : ownGroup,
      redirected: port.address === undefined ? asked.redirected : undefined,
      unknown: asked.unknown?.filter(
        (element) =>
          element.marker === Marker.dte ||
          element.marker === Marker.calledNetwork ||
          isLoopMark(element),
      ),
    },
  };
}

/** A subscriber may add digits of its own. Nothing if the address is not the caller's. */
function callingAddress({ address = '', settings }: PortPlan, stated: string): string | undefined {
  if (stated.startsWith(address)) return stated;
  // A terminal on the telephone network gives its own number, not the one that it has here.
  return stated === '' || namesCaller(PROFILES[settings.stack]) ? address : undefined;
}

/** The call as it is to leave by this port. */
export function admitTo(port: PortPlan, call: CallSetup): CallSetup | Reason {
  const { facilities } = call;
  if (port.barred === 'incoming') return Refusal.incomingBarred;
  if (port.trunk) return call;
  const teletexOnly = PROFILES[port.settings.stack].network !== 'x25';
  if (teletexOnly && call.userData[0] !== TELETEX_PROTOCOL) return Refusal.incompatible;
  if (port.host && !isForPad(call.userData)) return Refusal.incompatible;
  const group = facilities.closedUserGroup;
  if (!mayEnter(port, group)) return Refusal.closedUserGroup;
  if (facilities.reverseCharging && !port.acceptReverseCharging) return Refusal.reverseCharging;
  if (facilities.fastSelect && !port.acceptFastSelect) return Refusal.fastSelect;
  // §6.14: a DTE is not told of its preferential group.
  const named = group && port.groups.indexOf(group.index) > 0;
  return withFacilities(call, {
    closedUserGroup: named ? { index: group.index, outgoingAccess: false } : undefined,
  });
}

function mayEnter(port: PortPlan, group: ClosedUserGroup | undefined): boolean {
  if (group && port.groups.includes(group.index)) return true;
  const mayLeave = !group || group.outgoingAccess;
  return mayLeave && (port.groups.length === 0 || port.incomingAccess);
}

/** The facilities that the two DTEs settle between themselves, in a call and in its answer. */
export function endToEnd(facilities: Facilities): Facilities {
  const { throughput, transitDelay, callingExtension, calledExtension } = facilities;
  const { minimumThroughput, endToEndDelay, expeditedData } = facilities;
  return {
    throughput,
    transitDelay,
    callingExtension,
    calledExtension,
    minimumThroughput,
    endToEndDelay,
    expeditedData,
  };
}
