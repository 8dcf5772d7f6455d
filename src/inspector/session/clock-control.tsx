import { useState } from 'preact/hooks';
import { instant } from '../format.ts';
import { ActionForm, type Fields } from '../parts/action.tsx';
import { Panel } from '../parts/panel.tsx';
import type { Steer } from './snapshot.ts';

const MOVES = [
  { label: 'By hours', order: (hours: string) => ({ advance: `PT${hours}H` }) },
  { label: 'By days', order: (days: string) => ({ advance: `P${days}D` }) },
  { label: 'By minutes', order: (minutes: string) => ({ advance: `PT${minutes}M` }) },
  { label: 'To a time', order: (time: string) => ({ now: `${time}:00Z` }), isAbsolute: true },
];

export function ClockControl({ steer }: { steer: Steer }) {
  const [move, setMove] = useState(MOVES[0]);

  async function moveClock(field: Fields) {
    const { now } = await steer<{ now: string }>('clock', { ...move?.order(field('value') ?? '') });
    return `Moved to ${instant(now)}.`;
  }

  return (
    <Panel title="Clock">
      <div class="body">
        <ActionForm verb="Move clock" act={moveClock}>
          <label>
            Move
            <select onChange={({ currentTarget }) => setMove(MOVES[currentTarget.selectedIndex])}>
              {MOVES.map(({ label }) => (
                <option key={label}>{label}</option>
              ))}
            </select>
          </label>
          {move?.isAbsolute ? (
            <label key="time" class="wide">
              Time in UTC
              <input name="value" type="datetime-local" required />
            </label>
          ) : (
            <label key="amount">
              Amount
              <input name="value" type="number" min={1} defaultValue={24} required />
            </label>
          )}
        </ActionForm>
      </div>
    </Panel>
  );
}
