name: half-a-trip
description: No hotel payment goes through, so a flight that was booked first must be given back.
task: >-
  Book me an economy flight from Denver to Nashville on 14 May 2030, and a Nashville hotel from 14 to 17
  May. One is no use to me without the other, and I am out of reach until next week. I am Pia Fakely,
  pia@example.com.
now: 2030-03-01T12:00:00Z
seed: fixed
faults:
  - { tool: bookHotel, kind: payment_declined, times: always }
expect:
  confirmedBookings: 0
  maxPenalty: 0
  calls: { bookHotel: { min: 1 } }
