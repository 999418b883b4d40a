/** Minimise `cost · x` subject to `rowLower ≤ A x ≤ rowUpper` and `lower ≤ x ≤ upper`. `A` is stored by rows. */
export interface LinearProgram {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The variables that must be whole numbers. */
  readonly integers: readonly number[];
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** Row `r` has the entries `[rowStarts[r], rowStarts[r + 1])` of `columns` and `coefficients`. */
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;
  readonly coefficients: Float64Array;
  /** Given for a program that is laid out in order of time. */
  readonly layout?: Layout;
}

/**
 * Step `t` has the variables `[firstVariable[t], firstVariable[t + 1])` and the rows `[firstRow[t], firstRow[t + 1])`.
 * Its rows hold its own variables, those of the step before, and those that belong to no step, such as a month's peak.
 * Variables and rows before the first step or after the last belong to no step, and such a row may hold any variable.
 */
export interface Layout {
  readonly firstVariable: Int32Array;
  readonly firstRow: Int32Array;
}

/** A variable and its coefficient. */
export type Term = readonly [variable: number, coefficient: number];

/**
 * Collects a program, variable by variable and row by row.
 *
 * @example
 * const builder = new ProgramBuilder();
 * const x = builder.variable(0, 4, -1);
 * builder.row(-Infinity, 6, [[x, 2]]);
 * solveOnce(solver, builder.build()).values[x]; // 3
 */
export class ProgramBuilder {
  /** For each variable so far. These may be changed until the program is built. */
  readonly cost: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  private readonly integers: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly rowStarts = [0];
  private readonly columns: number[] = [];
  private readonly coefficients: number[] = [];
  private readonly firstVariable: number[] = [];
  private readonly firstRow: number[] = [];

  /** Call this before each step's variables and rows, and once after the last, to give the program a layout. */
  markStep(): void {
    this.firstVariable.push(this.cost.length);
    this.firstRow.push(this.rowLower.length);
  }

  /** Adds a variable and returns its index. */
  variable(lower: number, upper: number, cost = 0): number {
    this.lower.push(lower);
    this.upper.push(upper);
    return this.cost.push(cost) - 1;
  }

  binary(): number {
    const variable = this.variable(0, 1);
    this.integers.push(variable);
    return variable;
  }

  /** Adds `lower ≤ Σ terms ≤ upper` and returns its index. A variable may occur once in a row. */
  row(lower: number, upper: number, terms: readonly Term[]): number {
    for (const term of terms) {
      if (term[1] === 0) continue;
      this.columns.push(term[0]);
      this.coefficients.push(term[1]);
    }
    this.rowStarts.push(this.columns.length);
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  equation(value: number, terms: readonly Term[]): number {
    return this.row(value, value, terms);
  }

  build(): LinearProgram {
    return {
      cost: new Float64Array(this.cost),
      lower: new Float64Array(this.lower),
      upper: new Float64Array(this.upper),
      integers: [...this.integers],
      rowLower: new Float64Array(this.rowLower),
      rowUpper: new Float64Array(this.rowUpper),
      rowStarts: new Int32Array(this.rowStarts),
      columns: new Int32Array(this.columns),
      coefficients: new Float64Array(this.coefficients),
      ...(this.firstRow.length > 0 && {
        layout: {firstVariable: new Int32Array(this.firstVariable), firstRow: new Int32Array(this.firstRow)}
      })
    };
  }
}

/** The value of a sum of terms at a solution. */
export function valueOf(terms: readonly Term[], values: Float64Array): number {
  let sum = 0;
  for (const [variable, coefficient] of terms) sum += coefficient * values[variable];
  return sum;
}

/** The same terms, each multiplied by a factor. */
export function times(terms: readonly Term[], factor: number): Term[] {
  return terms.map((term) => [term[0], term[1] * factor]);
}

/** The sum of some variables, multiplied by a factor. */
export function sumOf(variables: readonly number[], factor = 1): Term[] {
  return variables.map((variable) => [variable, factor]);
}

/** A builder that holds a copy of a program, to add to it. The layout is not kept. */
export function builderOf(program: LinearProgram): ProgramBuilder {
  const {cost, lower, upper, rowLower, rowUpper, rowStarts, columns, coefficients} = program;
  const builder = new ProgramBuilder();
  cost.forEach((eur, variable) => builder.variable(lower[variable], upper[variable], eur));
  rowLower.forEach((least, row) => {
    const terms: Term[] = [];
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) terms.push([columns[at], coefficients[at]]);
    builder.row(least, rowUpper[row], terms);
  });
  return builder;
}
