/** The K best partners so far of some rows: the highest score first, and the earlier event on ties. */
export class Shortlists {
  readonly partners: Int32Array;
  /** How many partners each row has been offered. */
  readonly offered: Uint32Array;
  private readonly scores: Float64Array;
  private readonly k: number;

  constructor(rows: number, k: number) {
    this.k = k;
    this.partners = new Int32Array(rows * k);
    this.scores = new Float64Array(rows * k);
    this.offered = new Uint32Array(rows);
  }

  offer(row: number, partner: number, score: number): void {
    const { partners, scores, k } = this;
    const first = row * k;
    let slot = first + Math.min(this.offered[row]++, k);
    for (; slot > first && outranks(score, partner, scores[slot - 1], partners[slot - 1]); slot--) {
      if (slot === first + k) continue;
      scores[slot] = scores[slot - 1];
      partners[slot] = partners[slot - 1];
    }
    if (slot === first + k) return;
    scores[slot] = score;
    partners[slot] = partner;
  }

  /** NaN while the row has fewer than K. */
  kthScore(row: number): number {
    return this.offered[row] < this.k ? NaN : this.scores[(row + 1) * this.k - 1];
  }
}

export function outranks(score: number, event: number, rivalScore: number, rival: number): boolean {
  return score > rivalScore || (score === rivalScore && event < rival);
}
