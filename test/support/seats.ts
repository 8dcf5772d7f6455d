/** The free seats on one leg of a seat map, front to back, each with what the map says of it. */
export function freeSeats({ rows, exitRows, fees }) {
  return rows.flatMap((line) => {
    const row = Number.parseInt(line, 10);
    const { fee } = fees.find(({ firstRow, lastRow }) => firstRow <= row && row <= lastRow);
    return (line.match(/[A-Z]/g) ?? []).map((letter) => ({
      seat: row + letter,
      fee,
      isExit: exitRows.includes(row),
    }));
  });
}
