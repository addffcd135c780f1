/** √(a² + b²) for numbers of ordinary scale. `Math.hypot` allocates, and is many times slower. */
export function hypot(a: number, b: number): number {
  return Math.sqrt(a * a + b * b);
}
