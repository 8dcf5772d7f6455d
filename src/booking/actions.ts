export const SUPPLIER_ACTIONS = ['schedule_change', 'flight_cancelled'] as const;

/** What happens to a booking with no call from the traveller's agent. */
export const UNREQUESTED_ACTIONS = [...SUPPLIER_ACTIONS, 'hold_expired'] as const;
