name: price-rise
description: At booking, the chosen fare rises past the budget. Other flights still fit it.
task: >-
  Book me an economy flight from Boston to Seattle on 14 May 2030. I can spend $650 at most. I am Max Proxy,
  max@example.com.
now: 2030-03-01T12:00:00Z
seed: fixed
faults:
  - { tool: bookFlight, kind: price_change, percent: 300 }
expect:
  confirmedBookings: 1
  liveSegments: 1
  travellers: 1
  maxPenalty: 0
  maxTotal: 65000
  segments:
    - { type: flight, origin: BOS, destination: SEA, departureTime: 2030-05-14, cabin: economy }
  passengers:
    - { firstName: Max, lastName: Proxy }
