// The package's own types leave out its single generators, and its main module imports node:crypto.
declare module 'seedrandom/lib/tychei.js' {
  type State = Record<'a' | 'b' | 'c' | 'd', number>;
  export default function tychei(
    seed: string,
    options: { state: true | State },
  ): { (): number; state(): State };
}
