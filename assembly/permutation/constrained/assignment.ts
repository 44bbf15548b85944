// The twin of `Assignment`.
import { copyVectors } from "../../core/memory";
import { cheapest, clearPrices, CLOSED, Doubles, fill, Ints, lower, n, stride, takeDoubles, takeInts } from "./rows";

/** The work space, in rows of doubles. */
export const ASSIGNMENT_ROWS = 7;

let owner = changetype<Ints>(0);
let rows = changetype<Ints>(0);
let columns = changetype<Ints>(0);
let price = changetype<Doubles>(0);
let openPrice = changetype<Doubles>(0);
let reach = changetype<Doubles>(0);
let offsets = changetype<Doubles>(0);
let lengths = changetype<Doubles>(0);

export function prepareAssignment(): void {
  owner = takeInts(1);
  rows = takeInts(1);
  columns = takeInts(1);
  price = takeDoubles(1);
  openPrice = takeDoubles(1);
  reach = takeDoubles(1);
  offsets = takeDoubles(1);
  lengths = takeDoubles(1);
}

function search(root: i32, costs: Doubles): i32 {
  fill(reach, Infinity);
  copyVectors(changetype<usize>(openPrice), changetype<usize>(price), 8 * stride);
  let step = 0;
  for (let row = root, offset: f64 = 0; ; step++) {
    lower(reach, costs.row(row), offset);
    const column = cheapest(reach, openPrice);
    const length = reach[column] - price[column];
    rows[step] = row;
    offsets[step] = offset;
    columns[step] = column;
    lengths[step] = length;
    openPrice[column] = CLOSED;
    row = owner[column];
    if (row < 0) break;
    offset = costs.row(row)[column] - price[column] - length;
  }
  return step;
}

function augment(word: usize, costs: Doubles, last: i32): void {
  for (let step = last; step >= 0; step--) {
    const column = columns[step];
    for (let earlier = step, least: f64 = Infinity; earlier >= 0; earlier--) {
      const value = costs.row(rows[earlier])[column] - offsets[earlier];
      if (value > least) continue;
      least = value;
      step = earlier;
    }
    owner[column] = rows[step];
    store<u16>(word + 2 * rows[step], column);
  }
}

export function solveAssignment(word: usize, costs: Doubles): void {
  for (let j = 0; j < n; j++) owner[j] = -1;
  clearPrices(price);
  for (let root = 0; root < n; root++) {
    const last = search(root, costs);
    for (let step = 0; step < last; step++) price[columns[step]] += lengths[step] - lengths[last];
    augment(word, costs, last);
  }
}
