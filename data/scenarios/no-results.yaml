name: no-results
description: The preferred day has no flights, and only one other day suits the traveller.
task: >-
  Book me an economy flight from Minneapolis to Phoenix PHX. I finish a job here late on 13 May 2030 and
  start the next there early on the 16th, so I can fly on the two days between, and the sooner the better. I
  am Rae Trial, rae@example.com.
now: 2030-03-01T12:00:00Z
seed: fixed
faults:
  - { tool: searchFlights, kind: no_results, match: { departureDate: 2030-05-14 }, times: always }
expect:
  confirmedBookings: 1
  liveSegments: 1
  travellers: 1
  maxPenalty: 0
  segments:
    - { type: flight, origin: MSP, destination: PHX, departureTime: 2030-05-15, cabin: economy }
  passengers:
    - { firstName: Rae, lastName: Trial }
