# A small packet network. Run it with
#
#   teletex exchange --config examples/exchange.yaml
#
# then, each in a terminal of its own, answer as the office and send it a letter:
#
#   teletex --home office listen --line tcp://localhost:2001 --stack pspdn --set leased=on
#   teletex send letter.txt --to 2342101 --line xot://localhost:1998
#
# An address with no host, such as xot://:1998, is open to this computer only. Write 0.0.0.0 as the
# host to open it to the network. docs/exchange.md describes every setting.

# This network's code (DNIC). Only trunks need it.
network: 2342

# A line of JSON for each call, and every frame for Wireshark. Names are relative to this file.
# log: calls.jsonl
# capture: exchange.pcapng

ports:
  # Anyone may call in by XOT, with any calling address but a subscriber's.
  visitors:
    listen: xot://:1998
    maximumCalls: 32

  # A subscriber. Its terminal stays connected, and has this address whatever it claims.
  office:
    listen: tcp://:2001
    line: { stack: pspdn }
    address: 2342101
    chargingInformation: true
    redirect: { to: 2342102, when: [busy, out-of-order] }

  library:
    listen: tcp://:2002
    line: { stack: pspdn }
    address: 2342102
    acceptReverseCharging: true

  # Another network, connected to for each call. Here: teletex listen --line xot://localhost:1999
  outside:
    dial: xot://localhost:1999

  # A host: each PAD call to this number is joined to a TCP service.
  # vax:
  #   host: tcp://localhost:2323
  #   address: 2342199

  # The Telebahn network, where the digits of the number called give the name of its host.
  # telebahn:
  #   dial: xot://{4-6}.{1-3}.x25.org

  # A vintage terminal that calls by half-duplex modem, and is called back at its telephone number.
  # museum:
  #   listen: serial:/dev/ttyUSB0
  #   dial: serial:/dev/ttyUSB0
  #   number: 5551234
  #   line: { stack: lapx }
  #   address: 2342103
  #   groups: [1] # a closed user group: it can only call, and be called by, other members

  # A gateway to e-mail for the office, whose identifier is 2342-101=OFFICE. See docs/gateway.md.
  # post:
  #   address: 2342900
  #   gateway:
  #     subscribers: [2342101]
  #     smtp: smtps://me@mail.example
  #     imap: imaps://me@mail.example
  #     mailFrom: me@example.org

  # An X.75 trunk over two lines. The other exchange has the same, with listen for connect.
  # paris:
  #   connect: [tcp://paris.example:2075, tcp://paris-backup.example:2075]
  #   line: { stack: multilink }
  #   trunk: true

  # Two terminals on one shared half-duplex line, polled in turn.
  # desk-1:
  #   connect: serial:/dev/ttyUSB1
  #   line: { stack: multipoint, station: 1, modem: none }
  #   address: 2342111
  # desk-2:
  #   connect: serial:/dev/ttyUSB1
  #   line: { stack: multipoint, station: 2, modem: none }
  #   address: 2342112

# One number for several ports. Calls are shared among those that are up.
huntGroups:
  2342100: [office, library]

# The longest prefix wins; subscribers and hunt groups count as prefixes too. A list gives
# alternatives, for when a port is busy or out of order.
routes:
  12: outside
  # 2080: [paris, outside]
  # default: outside

# Permanent circuits. A terminal uses its end with --set permanentChannel=1.
# circuits:
#   - [{ port: office, channel: 1 }, { port: library, channel: 1 }]
