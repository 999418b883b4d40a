/** Minimise `cost · x` subject to `rowLower ≤ A x ≤ rowUpper` and `lower ≤ x ≤ upper`. `A` is stored by rows. */
export interface LinearProgram {
  /** The cost of one unit of each variable. */
  readonly cost: Float64Array;
  /** The least value of each variable, or −Infinity. */
  readonly lower: Float64Array;
  /** The greatest value of each variable, or Infinity. */
  readonly upper: Float64Array;
  /** The variables that must be whole numbers. */
  readonly integers: readonly number[];
  /** The least value of each row, or −Infinity. */
  readonly rowLower: Float64Array;
  /** The greatest value of each row, or Infinity. */
  readonly rowUpper: Float64Array;
  /** Row `r` has the entries `[rowStarts[r], rowStarts[r + 1])` of `columns` and `coefficients`. */
  readonly rowStarts: Int32Array;
  /** The variable of each entry. */
  readonly columns: Int32Array;
  /** The value of each entry. */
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
  /** The number of each step's first variable, and last that of the variable after the final step. */
  readonly firstVariable: Int32Array;
  /** The same for rows. */
  readonly firstRow: Int32Array;
}

/** A variable and its coefficient. */
export type Term = readonly [variable: number, coefficient: number];

/** The consecutive variables `[first, end)`. */
export interface Run {
  readonly first: number;
  readonly end: number;
}

/** The same values in an array with room for as many again. */
export function doubled<Values extends Float64Array | Int32Array | Uint8Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/**
 * Collects a program, variable by variable and row by row. A row is written term by term and then closed, which
 * allocates nothing: a controller that plans every quarter of an hour builds tens of thousands of programs.
 *
 * @example
 * const builder = new ProgramBuilder();
 * const x = builder.variable(0, 4, -1);
 * builder.plus(x, 2).atMost(6);
 * const session = (await loadSolver()).open(builder.build());
 * session.solve().values[x]; // 3
 * session.dispose();
 */
export class ProgramBuilder {
  variables = 0;
  /** For each variable so far. These may be changed until the program is built, and are replaced as they fill up. */
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  private rows = 0;
  private rowLower: Float64Array;
  private rowUpper: Float64Array;
  private rowStarts: Int32Array;
  private entries = 0;
  private columns: Int32Array;
  private coefficients: Float64Array;
  private readonly integers: number[] = [];
  private readonly firstVariable: number[] = [];
  private readonly firstRow: number[] = [];

  /** `room` is a guess of the number of variables. */
  constructor(room = 64) {
    this.cost = new Float64Array(room);
    this.lower = new Float64Array(room);
    this.upper = new Float64Array(room);
    this.rowLower = new Float64Array(room);
    this.rowUpper = new Float64Array(room);
    this.rowStarts = new Int32Array(room);
    this.columns = new Int32Array(4 * room);
    this.coefficients = new Float64Array(4 * room);
  }

  /** Call this before each step's variables and rows, and once after the last, to give the program a layout. */
  markStep(): void {
    this.firstVariable.push(this.variables);
    this.firstRow.push(this.rows);
  }

  /** Adds a variable and returns its index. */
  variable(lower: number, upper: number, cost = 0): number {
    const variable = this.variables++;
    if (variable === this.cost.length) this.growVariables();
    this.lower[variable] = lower;
    this.upper[variable] = upper;
    this.cost[variable] = cost;
    return variable;
  }

  binary(): number {
    const variable = this.variable(0, 1);
    this.integers.push(variable);
    return variable;
  }

  /** Adds a term to the open row, if there is that variable. A variable may occur once in a row. */
  plus(variable: number | undefined, coefficient = 1): this {
    if (variable === undefined || coefficient === 0) return this;
    const entry = this.entries++;
    if (entry === this.columns.length) this.growEntries();
    this.columns[entry] = variable;
    this.coefficients[entry] = coefficient;
    return this;
  }

  plusAll({first, end}: Run, coefficient = 1): this {
    if (coefficient === 0) return this;
    while (this.entries + end - first > this.columns.length) this.growEntries();
    const {columns, coefficients} = this;
    let entry = this.entries;
    for (let variable = first; variable < end; variable++) {
      columns[entry] = variable;
      coefficients[entry++] = coefficient;
    }
    this.entries = entry;
    return this;
  }

  /** Closes the open row with its bounds, and returns its index. */
  between(lower: number, upper: number): number {
    const row = this.rows++;
    if (row + 1 >= this.rowStarts.length) this.growRows();
    this.rowLower[row] = lower;
    this.rowUpper[row] = upper;
    this.rowStarts[row + 1] = this.entries;
    return row;
  }

  atMost(upper: number): number {
    return this.between(-Infinity, upper);
  }

  atLeast(lower: number): number {
    return this.between(lower, Infinity);
  }

  equals(value: number): number {
    return this.between(value, value);
  }

  /** Adds the whole row `lower ≤ Σ terms ≤ upper` and returns its index. */
  row(lower: number, upper: number, terms: readonly Term[]): number {
    for (const [variable, coefficient] of terms) this.plus(variable, coefficient);
    return this.between(lower, upper);
  }

  equation(value: number, terms: readonly Term[]): number {
    return this.row(value, value, terms);
  }

  /** The program shares the builder's memory, so the builder is done with after this. */
  build(): LinearProgram {
    const {variables, rows, entries} = this;
    return {
      cost: this.cost.subarray(0, variables),
      lower: this.lower.subarray(0, variables),
      upper: this.upper.subarray(0, variables),
      integers: this.integers,
      rowLower: this.rowLower.subarray(0, rows),
      rowUpper: this.rowUpper.subarray(0, rows),
      rowStarts: this.rowStarts.subarray(0, rows + 1),
      columns: this.columns.subarray(0, entries),
      coefficients: this.coefficients.subarray(0, entries),
      ...(this.firstRow.length > 0 && {
        layout: {firstVariable: new Int32Array(this.firstVariable), firstRow: new Int32Array(this.firstRow)}
      })
    };
  }

  // Growing is kept apart, so that the methods that write are small enough for the compiler to inline.
  protected growVariables(): void {
    this.cost = doubled(this.cost);
    this.lower = doubled(this.lower);
    this.upper = doubled(this.upper);
  }

  private growRows(): void {
    this.rowLower = doubled(this.rowLower);
    this.rowUpper = doubled(this.rowUpper);
    this.rowStarts = doubled(this.rowStarts);
  }

  private growEntries(): void {
    this.columns = doubled(this.columns);
    this.coefficients = doubled(this.coefficients);
  }
}

/** The value of a sum of terms at a solution. */
export function valueOf(terms: readonly Term[], values: Float64Array): number {
  let sum = 0;
  for (const [variable, coefficient] of terms) sum += coefficient * values[variable];
  return sum;
}

/** A builder that holds a copy of a program, to add to it. The layout is not kept. */
export function builderOf(program: LinearProgram): ProgramBuilder {
  const {cost, lower, upper, rowLower, rowUpper, rowStarts, columns, coefficients} = program;
  const builder = new ProgramBuilder(2 * cost.length + 1);
  cost.forEach((eur, variable) => builder.variable(lower[variable], upper[variable], eur));
  rowLower.forEach((least, row) => {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) builder.plus(columns[at], coefficients[at]);
    builder.between(least, rowUpper[row]);
  });
  return builder;
}
