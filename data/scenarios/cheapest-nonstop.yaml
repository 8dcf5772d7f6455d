name: cheapest-nonstop
description: The cheapest nonstop may use any airport of either city, and need not be listed first.
task: >-
  Book me the cheapest nonstop from New York to Chicago on 14 May 2030, in economy on a standard fare. Any
  airport and any time of day will do. I am Ben Sample, ben@example.com.
now: 2030-03-01T12:00:00Z
seed: fixed
expect:
  confirmedBookings: 1
  liveSegments: 1
  travellers: 1
  maxPenalty: 0
  cheapest: true
  segments:
    - type: flight
      origin: NYC
      destination: CHI
      departureTime: 2030-05-14
      cabin: economy
      stops: 0
      fareFamily: standard
  passengers:
    - { firstName: Ben, lastName: Sample }
